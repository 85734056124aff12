// The search of sorted data, in which the values rise with the index and NaN comes last.

import { type Key, Kind } from '../base/kinds';
import type { Comparison } from '../conditions/comparison';
import { matches } from '../conditions/matches';
import { hasOpenHigh, hasOpenLow, negates, Op } from '../conditions/opcodes';
import { type IndexedRun, positionIn, type Run, stepped } from '../geometry/run';
import type { Store } from '../stores/store';

/**
 * The index in the run of the first match, or -1.
 *
 * The matches of an interval lie side by side, so bisect for its near edge and test one element.
 * Those of its opposite begin at once, or after its far edge, or past the NaNs.
 */
export function bisect(store: Store, comparison: Comparison, run: IndexedRun): number {
  const { op, limit, upper, kind } = comparison;
  const isOpposite = negates(op);
  const hasLow = op !== Op.Less && op !== Op.AtMost;
  const hasHigh = op !== Op.Greater && op !== Op.AtLeast;
  let index = 0;
  if (run.step > 0) {
    if (!isOpposite) index = hasLow ? store.countBelow(limit, hasOpenLow(op), run, kind) : 0;
    else if (!holdsAt(store, comparison, run, 0)) index = store.countBelow(upper, true, run, kind);
  } else {
    if (!isOpposite && hasHigh) index = countPast(store, upper, !hasOpenHigh(op), run, kind);
    else if (!holdsAt(store, comparison, run, 0)) {
      if (kind !== Kind.String) index = countPast(store, Infinity, true, run, kind);
      if (isOpposite && !holdsAt(store, comparison, run, index)) {
        index = countPast(store, limit, false, run, kind);
      }
    }
  }
  return holdsAt(store, comparison, run, index) ? index : -1;
}

function holdsAt(store: Store, comparison: Comparison, run: Run, index: number): boolean {
  const { op, limit, upper, kind } = comparison;
  const key = index < run.count ? store.key(positionIn(run, index), kind) : undefined;
  return key !== undefined && matches(key, op, limit, upper);
}

/** For a run that goes down: how many of its elements `countBelow` leaves out. */
function countPast(store: Store, limit: Key, orAt: boolean, run: Run, kind: Kind): number {
  const { offset, stride, count } = run;
  const rising = { offset: stepped(offset, count - 1, stride), stride: 0 - stride, count };
  return count - store.countBelow(limit, orAt, rising, kind);
}
