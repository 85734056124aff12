// The extreme of a window that slides along an array, in linear time for any width.
//
// The addon does this for typed data, and native/scan/windows.h explains the method: all the
// windows that contain one pivot row are answered by one pass back from the pivot and one pass
// forward. `slidePlainly` does the same for strings, mixed elements and the 'js' back end.

import { extremeInWindows, suitsKernels } from '../../addon/entries';
import { asIndex } from '../../base/checks';
import type { Key, Kind } from '../../base/kinds';
import { beats, type Goal } from '../../conditions/goal';
import { type Edge, type Ranges, rowAt } from '../../geometry/ranges';
import { positionIn, restOf } from '../../geometry/strip';
import { type Input, wholeLine } from '../../input/input';
import { wholeBlock } from '../../strips/blocks';

/**
 * If the ranges are sliding windows, writes their answers to `indices`, which holds -1s. Returns
 * whether they are.
 */
export function answerWindows(
  input: Input,
  goal: Goal,
  ranges: Ranges,
  indices: Float64Array,
): boolean {
  const line = wholeLine(input);
  const start = offsetOf(ranges.start, 0 - line.count);
  const end = offsetOf(ranges.end, line.count);
  if (start === undefined || end === undefined) return false;
  // A row that no window holds must not decide the kind.
  const from = Math.min(Math.max(start, 0), line.count);
  const to = start < end ? Math.min(line.count - 1 + end, line.count) : from;
  const kind = input.source.kindIn(restOf(line, from, Math.max(to - from, 0)));
  if (kind === undefined) return true;
  const block = wholeBlock(input.source, line, kind);
  if (block && suitsKernels(block))
    extremeInWindows(block, start, end, ranges.reverse, goal, indices);
  else slidePlainly(input, kind, goal, ranges, indices);
  return true;
}

/** The distance from each window's own row to this edge. Undefined if the edge is a list. */
function offsetOf(edge: Edge, unbounded: number): number | undefined {
  return edge instanceof Float64Array ? undefined : edge.slope === 1 ? edge.base : unbounded;
}

/** The two passes of native/scan/windows.h, for any elements. */
function slidePlainly(
  input: Input,
  kind: Kind,
  goal: Goal,
  { start, end, reverse }: Ranges,
  indices: Float64Array,
): void {
  const line = wholeLine(input);
  const { count } = line;
  let holder = -1;
  let record: Key | undefined;
  const offer = (row: number, winsTie: boolean) => {
    const key = row < 0 ? undefined : input.source.key(positionIn(line, row), kind);
    if (key === undefined || (Number.isNaN(key) && !goal.nanWins)) return;
    if (holder >= 0 && (winsTie ? beats(record as Key, key, goal) : !beats(key, record, goal)))
      return;
    holder = row;
    record = key;
  };

  for (let first = 0, past = 1; first < count; first = past++) {
    const pivot = rowAt(end, first, count);
    if (rowAt(start, first, count) >= pivot) continue;
    while (past < count && rowAt(start, past, count) < pivot) past++;
    holder = -1;
    for (let k = past - 1, at = pivot; k >= first; k--) {
      while (at > rowAt(start, k, count)) offer(--at, !reverse);
      indices[k] = holder;
    }
    holder = -1;
    for (let k = first, at = pivot; k < past; k++) {
      while (at < rowAt(end, k, count)) offer(at++, reverse);
      const later: number = holder;
      const itsKey = record;
      offer(asIndex(indices[k]), !reverse);
      indices[k] = holder;
      holder = later;
      record = itsKey;
    }
  }
}
