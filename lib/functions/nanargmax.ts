import { locateExtreme } from '../engine/extreme';
import type { Searchable } from '../types/arrays';
import type { AxisOptions, Only } from '../types/options';
import type { Found } from '../types/results';

/**
 * The first greatest element, passing over NaN; -1 if nothing is left.
 *
 * @example
 * nanargmax([NaN, null, 8, 6]); // 2
 */
export function nanargmax<A extends Searchable, O extends AxisOptions | undefined = undefined>(
  array: A,
  options?: Only<O, AxisOptions>,
): Found<A, O> {
  return locateExtreme(array, options, { greatest: true, nanWins: false }) as Found<A, O>;
}
