import { locateExtreme } from '../engine/extreme';
import type { Searchable } from '../types/arrays';
import type { AxisOptions, Only } from '../types/options';
import type { Found } from '../types/results';

/**
 * The first greatest element. A NaN wins, as in NumPy.
 *
 * @example
 * argmax([[5, 2], [7, 7]]); // [1, 0]
 */
export function argmax<A extends Searchable, O extends AxisOptions | undefined = undefined>(
  array: A,
  options?: Only<O, AxisOptions>,
): Found<A, O> {
  return locateExtreme(array, options, { greatest: true, nanWins: true }) as Found<A, O>;
}
