// One comparison, or one predicate, with no program.

import {
  findInBlockNatively,
  findSkippingNatively,
  suitsKernels,
  takeSkipped,
} from '../addon/calls';
import type { Numeric } from '../base/kinds';
import {
  type Callback,
  type Comparison,
  isYes,
  keyPasses,
  type Test,
} from '../conditions/comparison';
import { BITS, type Block, blockOf, isBare } from '../geometry/block';
import {
  type IndexedStrip,
  indexedRestOf,
  indexIn,
  positionIn,
  type Strip,
} from '../geometry/strip';
import { findBit } from '../loops/bits';
import { Shortcut } from '../loops/head';
import { scan } from '../loops/scan';
import type { Source } from '../sources/source';
import { BEFORE_TILES, nextTileLength, noteReadInJs } from '../sources/tile';
import type { Summary } from './summary';

export const STOPPED = -2;

/**
 * The index in the strip of the first match, or -1. Where the rest takes a program, it returns
 * STOPPED less the number of elements that are done. The strip is not empty, and repeats no element.
 */
export function findAlone(
  source: Source,
  ownSummary: Summary | undefined,
  strip: IndexedStrip,
  comparison: Comparison,
): number {
  if (comparison.refine !== undefined) return STOPPED;
  const { kind } = comparison;
  const givesMarks = source.givesMarks(kind);
  const summary = comparison.nulls ? undefined : ownSummary;
  for (let rest = strip, done = 0, most = 0, makesTiles = false; ; ) {
    const marks = givesMarks ? source.marks(comparison, rest, 0) : undefined;
    const block = givesMarks ? marks?.block : source.block(rest, kind, makesTiles ? most : 0);
    const count = block === undefined ? Math.min(most || BEFORE_TILES, rest.count) : block.count;
    const skips = summary !== undefined && block !== undefined && !givesMarks;
    let index: number;
    if (block === undefined) index = findOneByOne(source, rest, count, comparison);
    else if (skips) index = findSkipping(block, rest, comparison, summary);
    else index = findInBlock(block, (marks?.test ?? comparison) as Comparison);
    if (index >= 0) return done + index;
    if (index === Shortcut.Declined) return STOPPED - done;
    done += count;
    const skipped = skips
      ? takeSkipped()
      : summary !== undefined && done < strip.count
        ? countSkippable(summary, comparison, indexIn(strip, done), strip.step)
        : 0;
    done += skipped;
    if (done >= strip.count) return -1;
    rest = indexedRestOf(strip, done);
    most = nextTileLength(skipped > 0 ? 0 : count, rest.count);
    makesTiles = source.repaysTiles(kind);
  }
}

/**
 * The index in the block of the first element within the comparison's limits, or -1; or Declined,
 * where that takes a program.
 */
export function findInBlock(block: Block, comparison: Comparison): number {
  const { data, type, offset, stride, count } = block;
  const { op, limit, upper, nulls } = comparison;
  if (nulls || type === BITS) return findInBits(block, comparison);
  if (stride === 0) return findInBlock(blockOf(data, type, block.valid, offset, 1, 1), comparison);
  if (isBare(block))
    return scan(type, data, offset, stride, count, op, limit as Numeric, upper as Numeric);
  return suitsKernels(block) ? findInBlockNatively(block, comparison) : Shortcut.Declined;
}

/** The same for the first block of a strip of an array that has a summary. */
function findSkipping(
  block: Block,
  strip: IndexedStrip,
  comparison: Comparison,
  { type, bytes, length }: Summary,
): number {
  const suits = block.type.code === type.code && suitsKernels(block);
  return suits ? findSkippingNatively(block, strip, comparison, bytes, length) : Shortcut.Declined;
}

/** How many elements the summary rules out, from this index of its array on, by a `step` of 1 or -1. */
export function countSkippable(
  { type, bytes, length }: Summary,
  comparison: Comparison,
  index: number,
  step: number,
): number {
  const nothing = blockOf(bytes, type, undefined, 0, 1, 0);
  findSkippingNatively(nothing, { index, step }, comparison, bytes, length);
  return takeSkipped();
}

/** The index of the first match among a strip's first `count` elements, or -1. */
export function findOneByOne(source: Source, strip: Strip, count: number, test: Test): number {
  let i = 0;
  try {
    for (let failing = 1; i < count; i++) {
      // Asking costs as much as two elements do, and a source that cannot tell is asked no more.
      if (i >= 2 && failing > 0) {
        failing = source.countFailing(test, strip, i, count);
        i += failing;
      }
      if (i < count && source.passes(test, positionIn(strip, i))) break;
    }
    noteReadInJs(i);
    return i < count ? i : -1;
  } catch (error) {
    source.checkIntact();
    throw error;
  }
}

/** The index in the strip of the first element that the predicate accepts, or -1. */
export function firstAccepted(
  source: Source,
  { offset, stride, count, index, step }: IndexedStrip,
  callback: Callback,
): number {
  try {
    for (
      let i = 0, position = offset, flat = index;
      i < count;
      i++, position += stride, flat += step
    ) {
      const value = source.value(position);
      if (value !== undefined && isYes(callback(value, flat))) return i;
    }
    return -1;
  } catch (error) {
    source.checkIntact();
    throw error;
  }
}

/** Where one bitmap decides, the first match is in its first byte that has the wanted bit. */
function findInBits({ data, valid, offset, stride, count }: Block, comparison: Comparison): number {
  if (comparison.nulls && valid === undefined) return -1;
  if (Math.abs(stride) !== 1) return Shortcut.Declined;
  if (comparison.nulls && valid !== undefined)
    return findBit(valid.bytes, valid.offset + offset, stride, count, false);
  const wanted = keyPasses(comparison, 1, 0);
  const isConstant = wanted === keyPasses(comparison, 0, 0);
  if (isConstant && !wanted) return -1;
  if (valid !== undefined) return Shortcut.Declined;
  return isConstant ? 0 : findBit(data as Uint8Array, offset, stride, count, wanted);
}
