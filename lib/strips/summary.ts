// A summary lets a search skip the blocks of an array that cannot match.
//
// Level 1 holds the least and the greatest of every 32 elements. Level 2 holds the least and the
// greatest of every 32 entries of level 1, and so on, up to a level with at most 32 entries. Level
// 0 is the data itself. If an entry's bounds rule a comparison out, the search skips every element
// below that entry. This file builds summaries, native/core/summary.h has the same layout, and
// native/program/probe.h skips by them.

import { suitsKernels, summarise } from '../addon/entries';
import { addon } from '../addon/load';
import { asIndex } from '../base/checks';
import { storageOf } from '../base/dtypes';
import { type ElementType, HALF_BITS, TypeCode, UINT8 } from '../base/element-types';
import { type Key, Kind } from '../base/kinds';
import { allocate } from '../base/memory';
import { beats } from '../conditions/goal';
import type { Block } from '../geometry/block';
import { positionIn, restOf, type Strip } from '../geometry/strip';
import type { Source } from '../sources/source';
import { blockOfCopy, withNullAt } from '../sources/tile';
import { TypedSource } from '../sources/typed';
import { isBlock, nextPart } from './blocks';
import { extremeIn } from './extreme';

/** How many elements, or entries of the level below, an entry stands for. */
export const FAN_OUT = 32;
/**
 * A summary of fewer elements would save no time, and could take more than an eighth of their
 * bytes.
 */
const LEAST_SUMMARISED = 512;
/**
 * Elements of another type than the summary's are converted this many at a time, which bounds the
 * memory used.
 */
const MOST_CONVERTED = 4096;

/** Whether typed data of this length gets a summary. */
export function isSummarised(length: number): boolean {
  return addon !== undefined && length >= LEAST_SUMMARISED;
}

/** The type of a summary's entries for this strip; or undefined if it is to have none. */
export function summaryTypeOf(source: Source, { stride, count }: Strip): ElementType | undefined {
  return isSummarised(count) && stride !== 0 ? source.elementType : undefined;
}

export class Summary {
  readonly bytes: Uint8Array;
  readonly type: ElementType;
  /** The number of elements that it summarises. */
  readonly length: number;
  private readonly lows: TypedSource;
  private readonly highs: TypedSource;
  /** For floats: 1 where there is a NaN, which the bounds leave out. */
  private readonly nans: TypedSource | undefined;
  /** By level: how many entries it has, and where the first is. */
  private readonly counts: number[];
  private readonly starts: number[] = [0];

  /**
   * `strip` is the whole array. `type` can hold its elements, except for wide Decimals, whose
   * bounds are rounded outwards.
   */
  constructor(source: Source, strip: Strip, type: ElementType) {
    const counts = [strip.count];
    for (let count = strip.count; count > FAN_OUT; counts.push(count))
      count = Math.ceil(count / FAN_OUT);
    let entries = 0;
    for (let level = counts.length - 1; level > 0; entries += counts[level--])
      this.starts[level] = entries;
    this.counts = counts;
    this.length = strip.count;
    this.type = type.code === TypeCode.Float16 ? HALF_BITS : type;

    const isFloat = type.domain === 'float';
    this.bytes = allocate(Uint8Array, entries * (2 * type.bytes + +isFloat));
    const part = (at: number, held: ElementType) =>
      new TypedSource(
        new (storageOf(held))(this.bytes.buffer as ArrayBuffer, at, entries),
        held,
        entries,
      );
    this.lows = part(0, this.type);
    this.highs = part(entries * type.bytes, this.type);
    this.nans = isFloat ? part(2 * entries * type.bytes, UINT8) : undefined;
    this.update(source, strip, 0, strip.count);
  }

  /** Reads the elements from `start` up to `end` again, and the rest of their blocks. */
  update(source: Source, strip: Strip, start: number, end: number): void {
    const { counts, starts, lows, highs, nans } = this;
    let [from, to] = [start, end];
    for (let level = 1; level < counts.length && from < to; level++) {
      from = Math.floor(from / FAN_OUT);
      to = Math.ceil(to / FAN_OUT);
      const first = from * FAN_OUT;
      const count = Math.min(to * FAN_OUT, counts[level - 1]) - first;
      const at = starts[level] + from;
      if (level === 1) {
        this.readData(source, restOf(strip, first, count), at);
        continue;
      }
      const below = { offset: starts[level - 1] + first, stride: 1, count };
      this.write(lows.block(below), 0, at, [lows, undefined, undefined]);
      for (const part of nans ? [highs, nans] : [highs]) {
        this.write(part.block(below), 0, at, [undefined, part, undefined]);
      }
    }
  }

  private readData(source: Source, strip: Strip, at: number): void {
    const { lows, highs, nans, type } = this;
    for (let from = 0, count = 0; from < strip.count; from += count) {
      const part = nextPart(source, strip, from, Kind.Number, count);
      const block =
        isBlock(part) && part.type.code === type.code && suitsKernels(part)
          ? part
          : this.converted(source, restOf(strip, from, Math.min(part.count, MOST_CONVERTED)));
      count = block.count;
      this.write(block, from % FAN_OUT, at + Math.floor(from / FAN_OUT), [lows, highs, nans]);
    }
    if (type.domain !== 'float' || source.domain !== 'bigint') return;
    // A wide Decimal's bound may have been rounded towards the middle of its block.
    for (let entry = at; entry < at + strip.count / FAN_OUT; entry++) {
      moveOutwards(lows.data as Float64Array, entry, -1);
      moveOutwards(highs.data as Float64Array, entry, 1);
    }
  }

  /**
   * Copies elements that the source cannot give as a block of the summary's type: all-null chunks,
   * and wide Decimals.
   */
  private converted(source: Source, strip: Strip): Block {
    const { type } = this;
    const data = new (storageOf(type))(strip.count);
    let valid: Uint8Array | undefined;
    for (let i = 0; i < strip.count; i++) {
      const key = source.key(positionIn(strip, i), Kind.Number);
      if (key === undefined) valid = withNullAt(valid, strip.count, i);
      else data[i] = type.big ? BigInt(key) : Number(key);
    }
    return blockOfCopy(data, type, valid, strip.count);
  }

  /** Writes the block's lows, highs and NaN flags to the three `parts`, from entry `at` on. */
  private write(
    block: Block,
    lead: number,
    at: number,
    parts: readonly (TypedSource | undefined)[],
  ): void {
    const places = parts.map((part) => (part ? part.data.byteOffset + at * part.type.bytes : -1));
    summarise(block, lead, this.bytes, places);
  }

  /**
   * The least or the greatest value from `start` up to `end`, provided that the summary is up to
   * date and exact. At each level it reads only the two ends of the range that no entry of the next
   * level covers.
   */
  bestBound(
    data: Source,
    strip: Strip,
    greatest: boolean,
    start: number,
    end: number,
  ): Key | undefined {
    const { starts, counts } = this;
    const goal = { greatest, nanWins: false };
    let best: Key | undefined;
    const offer = (level: number, from: number, to: number) => {
      if (from >= to) return;
      const count = asIndex(to - from);
      const first = asIndex(starts[level] + from);
      const part = level === 0 ? restOf(strip, first, count) : { offset: first, stride: 1, count };
      const source = level === 0 ? data : greatest ? this.highs : this.lows;
      const index = extremeIn(source, goal, part, Kind.Number);
      const key = index < 0 ? undefined : source.key(positionIn(part, index), Kind.Number);
      if (key !== undefined && beats(key, best, goal)) best = key;
    };
    for (let level = 0, from = start, to = end; ; level++) {
      const inner = Math.ceil(from / FAN_OUT);
      const outer = Math.floor(to / FAN_OUT);
      if (inner >= outer || level === counts.length - 1) {
        offer(level, from, to);
        return best;
      }
      offer(level, from, inner * FAN_OUT);
      offer(level, outer * FAN_OUT, to);
      from = inner;
      to = outer;
    }
  }
}

/** Moves a bound outwards if it may have been rounded: past 2^53, not every integer is a double. */
function moveOutwards(bounds: Float64Array, entry: number, sign: number): void {
  const size = Math.abs(bounds[entry]);
  if (size >= 2 ** 53 && size < Infinity) bounds[entry] += sign * size * 2 ** -51;
}
