import type { Result } from '../calls/result';
import { locateThreshold } from '../calls/threshold';
import { Op } from '../conditions/opcodes';
import type { Bound, MovingLimit, MovingLimitData } from '../types/conditions';
import type { FirstOptions } from '../types/options';
import type { Search } from '../types/searches';

/**
 * The first element that is strictly below `value`.
 *
 * @example
 * first_below([7, 6, 5], 6); // 2
 */
export const first_below = ((array: unknown, value: unknown, options?: unknown): Result => {
  return locateThreshold(array, value, Op.Less, options);
}) as Search<[value: Bound | MovingLimit | MovingLimitData], FirstOptions>;
