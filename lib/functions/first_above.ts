import { Op } from '../conditions/opcodes';
import { locateThreshold } from '../engine/threshold';
import type { Searchable } from '../types/arrays';
import type { Bound } from '../types/conditions';
import type { FirstOptions, Only } from '../types/options';
import type { Found } from '../types/results';

/**
 * The first element that is strictly above `value`.
 *
 * @example
 * first_above([5, 6, 7], 6); // 2
 */
export function first_above<A extends Searchable, O extends FirstOptions | undefined = undefined>(
  array: A,
  value: Bound,
  options?: Only<O, FirstOptions>,
): Found<A, O> {
  return locateThreshold(array, value, Op.Greater, options) as Found<A, O>;
}
