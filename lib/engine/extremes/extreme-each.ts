// The extreme of each of many ranges.

import { allocateIndices } from '../../base/memory';
import type { Goal } from '../../conditions/goal';
import { type Ranges, rowAt } from '../../geometry/ranges';
import { type Input, wholeLine } from '../../input/input';
import { searchSettings } from '../../input/options';
import { Order } from '../../scans/bisect';
import { PRECOMPUTE_COST_IN_SCANS, precompute } from '../each/precompute';
import { extremeIndex } from './extreme';
import { answerWindows } from './windows';

/** For each range, the index of its first extreme, or -1. */
export function extremeOfEach(given: Input, goal: Goal, ranges: Ranges): Float64Array {
  const indices = allocateIndices(ranges.count).fill(-1);
  if (answerWindows(given, goal, ranges, indices)) return indices;

  // The ranges are scanned until that has cost as much as a summary would. With a summary, each
  // takes logarithmic time.
  const [length] = given.shape;
  let input = given;
  let budget = given.summary ? Infinity : PRECOMPUTE_COST_IN_SCANS * length;
  for (let k = 0; k < ranges.count; k++) {
    const from = rowAt(ranges.start, k, length);
    const to = rowAt(ranges.end, k, length);
    if (from >= to) continue;
    indices[k] = extremeIndex(input, goal, searchSettings(from, to, ranges.reverse, Order.Unknown));
    budget -= to - from;
    if (budget > 0) continue;
    const kind = given.source.kindIn(wholeLine(given));
    if (kind !== undefined) input = precompute(given, kind, true);
    budget = Infinity;
  }
  return indices;
}
