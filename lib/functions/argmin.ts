import { locateExtreme } from '../engine/extreme';
import type { Searchable } from '../types/arrays';
import type { AxisOptions, Only } from '../types/options';
import type { Found } from '../types/results';

/**
 * The first least element. A NaN wins, as in NumPy.
 *
 * @example
 * argmin([5, 2, 7, 2]); // 1
 */
export function argmin<A extends Searchable, O extends AxisOptions | undefined = undefined>(
  array: A,
  options?: Only<O, AxisOptions>,
): Found<A, O> {
  return locateExtreme(array, options, { greatest: false, nanWins: true }) as Found<A, O>;
}
