// The search of sorted data, in which the values rise with the index and NaN comes last.

import { type Key, Kind } from '../base/kinds';
import type { Comparison } from '../conditions/comparison';
import { matches } from '../conditions/matches';
import { hasOpenHigh, hasOpenLow, negates, Op } from '../conditions/opcodes';
import { type IndexedRun, positionIn, type Run, stepped } from '../geometry/run';
import type { Source } from '../sources/source';

/**
 * The index in the run of the first match, or -1.
 *
 * The matches of an interval lie side by side, so bisect for its near edge and test one element.
 * Those of its opposite begin at once, or after its far edge, or past the NaNs.
 */
export function bisect(source: Source, comparison: Comparison, run: IndexedRun): number {
  const { op, limit, upper, kind } = comparison;
  const isOpposite = negates(op);
  const hasLow = op !== Op.Less && op !== Op.AtMost;
  const hasHigh = op !== Op.Greater && op !== Op.AtLeast;
  let index = 0;
  if (run.step > 0) {
    if (!isOpposite) index = hasLow ? source.countBelow(limit, hasOpenLow(op), run, kind) : 0;
    else if (!holdsAt(source, comparison, run, 0))
      index = source.countBelow(upper, true, run, kind);
  } else {
    if (!isOpposite && hasHigh) index = countPast(source, upper, !hasOpenHigh(op), run, kind);
    else if (!holdsAt(source, comparison, run, 0)) {
      if (kind !== Kind.String) index = countPast(source, Infinity, true, run, kind);
      if (isOpposite && !holdsAt(source, comparison, run, index)) {
        index = countPast(source, limit, false, run, kind);
      }
    }
  }
  return holdsAt(source, comparison, run, index) ? index : -1;
}

function holdsAt(source: Source, comparison: Comparison, run: Run, index: number): boolean {
  const { op, limit, upper, kind } = comparison;
  const key = index < run.count ? source.key(positionIn(run, index), kind) : undefined;
  return key !== undefined && matches(key, op, limit, upper);
}

/** For a run that goes down: how many of its elements `countBelow` leaves out. */
function countPast(source: Source, limit: Key, orAt: boolean, run: Run, kind: Kind): number {
  const { offset, stride, count } = run;
  const rising = { offset: stepped(offset, count - 1, stride), stride: 0 - stride, count };
  return count - source.countBelow(limit, orAt, rising, kind);
}
