// The extreme of each of many ranges.

import { extremeInRanges, suitsKernels } from '../../addon/entries';
import { Kind, kindOf } from '../../base/kinds';
import { allocateIndices } from '../../base/memory';
import type { Goal } from '../../conditions/goal';
import { type Ranges, rowAt } from '../../geometry/ranges';
import { restOf } from '../../geometry/strip';
import { type Input, sampleOf, wholeLine } from '../../input/input';
import { searchSettings } from '../../input/options';
import { Order } from '../../strips/bisect';
import { blockInPlace, wholeBlock } from '../../strips/blocks';
import { PRECOMPUTE_COST_IN_SCANS, precompute } from '../each/precompute';
import { extremeIndex, MOST_SCANNED } from './extreme';
import { answerWindows } from './windows';

/** A search of one range from JavaScript takes as long as copying about this many rows into a block. */
const ROWS_COPIED_PER_RANGE = 128;

/** For each range, the index of its first extreme, or -1. */
export function extremeOfEach(given: Input, goal: Goal, ranges: Ranges): Float64Array {
  const indices = allocateIndices(ranges.count).fill(-1);
  if (answerWindows(given, goal, ranges, indices)) return indices;

  const leftOut = answerShortRanges(given, goal, ranges, indices);
  if (leftOut === 0) return indices;
  const mostAnswered = leftOut === undefined ? 0 : MOST_SCANNED;

  // The other ranges are scanned until that has cost as much as a summary would. With a summary, each
  // takes logarithmic time.
  const [length] = given.shape;
  let input = given;
  let budget = given.summary ? Infinity : PRECOMPUTE_COST_IN_SCANS * length;
  for (let k = 0; k < ranges.count; k++) {
    const from = rowAt(ranges.start, k, length);
    const to = rowAt(ranges.end, k, length);
    if (to - from <= mostAnswered) continue;
    indices[k] = extremeIndex(input, goal, searchSettings(from, to, ranges.reverse, Order.Unknown));
    budget -= to - from;
    if (budget > 0) continue;
    const kind = given.source.kindIn(restOf(wholeLine(given), from, to - from));
    input = precompute(given, kind ?? kindOf(sampleOf(given)) ?? Kind.Number, true);
    budget = Infinity;
  }
  return indices;
}

/**
 * Has the addon answer all the ranges that are too short for a summary to help. Returns how many ranges are
 * left, or undefined if it could answer none.
 */
function answerShortRanges(
  input: Input,
  goal: Goal,
  ranges: Ranges,
  indices: Float64Array,
): number | undefined {
  if (input.domain === 'string') return undefined;
  const line = wholeLine(input);
  const isWorthCopying = ranges.count * ROWS_COPIED_PER_RANGE >= line.count;
  const block = (isWorthCopying ? wholeBlock : blockInPlace)(input.source, line, Kind.Number);
  if (block === undefined || !suitsKernels(block)) return undefined;
  const [starts, ends] = [ranges.start, ranges.end].map((edge) =>
    edge instanceof Float64Array ? edge : indices.map((_, k) => rowAt(edge, k, line.count)),
  );
  return extremeInRanges(block, starts, ends, ranges.reverse, MOST_SCANNED, goal, indices);
}
