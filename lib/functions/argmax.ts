import { searchExtremes } from '../calls/extremes/argmin-family';
import type { Result } from '../calls/result';
import type { ExtremeSearch } from '../types/searches';

/**
 * The first greatest element. A NaN wins, as in NumPy.
 *
 * @example
 * argmax([[5, 2], [7, 7]]); // [1, 0]
 * argmax([1, 5, 2, 4, 3], { relative: true, start: -2, end: 1 }); // Float64Array.of(0, 1, 1, 1, 3)
 */
export const argmax = ((array: unknown, options?: unknown): Result => {
  return searchExtremes(array, options, { greatest: true, nanWins: true });
}) as ExtremeSearch;
