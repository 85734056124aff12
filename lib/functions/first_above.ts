import type { Result } from '../calls/result';
import { locateThreshold } from '../calls/threshold';
import { Op } from '../conditions/opcodes';
import type { Bound, MovingLimit, MovingLimitData } from '../types/conditions';
import type { FirstOptions } from '../types/options';
import type { Search } from '../types/searches';

/**
 * The first element that is strictly above `value`.
 *
 * @example
 * first_above([5, 6, 7], 6); // 2
 */
export const first_above = ((array: unknown, value: unknown, options?: unknown): Result => {
  return locateThreshold(array, value, Op.Greater, options);
}) as Search<[value: Bound | MovingLimit | MovingLimitData], FirstOptions>;
