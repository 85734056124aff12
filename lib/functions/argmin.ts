import { locateExtreme } from '../engine/extreme';
import type { Result } from '../engine/result';
import type { AxisOptions } from '../types/options';
import type { Search } from '../types/searches';

/**
 * The first least element. A NaN wins, as in NumPy.
 *
 * @example
 * argmin([5, 2, 7, 2]); // 1
 */
export const argmin = ((array: unknown, options?: unknown): Result => {
  return locateExtreme(array, options, { greatest: false, nanWins: true });
}) as Search<[], AxisOptions>;
