// How much of a strip JavaScript reads before the addon is called. A call costs as much as reading
// about 70 elements, so the head is long while recent matches were nearer than that, and otherwise
// there is none. Only the speed depends on it.

import { findNatively } from '../addon/calls';
import { addon } from '../addon/load';
import type { TypeCode } from '../base/element-types';
import type { Numeric } from '../base/kinds';
import type { Op } from '../conditions/opcodes';
import type { TypedArray } from '../types/arrays';

enum Length {
  /** Never worth a call, which would also move an array of up to 64 bytes off V8's heap. */
  Short = 64,
  BreakEven = 72,
  NearHead = 128,
  Far = 256,
}

export enum Count {
  ToTheEnd = -1,
}

/** Eight times the running mean of the distances. */
let recent = 0;

export function headOf(count: number): number {
  if (count <= Length.Short || addon === undefined) return count;
  if (recent >= 8 * Length.BreakEven) return 0;
  return Math.min(count, Length.NearHead);
}

/** For each match that `find` gives. */
export function noteDistance(distance: number): void {
  recent += Math.min(distance, Length.Far) - (recent >> 3);
}

/** The index in the strip of the first match, or -1, where the head has none and `rest` is the position after it. */
export function findPastHead(
  type: TypeCode,
  data: TypedArray,
  rest: number,
  stride: number,
  count: number,
  head: number,
  op: Op,
  limit: Numeric,
  upper: Numeric,
): number {
  const index =
    head < count ? findNatively(type, data, rest, stride, count - head, op, limit, upper) : -1;
  if (index >= 0) return head + index;
  if (count > Length.Short) noteDistance(count);
  return -1;
}
