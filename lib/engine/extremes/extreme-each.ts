// The extreme of each of many ranges.

import { allocateIndices } from '../../base/memory';
import type { Goal } from '../../conditions/goal';
import { type Input, inputOf, wholeLine } from '../../input/input';
import { searchSettings } from '../../input/options';
import type { Ranges } from '../../program/search/encode';
import { Order } from '../../scans/bisect';
import { aidOf, SCANS_PER_AID, sourceOfCopy } from '../each/precompute';
import { rowAt } from '../each/ranges';
import { extremeIndex } from './extreme';
import { answerWindows } from './windows';

/** For each range, the index of its first extreme, or -1. */
export function extremeOfEach(given: Input, goal: Goal, ranges: Ranges): Float64Array {
  const indices = allocateIndices(ranges.count).fill(-1);
  if (answerWindows(given, goal, ranges, indices)) return indices;

  // Each takes logarithmic time, once the scans have paid for a summary.
  const [length] = given.shape;
  let input = given;
  let budget = given.summary ? Infinity : SCANS_PER_AID * length;
  for (let k = 0; k < ranges.count; k++) {
    const from = rowAt(ranges.start, k, length);
    const to = rowAt(ranges.end, k, length);
    if (from >= to) continue;
    indices[k] = extremeIndex(input, goal, searchSettings(from, to, ranges.reverse, Order.Unknown));
    budget -= to - from;
    if (budget > 0) continue;
    input = withAid(given);
    budget = Infinity;
  }
  return indices;
}

function withAid(input: Input): Input {
  const line = wholeLine(input);
  const kind = input.source.kindIn(line);
  if (kind === undefined) return input;
  const { copy, summary } = aidOf(input.source, line, kind, true);
  if (copy === undefined) return inputOf(input.source, input, undefined, summary);
  const geometry = { shape: input.shape, stride: [copy.stride], offset: copy.offset };
  return inputOf(sourceOfCopy(copy), geometry, undefined, summary);
}
