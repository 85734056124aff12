// The extreme of each of many ranges.

import { Kind } from '../../base/kinds';
import { allocateIndices } from '../../base/memory';
import type { Goal } from '../../conditions/goal';
import { type Input, inputOf, wholeLine } from '../../input/input';
import { searchSettings } from '../../input/options';
import type { Ranges } from '../../program/encode';
import { extremeIndex } from '../extreme';
import { aidOf, SCANS_PER_AID } from './aids';
import { rowAt } from './ranges';

/** For each range, the index of its first extreme, or -1. */
export function extremeOfEach(given: Input, goal: Goal, ranges: Ranges): Float64Array {
  const [length] = given.shape;
  const indices = allocateIndices(ranges.count);
  let input = given;
  let budget = SCANS_PER_AID * length;
  for (let k = 0; k < ranges.count; k++) {
    const from = rowAt(ranges.start, k, length);
    const to = rowAt(ranges.end, k, length);
    if (to - from <= 1) {
      indices[k] = to > from ? from : -1;
      continue;
    }
    indices[k] = extremeIndex(input, goal, searchSettings(from, to, ranges.reverse, false));
    budget -= to - from;
    if (budget > 0) continue;
    input = inputOf(
      input.source,
      input,
      undefined,
      aidOf(input.source, wholeLine(input), Kind.Number, true).summary,
    );
    budget = Infinity;
  }
  return indices;
}
