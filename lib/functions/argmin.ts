import { locateExtreme } from '../engine/extreme';
import type { AxisOptions, Found, Only, Searchable } from '../types';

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
