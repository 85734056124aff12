// The search in JavaScript: for short runs, for the start of long ones, and for all of them when
// no binary loads. loops.ts makes a copy of this module for each element type.

import type { Key } from '../base/kinds';
import { lengthOf } from '../base/typed-array';
import { equal, matches } from '../conditions/matches';
import { Op } from '../conditions/opcodes';
import type { TypedArray } from '../types/arrays';
import { ABSENT_KEY, Head, Short } from './tuning';

/** The index in `data` of a match from `start` on, or -1. Of a long array, it reads only the head. */
export function glance(array: unknown, start: number, op: Op, limit: Key): number {
  const data = array as TypedArray & { [ABSENT_KEY]?: never };
  // This look-up tells V8 the array's class, so that it inlines `lengthOf`.
  void data[ABSENT_KEY];
  const left = lengthOf(data) - start;
  const index = loop(data, start, 1, left > Short.Alike ? Head.Alike : left, op, limit, limit);
  return index < 0 ? -1 : start + index;
}

/** The index in the run of the first match, or -1. The run lies inside `data`. */
export function loop(
  data: ArrayLike<Key>,
  at: number,
  stride: number,
  count: number,
  op: Op,
  limit: Key,
  upper: Key,
): number {
  let i = 0;
  switch (op) {
    case Op.Less:
      for (; i < count; i++, at += stride) if (data[at] < limit) return i;
      return -1;
    case Op.AtMost:
      for (; i < count; i++, at += stride) if (data[at] <= limit) return i;
      return -1;
    case Op.AtLeast:
      for (; i < count; i++, at += stride) if (data[at] >= limit) return i;
      return -1;
    case Op.Greater:
      for (; i < count; i++, at += stride) if (data[at] > limit) return i;
      return -1;
    case Op.Equal:
      for (; i < count; i++, at += stride) if (equal(data[at], limit)) return i;
      return -1;
    case Op.NotEqual:
      for (; i < count; i++, at += stride) if (!equal(data[at], limit)) return i;
      return -1;
    default:
      for (; i < count; i++, at += stride) if (matches(data[at], op, limit, upper)) return i;
      return -1;
  }
}
