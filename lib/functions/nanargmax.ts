import { locateExtreme } from '../engine/extreme';
import type { Result } from '../engine/result';
import type { AxisOptions } from '../types/options';
import type { Search } from '../types/searches';

/**
 * The first greatest element, passing over NaN; -1 if nothing is left.
 *
 * @example
 * nanargmax([NaN, null, 8, 6]); // 2
 */
export const nanargmax = ((array: unknown, options?: unknown): Result => {
  return locateExtreme(array, options, { greatest: true, nanWins: false });
}) as Search<[], AxisOptions>;
