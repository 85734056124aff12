// The head of a strip is the part that JavaScript reads before the addon is called.
//
// A native call costs as much as reading about 70 elements in JavaScript. So a head pays if the
// match is near, and is wasted if the match is far. A program's matches tend to be at similar
// distances, so this file keeps a running mean of them, and uses a head only while that mean is
// small. It is the only place where earlier calls choose a route, and it cannot change a result.

import { findNatively } from '../addon/entries';
import { addon } from '../addon/load';
import type { TypeCode } from '../base/element-types';
import type { Numeric } from '../base/kinds';
import type { Op } from '../conditions/opcodes';
import type { TypedArray } from '../types/arrays';

enum Length {
  /**
   * A strip this short is read wholly in JavaScript. A native call would also make V8 move a small
   * array off its heap.
   */
  Short = 64,
  /** At this distance, JavaScript and a native call take the same time. */
  BreakEven = 72,
  /**
   * The length of the head while matches are near. A longer one catches more of them, and wastes
   * more on a far one.
   */
  NearHead = 128,
  /** A distance counts as at most this, so that one far match does not outweigh many near ones. */
  Far = 256,
}

export enum Count {
  /** As a count: all the elements from the offset to the array's end. */
  ToTheEnd = -1,
}

/** Eight times the running mean of the distances. */
let recent = 0;

export function headOf(count: number): number {
  if (count <= Length.Short || addon === undefined) return count;
  if (recent >= 8 * Length.BreakEven) return 0;
  return Math.min(count, Length.NearHead);
}

/** Call this with the distance of each match that `find` returns. */
export function noteDistance(distance: number): void {
  recent += Math.min(distance, Length.Far) - (recent >> 3);
}

/**
 * Has the addon search the strip after a head with no match. `rest` is the position after the head.
 * Returns the index in the whole strip, or -1.
 */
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
