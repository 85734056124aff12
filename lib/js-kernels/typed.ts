// biome-ignore-all lint/suspicious/noAssignInExpressions: a step in the index is what V8 runs fastest
// The searches of a TypedArray in JavaScript: for short strips, for the start of long ones, and for
// all of them when no binary loads. by-type.ts makes a copy of this module for each element type.
// Every strip lies inside `data`, and every limit is a number or a bigint as the elements are.
import { ABSENT_KEY } from '../base/checks';
import type { TypeCode } from '../base/element-types';
import type { Numeric } from '../base/kinds';
import { lengthOf } from '../base/typed-array';
import type { Goal } from '../conditions/goal';
import { matches } from '../conditions/matches.ts#copy';
import { Op } from '../conditions/opcodes';
import { type Strip, stepped } from '../geometry/strip';
import type { TypedArray } from '../types/arrays';
import { Count, findPastHead, headOf } from './head';

/**
 * The index in the strip of the first match, or -1. The addon searches whatever lies past the head.
 * Undefined for an array of 2^31 elements or more, and for an empty rest of an array, which may be
 * detached.
 */
export function find(
  type: TypeCode,
  array: unknown,
  offset: number,
  step: number,
  wanted: number,
  op: Op,
  limit: Numeric,
  upper: Numeric,
): number | undefined {
  const data = array as TypedArray & { [ABSENT_KEY]?: never };
  // This read tells V8 the array's class, so that it can inline `lengthOf`.
  void data[ABSENT_KEY];
  const length = lengthOf(data);
  if (length > 0x7fffffff) return undefined;
  // Each `| 0` spares V8 a test for overflow, and keeps it from doing the sums in floats.
  const stride = step | 0;
  const first = offset | 0;
  const count = (wanted === Count.ToTheEnd ? length - first : wanted) | 0;
  if (count <= 0) return wanted === Count.ToTheEnd ? undefined : -1;
  const head = headOf(count);
  // V8 checks for interrupts on each iteration, so each iteration tests four elements.
  const fours = head - 3;
  let at = (first - stride) | 0;
  let i = 0;
  switch (op) {
    case Op.Less:
      for (; i < fours; i += 4) {
        if (data[(at = (at + stride) | 0)] < limit) return i;
        if (data[(at = (at + stride) | 0)] < limit) return i + 1;
        if (data[(at = (at + stride) | 0)] < limit) return i + 2;
        if (data[(at = (at + stride) | 0)] < limit) return i + 3;
      }
      break;
    case Op.AtMost:
      for (; i < fours; i += 4) {
        if (data[(at = (at + stride) | 0)] <= limit) return i;
        if (data[(at = (at + stride) | 0)] <= limit) return i + 1;
        if (data[(at = (at + stride) | 0)] <= limit) return i + 2;
        if (data[(at = (at + stride) | 0)] <= limit) return i + 3;
      }
      break;
    case Op.AtLeast:
      for (; i < fours; i += 4) {
        if (data[(at = (at + stride) | 0)] >= limit) return i;
        if (data[(at = (at + stride) | 0)] >= limit) return i + 1;
        if (data[(at = (at + stride) | 0)] >= limit) return i + 2;
        if (data[(at = (at + stride) | 0)] >= limit) return i + 3;
      }
      break;
    case Op.Greater:
      for (; i < fours; i += 4) {
        if (data[(at = (at + stride) | 0)] > limit) return i;
        if (data[(at = (at + stride) | 0)] > limit) return i + 1;
        if (data[(at = (at + stride) | 0)] > limit) return i + 2;
        if (data[(at = (at + stride) | 0)] > limit) return i + 3;
      }
      break;
    case Op.Equal:
      for (; i < fours; i += 4) {
        if (data[(at = (at + stride) | 0)] === limit) return i;
        if (data[(at = (at + stride) | 0)] === limit) return i + 1;
        if (data[(at = (at + stride) | 0)] === limit) return i + 2;
        if (data[(at = (at + stride) | 0)] === limit) return i + 3;
      }
      break;
    case Op.NotEqual:
      for (; i < fours; i += 4) {
        if (data[(at = (at + stride) | 0)] !== limit) return i;
        if (data[(at = (at + stride) | 0)] !== limit) return i + 1;
        if (data[(at = (at + stride) | 0)] !== limit) return i + 2;
        if (data[(at = (at + stride) | 0)] !== limit) return i + 3;
      }
      break;
    case Op.Range:
      for (; i < head; i++) {
        const x = data[(at = (at + stride) | 0)];
        if (x >= limit && x <= upper) return i;
      }
  }
  for (; i < head; i++) if (matches(data[(at = (at + stride) | 0)], op, limit, upper)) return i;
  return findPastHead(type, data, (at + stride) | 0, stride, count, head, op, limit, upper);
}

function extreme(data: TypedArray, { offset, stride, count }: Strip, goal: Goal): number {
  const { greatest, nanWins } = goal;
  let holder = 0;
  for (; holder < count && Number.isNaN(data[stepped(offset, holder, stride)]); holder++) {
    if (nanWins) return holder;
  }
  if (holder === count) return -1;
  let record = data[stepped(offset, holder, stride)];
  for (let i = holder + 1, at = stepped(offset, holder, stride); i < count; i++) {
    const x = data[(at += stride)];
    if (greatest ? x <= record : x >= record) continue;
    if (!Number.isNaN(x)) {
      record = x;
      holder = i;
    } else if (nanWins) return i;
  }
  return holder;
}

/** The first of the elements nearest to a finite target, or -1 if none is at a finite distance. */
function nearest(data: TypedArray, { offset, stride, count }: Strip, target: number): number {
  let least = Infinity;
  let holder = -1;
  for (let i = 0, at = offset; i < count; i++, at += stride) {
    const gap = Math.abs((data[at] as number) - target);
    if (gap < least) {
      least = gap;
      holder = i;
    }
  }
  return holder;
}

export const loops = { find, extreme, nearest };
