// The calls of the addon that take blocks. Each writes its numbers to the shared frame and then
// calls the addon. No code of the user's may run in between, since another search would overwrite
// the frame.

import { asIndex } from '../base/checks';
import type { TypeCode } from '../base/element-types';
import type { Key, Numeric } from '../base/kinds';
import type { Comparison } from '../conditions/comparison';
import type { Goal } from '../conditions/goal';
import { Op } from '../conditions/opcodes';
import type { Block } from '../geometry/block';
import type { IndexedStrip, Lanes } from '../geometry/strip';
import type { TypedArray } from '../types/arrays';
import { addon, frame } from './load';
import { type Addon, Slot } from './protocol';
import { threadsFor } from './threads';

/** Where results go: from `data[at]` on. */
export interface Output {
  readonly data: Float64Array;
  readonly at: number;
}

const native = addon as Addon;
const none = undefined;

/** Whether the functions in this file can read the block. A program can read any block. */
export function suitsKernels({ stride, valid }: Block): boolean {
  return addon !== undefined && (valid === undefined ? stride !== 0 : Math.abs(stride) === 1);
}

function putStrip(
  type: TypeCode,
  offset: number,
  stride: number,
  count: number,
  validAt: number,
): void {
  frame[Slot.Type] = type;
  frame[Slot.Offset] = offset;
  frame[Slot.Stride] = stride;
  frame[Slot.Count] = count;
  frame[Slot.ValidAt] = validAt;
}

function putBlock({ type, offset, stride, count, valid }: Block): void {
  frame[Slot.Threads] = threadsFor(count);
  putStrip(type.code, offset, stride, count, valid?.offset ?? -1);
}

function putLanes(first: Block, gap: number, width: number): void {
  putBlock(first);
  frame[Slot.Gap] = gap;
  frame[Slot.Width] = width;
}

function putOtherBlock({ type, offset, stride, count, valid }: Block): void {
  frame[Slot.OtherType] = type.code;
  frame[Slot.OtherOffset] = offset;
  frame[Slot.OtherStride] = stride;
  frame[Slot.OtherCount] = count;
  frame[Slot.OtherValidAt] = valid?.offset ?? -1;
}

/** A slot cannot hold a bigint, so the call must also pass the limits as arguments. */
function putComparison(op: Op, limit: Key, upper: Key): void {
  frame[Slot.Op] = op;
  if (typeof limit === 'number' && typeof upper === 'number') {
    frame[Slot.Limit] = limit;
    frame[Slot.Upper] = upper;
    frame[Slot.HasBigint] = 0;
  } else frame[Slot.HasBigint] = 1;
}

function putGoal({ greatest, nanWins }: Goal): void {
  frame[Slot.Greatest] = +greatest;
  frame[Slot.NanWins] = +nanWins;
}

function putOutput({ at }: Output, { index, step }: Pick<IndexedStrip, 'index' | 'step'>): void {
  frame[Slot.At] = at;
  frame[Slot.Index] = index;
  frame[Slot.Step] = step;
}

export function takeResult(): number {
  return asIndex(frame[Slot.Result]);
}

/** After a program has searched one range: how many matches in a row the range ended with. */
export function takeStreak(): number {
  return asIndex(frame[Slot.Streak]);
}

/** The index in the strip of the first match, or -1. It allocates nothing. */
export function findNatively(
  type: TypeCode,
  data: TypedArray,
  offset: number,
  stride: number,
  count: number,
  op: Op,
  limit: Numeric,
  upper: Numeric,
): number {
  frame[Slot.Threads] = threadsFor(count);
  putStrip(type, offset, stride, count, -1);
  putComparison(op, limit, upper);
  native.find(data, none, limit, upper);
  return takeResult();
}

/** `findNatively` for a block with nulls, or with the bits of half floats. */
export function findInBlockNatively(block: Block, { op, limit, upper }: Comparison): number {
  putBlock(block);
  putComparison(op, limit, upper);
  native.find(block.data, block.valid?.bytes, limit, upper);
  return takeResult();
}

export function extremeNatively(block: Block, goal: Goal): number {
  putBlock(block);
  putGoal(goal);
  native.extreme(block.data, block.valid?.bytes);
  return takeResult();
}

export function extremeInLanes(
  first: Block,
  { strip, gap, width }: Lanes,
  goal: Goal,
  out: Output,
): void {
  putLanes(first, gap, width);
  putGoal(goal);
  putOutput(out, strip);
  native.extremeInLanes(first.data, none, none, none, out.data);
}

/** Window `k` has the block's elements from `k + start` up to `k + end`. */
export function extremeInWindows(
  block: Block,
  start: number,
  end: number,
  reverse: boolean,
  goal: Goal,
  data: Float64Array,
): void {
  putBlock(block);
  putGoal(goal);
  putOutput({ data, at: 0 }, { index: 0, step: reverse ? -1 : 1 });
  frame[Slot.From] = start;
  frame[Slot.To] = end;
  native.extremeInWindows(block.data, block.valid?.bytes, none, none, data);
}

/** Answers the ranges of the block that have at most `mostRows` rows, and returns how many have more. */
export function extremeInRanges(
  block: Block,
  starts: Float64Array,
  ends: Float64Array,
  reverse: boolean,
  mostRows: number,
  goal: Goal,
  data: Float64Array,
): number {
  putBlock(block);
  putGoal(goal);
  putOutput({ data, at: 0 }, { index: 0, step: reverse ? -1 : 1 });
  frame[Slot.Width] = data.length;
  frame[Slot.Budget] = mostRows;
  native.extremeInRanges(block.data, block.valid?.bytes, starts, ends, data);
  return takeResult();
}

/** Writes the elements closest to the target from below and from above, and returns how many. */
export function neighboursNatively(block: Block, target: Numeric, pair: TypedArray): number {
  putBlock(block);
  putComparison(Op.Equal, target, target);
  native.neighbours(block.data, block.valid?.bytes, target, target, pair);
  return takeResult();
}

/** Copies the lanes, end to end, to an array of the same type. */
export function gatherNatively(first: Block, gap: number, width: number, out: TypedArray): void {
  putLanes(first, gap, width);
  native.gather(first.data, none, none, none, out);
}

/**
 * For each of the limits, writes the index of the first element of a sorted block that passes `op`
 * with it. With a `gap`, each limit has a lane of its own, that many positions after the one before.
 */
export function bisectEach(
  block: Block,
  strip: IndexedStrip,
  isRising: boolean,
  op: Op,
  limits: Block,
  out: Output,
  gap = 0,
): void {
  frame[Slot.Gap] = gap;
  frame[Slot.Width] = limits.count;
  frame[Slot.Op] = op;
  frame[Slot.Rising] = +isRising;
  withOther(native.bisect, block, strip, limits, out);
}

/** Writes the index of each needle that is in the block, unless that needle has an answer already. */
export function joinNatively(block: Block, strip: IndexedStrip, needles: Block, out: Output): void {
  withOther(native.join, block, strip, needles, out);
}

/** `strip` gives the indices of the block's elements. */
function withOther(
  entry: Addon['join'],
  block: Block,
  strip: IndexedStrip,
  other: Block,
  out: Output,
): void {
  putBlock(block);
  putOtherBlock(other);
  putOutput(out, strip);
  entry(block.data, block.valid?.bytes, none, none, out.data, other.data, other.valid?.bytes);
}

/** Adds values to a hash table of native/scan/key_table.h, which has `held` values so far. */
export function addToTable(table: TypedArray, type: TypeCode, values: Block, held: number): void {
  putBlock(values);
  frame[Slot.OtherType] = type;
  frame[Slot.At] = held;
  native.addToTable(values.data, none, none, none, table);
}

/**
 * Writes a summary's entries for the block. `lows`, `highs` and `nans` are byte offsets in `out`,
 * or -1 for a list that is not wanted.
 */
export function summarise(
  block: Block,
  lead: number,
  out: Uint8Array,
  [lows, highs, nans]: readonly number[],
): void {
  putBlock(block);
  frame[Slot.Lead] = lead;
  frame[Slot.Lows] = lows;
  frame[Slot.Highs] = highs;
  frame[Slot.Nans] = nans;
  native.summarise(block.data, block.valid?.bytes, none, none, out);
}
