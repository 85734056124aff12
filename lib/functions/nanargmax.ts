import { searchExtremes } from '../calls/extremes/argmin-family';
import type { Result } from '../calls/result';
import type { ExtremeSearch } from '../types/searches';

/**
 * The first greatest element, passing over NaN; -1 if nothing is left.
 *
 * @example
 * nanargmax([NaN, null, 8, 6]); // 2
 */
export const nanargmax = ((array: unknown, options?: unknown): Result => {
  return searchExtremes(array, options, { greatest: true, nanWins: false });
}) as ExtremeSearch;
