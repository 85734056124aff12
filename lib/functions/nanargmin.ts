import { searchExtremes } from '../calls/extremes/argmin-family';
import type { Result } from '../calls/result';
import type { ExtremeSearch } from '../types/searches';

/**
 * The first least element, passing over NaN; -1 if nothing is left.
 *
 * @example
 * nanargmin([NaN, null, 8, 6]); // 3
 */
export const nanargmin = ((array: unknown, options?: unknown): Result => {
  return searchExtremes(array, options, { greatest: false, nanWins: false });
}) as ExtremeSearch;
