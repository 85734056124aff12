import { locateExtreme } from '../engine/extreme';
import type { Result } from '../engine/result';
import type { AxisOptions } from '../types/options';
import type { Search } from '../types/searches';

/**
 * The first least element, passing over NaN; -1 if nothing is left.
 *
 * @example
 * nanargmin([NaN, null, 8, 6]); // 3
 */
export const nanargmin = ((array: unknown, options?: unknown): Result => {
  return locateExtreme(array, options, { greatest: false, nanWins: false });
}) as Search<[], AxisOptions>;
