import { sameRowOf } from '../input/moving-limit';
import type { MovingLimit, Series } from '../types/conditions';
import type { ScaleOptions } from '../types/options';

/**
 * A limit from the same row of a series: `series[i] * times + plus`. In `first_each`, a bare array
 * would hold one limit per query instead. In a table, the series may be a column's name.
 *
 * @example
 * const mean = same_row([8, 9, 12, 10]);
 * first_each([10, 12, 11, 9], { lt: mean }, { relative: true, start: 1 }); // Float64Array.of(2, 2, 3, -1)
 */
export function same_row(series: Series | string, options?: ScaleOptions): MovingLimit<'same_row'> {
  return sameRowOf(series, options) as MovingLimit<'same_row'>;
}
