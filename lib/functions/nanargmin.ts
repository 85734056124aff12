import { locateExtreme } from '../engine/extreme';
import type { Searchable } from '../types/arrays';
import type { AxisOptions, Only } from '../types/options';
import type { Found } from '../types/results';

/**
 * The first least element, passing over NaN; -1 if nothing is left.
 *
 * @example
 * nanargmin([NaN, null, 8, 6]); // 3
 */
export function nanargmin<A extends Searchable, O extends AxisOptions | undefined = undefined>(
  array: A,
  options?: Only<O, AxisOptions>,
): Found<A, O> {
  return locateExtreme(array, options, { greatest: false, nanWins: false }) as Found<A, O>;
}
