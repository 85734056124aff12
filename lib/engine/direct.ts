// The short way for the commonest call: one comparison over a TypedArray, with no option but
// `start`. It builds no view and no condition, so it allocates nothing. It throws nothing either:
// what is unusual is declined, and takes the long way.
import type { Op } from '../conditions/opcodes';
import type { Fields } from '../input/checks';
import { elementTypeOf } from '../input/element-types';
import { lengthOf } from '../input/typed-array';
import { glance } from '../kernels/loops';
import { scan } from '../kernels/scan';
import type { TypedArray } from '../types';

export enum Direct {
  Declined = -2,
}

/** The index of the match, -1, or Declined. */
export function compareDirectly(array: unknown, limit: unknown, op: Op, options: unknown): number {
  let start = 0;
  if (options !== undefined) {
    if (typeof options !== 'object' || options === null) return Direct.Declined;
    start = -1;
    for (const key in options) {
      const value = (options as Fields)[key];
      if (key !== 'start' || typeof value !== 'number' || (value | 0) !== value)
        return Direct.Declined;
      start = value | 0;
    }
    // The loop does not see the getters of a class.
    if (start < 0 || options.constructor !== Object) return Direct.Declined;
  }
  const index = glance(array, start, op, limit);
  return index >= 0 ? index : compareAfterGlance(array, limit, op, start);
}

function compareAfterGlance(array: unknown, given: unknown, op: Op, start: number): number {
  const type = elementTypeOf(array);
  const limit = typeof given === 'boolean' ? Number(given) : given;
  if (type === undefined || (typeof limit !== 'number' && typeof limit !== 'bigint'))
    return Direct.Declined;
  const data = array as TypedArray;
  const length = lengthOf(data);
  // Only the long way can tell an empty array from a detached one.
  if (length === 0) return Direct.Declined;
  const index = scan(type, data, start, 1, length - start, op, limit, limit, limit === given);
  return index < 0 ? -1 : start + index;
}
