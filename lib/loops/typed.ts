// The searches of a TypedArray in JavaScript: for short runs, for the start of long ones, and for
// all of them when no binary loads. by-type.ts makes a copy of this module for each element type.
// Every run lies inside `data`, and every limit is a number or a bigint as the elements are.
import { ABSENT_KEY } from '../base/checks';
import type { TypeCode } from '../base/element-types';
import type { Numeric } from '../base/kinds';
import { lengthOf } from '../base/typed-array';
import type { Goal } from '../conditions/goal';
import { matches } from '../conditions/matches.ts?typed#copy';
import { Op } from '../conditions/opcodes';
import type { Run } from '../geometry/run';
import type { TypedArray } from '../types/arrays';
import { findPastHead, headOf, noteDistance, Shortcut } from './head';

/** The index of the first match from `start` on, -1, or Declined if there is nothing to read. */
export function findFrom(
  type: TypeCode,
  array: unknown,
  start: number,
  op: Op,
  limit: Numeric,
): number {
  const data = array as TypedArray & { [ABSENT_KEY]?: never };
  // This look-up tells V8 the array's class, so that it inlines `lengthOf`.
  void data[ABSENT_KEY];
  const count = lengthOf(data) - start;
  if (count <= 0) return Shortcut.Declined;
  const head = headOf(count);
  let index = find(data, start, 1, head, op, limit, limit);
  if (index >= 0) noteDistance(index);
  else index = findPastHead(type, data, start, 1, count, head, op, limit, limit);
  return index < 0 ? -1 : start + index;
}

/** The index in the run of the first match, or -1. */
function find(
  data: TypedArray,
  at: number,
  stride: number,
  count: number,
  op: Op,
  limit: Numeric,
  upper: Numeric,
): number {
  // V8 checks its stack on each turn of a loop, so a turn takes four elements.
  const fours = count - 3;
  let i = 0;
  switch (op) {
    case Op.Less:
      for (; i < fours; i += 4, at += 4 * stride) {
        if (data[at] < limit) return i;
        if (data[at + stride] < limit) return i + 1;
        if (data[at + 2 * stride] < limit) return i + 2;
        if (data[at + 3 * stride] < limit) return i + 3;
      }
      break;
    case Op.AtMost:
      for (; i < fours; i += 4, at += 4 * stride) {
        if (data[at] <= limit) return i;
        if (data[at + stride] <= limit) return i + 1;
        if (data[at + 2 * stride] <= limit) return i + 2;
        if (data[at + 3 * stride] <= limit) return i + 3;
      }
      break;
    case Op.AtLeast:
      for (; i < fours; i += 4, at += 4 * stride) {
        if (data[at] >= limit) return i;
        if (data[at + stride] >= limit) return i + 1;
        if (data[at + 2 * stride] >= limit) return i + 2;
        if (data[at + 3 * stride] >= limit) return i + 3;
      }
      break;
    case Op.Greater:
      for (; i < fours; i += 4, at += 4 * stride) {
        if (data[at] > limit) return i;
        if (data[at + stride] > limit) return i + 1;
        if (data[at + 2 * stride] > limit) return i + 2;
        if (data[at + 3 * stride] > limit) return i + 3;
      }
      break;
    case Op.Equal:
      for (; i < fours; i += 4, at += 4 * stride) {
        if (data[at] === limit) return i;
        if (data[at + stride] === limit) return i + 1;
        if (data[at + 2 * stride] === limit) return i + 2;
        if (data[at + 3 * stride] === limit) return i + 3;
      }
      break;
    case Op.NotEqual:
      for (; i < fours; i += 4, at += 4 * stride) {
        if (data[at] !== limit) return i;
        if (data[at + stride] !== limit) return i + 1;
        if (data[at + 2 * stride] !== limit) return i + 2;
        if (data[at + 3 * stride] !== limit) return i + 3;
      }
      break;
  }
  for (; i < count; i++, at += stride) if (matches(data[at], op, limit, upper)) return i;
  return -1;
}

function extreme(data: TypedArray, { offset, stride, count }: Run, goal: Goal): number {
  const { greatest, nanWins } = goal;
  let holder = 0;
  for (; holder < count && Number.isNaN(data[offset + holder * stride]); holder++) {
    if (nanWins) return holder;
  }
  if (holder === count) return -1;
  let record = data[offset + holder * stride];
  for (let i = holder + 1; i < count; i++) {
    const x = data[offset + i * stride];
    if (greatest ? x <= record : x >= record) continue;
    if (!Number.isNaN(x)) {
      record = x;
      holder = i;
    } else if (nanWins) return i;
  }
  return holder;
}

/** The first of the elements nearest to a finite target, or -1 if none is at a finite distance. */
function nearest(data: TypedArray, { offset, stride, count }: Run, target: number): number {
  let least = Infinity;
  let holder = -1;
  for (let i = 0; i < count; i++) {
    const gap = Math.abs((data[offset + i * stride] as number) - target);
    if (gap < least) {
      least = gap;
      holder = i;
    }
  }
  return holder;
}

/** For a run of under 2^31 elements. It never branches on one, since a CPU cannot guess which way. */
function countBelow(data: TypedArray, run: Run, limit: Numeric, orAt: boolean): number {
  const { offset, stride } = run;
  let below = 0;
  for (let left = run.count | 0; left > 0; left >>= 1) {
    const leap = left - (left >> 1);
    const x = data[offset + (below + leap - 1) * stride];
    below += orAt ? leap & (0 - +(x <= limit)) : leap & (0 - +(x < limit));
  }
  return below;
}

export const loops = { find, extreme, nearest, countBelow };
