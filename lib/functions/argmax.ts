import { locateExtreme } from '../engine/extreme';
import type { Result } from '../engine/result';
import type { AxisOptions } from '../types/options';
import type { Search } from '../types/searches';

/**
 * The first greatest element. A NaN wins, as in NumPy.
 *
 * @example
 * argmax([[5, 2], [7, 7]]); // [1, 0]
 */
export const argmax = ((array: unknown, options?: unknown): Result => {
  return locateExtreme(array, options, { greatest: true, nanWins: true });
}) as Search<[], AxisOptions>;
