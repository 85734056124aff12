import { searchExtremes } from '../calls/extremes/argmin-family';
import type { Result } from '../calls/result';
import type { ExtremeSearch } from '../types/searches';

/**
 * The first least element. A NaN wins, as in NumPy.
 *
 * @example
 * argmin([5, 2, 7, 2]); // 1
 * argmin([4, 2, 9, 1, 7], { start: [0, 2], end: [2, -1] }); // Float64Array.of(1, 3)
 */
export const argmin = ((array: unknown, options?: unknown): Result => {
  return searchExtremes(array, options, { greatest: false, nanWins: true });
}) as ExtremeSearch;
