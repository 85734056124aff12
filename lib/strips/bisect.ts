// Bisection of sorted data.
//
// The elements that pass a comparison lie side by side in sorted data, so one bisection finds the
// first. NaN needs care: it sorts after the greatest value, and in descending data it may also come
// after the least. Those low NaNs are trimmed off first, so that the bisection can treat NaN as
// greater than everything.

import { bisectEach, type Output, suitsKernels } from '../addon/entries';
import { type Key, Kind } from '../base/kinds';
import type { Comparison } from '../conditions/comparison';
import { matches } from '../conditions/matches';
import { hasOpenHigh, hasOpenLow, negates, Op } from '../conditions/opcodes';
import type { Block } from '../geometry/block';
import {
  type IndexedStrip,
  indexedRestOf,
  indexIn,
  type Lanes,
  positionIn,
  restOf,
  type Strip,
  stepped,
  withoutRepeats,
} from '../geometry/strip';
import type { Source } from '../sources/source';
import type { TypedSource } from '../sources/typed';
import { blockInPlace } from './blocks';
import { type NumberFinder, scanForNumber } from './number-finder';

/** What the option `sorted` promises. */
export enum Order {
  Unknown,
  Ascending,
  Descending,
}

/** Whether the values rise along a strip of a 1-D array. */
function rises(strip: IndexedStrip, order: Order): boolean {
  return order === (strip.step > 0 ? Order.Ascending : Order.Descending);
}

/**
 * The strip without the NaNs next to its least value. Any NaNs that remain are next to its
 * greatest. A caller with many strips of one array passes a `finder`.
 */
export function withoutLowNans(
  source: Source,
  strip: IndexedStrip,
  order: Order,
  kind: Kind,
  finder?: NumberFinder,
): IndexedStrip {
  const { count } = strip;
  if (order !== Order.Descending || count === 0) return strip;
  const isRising = rises(strip, order);
  const isNan = (i: number) =>
    Number.isNaN(source.key(positionIn(strip, isRising ? i : count - 1 - i), kind));
  if (!isNan(0)) return strip;

  let past = isNan(count - 1) ? Math.floor(count / 2) : count - 1;
  if (isNan(past)) {
    // With NaN at both ends and in the middle, only a scan can tell where the numbers are.
    const some = finder ? finder.find(strip, kind) : scanForNumber(source, strip, kind);
    past = some < 0 ? count : isRising ? some : count - 1 - some;
  }
  let nans = 1;
  while (nans < past) {
    const middle = nans + Math.floor((past - nans) / 2);
    if (isNan(middle)) nans = middle + 1;
    else past = middle;
  }
  return indexedRestOf(strip, isRising ? nans : 0, count - nans);
}

/** Has the addon write the first match of `op` for each of the limits, and returns whether it could. */
export function bisectNatively(
  source: Source,
  whole: IndexedStrip,
  order: Order,
  op: Op,
  limits: Block,
  data: Float64Array,
): boolean {
  const strip = withoutLowNans(source, whole, order, Kind.Number);
  const block = blockToBisect(source, strip, limits);
  if (block === undefined) return false;
  bisectEach(block, strip, rises(strip, order), op, limits, { data, at: 0 });
  return true;
}

/** `bisectNatively` for a limit in each of the lanes, which lie in one TypedArray. */
export function bisectLanesNatively(
  source: TypedSource,
  { strip, gap, width }: Lanes,
  order: Order,
  op: Op,
  limits: Block,
  out: Output,
): boolean {
  const block = blockToBisect(source, strip, limits);
  if (block === undefined) return false;
  const isRising = rises(strip, order);
  // Trimming their low NaNs would leave the lanes with different lengths, which the addon does not take.
  const least = positionIn(strip, isRising ? 0 : strip.count - 1);
  for (let i = 0; order === Order.Descending && i < width; i++)
    if (Number.isNaN(source.key(stepped(least, i, gap)))) return false;
  bisectEach(block, strip, isRising, op, limits, out, gap);
  return true;
}

/** The strip as a block, if the addon can bisect it for these limits. */
function blockToBisect(source: Source, strip: Strip, limits: Block): Block | undefined {
  const block = blockInPlace(source, strip, Kind.Number);
  return block && !block.valid && suitsKernels(block) && suitsKernels(limits) ? block : undefined;
}

/** The array's index of the first match in a strip of it, or -1. */
export function bisect(
  source: Source,
  comparison: Comparison,
  whole: IndexedStrip,
  order: Order,
  finder?: NumberFinder,
): number {
  const distinct = withoutRepeats(whole);
  const isRising = rises(whole, order);
  const strip = withoutLowNans(source, distinct, order, comparison.kind, finder);
  const lowNan = isRising ? 0 : strip.count;
  const nanMatches = strip !== distinct && source.passes(comparison, positionIn(distinct, lowNan));
  if (nanMatches && isRising) return whole.index;

  for (let from = 0; from < strip.count; from++) {
    const gap = firstWithinLimits(
      source,
      comparison,
      from === 0 ? strip : restOf(strip, from),
      isRising,
    );
    if (gap < 0) break;
    from += gap;
    if (comparison.refine === undefined || source.passes(comparison, positionIn(strip, from))) {
      return indexIn(strip, from);
    }
  }
  return nanMatches ? indexIn(distinct, lowNan) : -1;
}

/**
 * The index of the first element within the comparison's limits, or -1. For an interval, it bisects
 * for the near edge and tests that element. For the outside of an interval, the first match is the
 * first element, or the one after the interval's far edge, or the first after the NaNs.
 */
function firstWithinLimits(
  source: Source,
  comparison: Comparison,
  strip: Strip,
  isRising: boolean,
): number {
  const { op, limit, upper, kind } = comparison;
  const isOpposite = negates(op);
  const hasLow = op !== Op.Less && op !== Op.AtMost;
  const hasHigh = op !== Op.Greater && op !== Op.AtLeast;
  let index = 0;
  if (isRising) {
    if (!isOpposite) index = hasLow ? countBelow(source, limit, hasOpenLow(op), strip, kind) : 0;
    else if (!matchesAt(source, comparison, strip, 0))
      index = countBelow(source, upper, true, strip, kind);
  } else {
    if (!isOpposite && hasHigh) index = countPast(source, upper, !hasOpenHigh(op), strip, kind);
    else if (!matchesAt(source, comparison, strip, 0)) {
      if (kind !== Kind.String) index = countPast(source, Infinity, true, strip, kind);
      if (isOpposite && !matchesAt(source, comparison, strip, index)) {
        index = countPast(source, limit, false, strip, kind);
      }
    }
  }
  return matchesAt(source, comparison, strip, index) ? index : -1;
}

function matchesAt(source: Source, comparison: Comparison, strip: Strip, index: number): boolean {
  const { op, limit, upper, kind } = comparison;
  const key = index < strip.count ? source.key(positionIn(strip, index), kind) : undefined;
  return key !== undefined && matches(key, op, limit, upper);
}

/**
 * For a falling strip: how many of its first elements are not below the limit, or with `orAt` are
 * above it.
 */
function countPast(source: Source, limit: Key, orAt: boolean, strip: Strip, kind: Kind): number {
  const { offset, stride, count } = strip;
  const rising = { offset: stepped(offset, count - 1, stride), stride: 0 - stride, count };
  return count - countBelow(source, limit, orAt, rising, kind);
}

/** How many elements of a rising strip are below the limit; or with `orAt`, not above it. */
export function countBelow(
  source: Source,
  limit: Key,
  orAt: boolean,
  strip: Strip,
  kind: Kind,
): number {
  let below = 0;
  for (let past = strip.count; below < past; ) {
    const middle = below + Math.floor((past - below) / 2);
    const key = source.key(positionIn(strip, middle), kind);
    if (key !== undefined && (orAt ? key <= limit : key < limit)) below = middle + 1;
    else past = middle;
  }
  return below;
}
