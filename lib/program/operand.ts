import type { Kind } from '../base/kinds';
import type { Test } from '../conditions/comparison';
import { type Block, partOfBlock, reversed } from '../geometry/block';
import { stepped } from '../geometry/strip';
import type { Input } from '../input/input';
import type { Summary } from '../scans/summary';
import type { Source } from '../sources/source';

/** What a leaf reads of an array: for each row, the element that is `shift` rows on. */
export class Operand {
  /** The position of index 0, and the way from there. Those of the searched array move from lane to lane. */
  offset: number;
  stride: number;
  /** All its elements by index, where many queries share a copy. */
  copy: Block | undefined = undefined;
  summary: Summary | undefined;
  /** For a source that gives marks: the one test that this operand serves. */
  test: Test | undefined = undefined;
  /** Whether it has an element for each query of `first_each`, and not for each row. Such an operand is a leaf's own. */
  isPerQuery = false;
  /** Whether the addon reads it. It has no use for a predicate's. */
  isRead = false;
  /** Whether a leaf could skip by a summary of it. */
  skips = false;

  // What `load` found: the block of the rows from `firstRow` upwards, and for marks the test that
  // stands in.
  block: Block | undefined = undefined;
  firstRow = 0;
  standIn: Test | undefined = undefined;

  /** `source` is the input's own, or its ticks as numbers. `number` is its place in the program. */
  constructor(
    readonly input: Input,
    readonly source: Source,
    readonly kind: Kind,
    readonly shift: number,
    readonly number: number,
    /** Whether no other leaf may share it. */
    readonly isOwn: boolean,
  ) {
    this.offset = input.offset;
    this.stride = input.stride[0];
    this.summary = source === input.source ? input.summary : undefined;
  }

  /** -1 for a row whose element would lie off the ends of a line of this length. */
  positionAt(row: number, length: number): number {
    const index = row + this.shift;
    return index < 0 || index >= length ? -1 : stepped(this.offset, index, this.stride);
  }

  /**
   * Gets the block for as many of the rows from `from` up to `to` as it can, from the near end on,
   * and returns how many those are. A tile has at most `most` elements.
   */
  load(from: number, to: number, reverse: boolean, length: number, most: number): number {
    const { shift } = this;
    const low = from + shift < 0 ? 0 - shift : from;
    const high = to + shift > length ? length - shift : to;
    if (low >= high) {
      this.block = undefined;
      return to - from;
    }
    const block = this.fetch((reverse ? high - 1 : low) + shift, high - low, reverse, most);
    if (block === undefined) {
      this.block = undefined;
      return 0;
    }
    const { count } = block;
    this.block = reverse ? reversed(block) : block;
    this.firstRow = reverse ? high - count : low;
    return count === high - low ? to - from : count + (reverse ? to - high : low - from);
  }

  /** Up to `count` elements from this index on, in the order of the search. */
  private fetch(index: number, count: number, reverse: boolean, most: number): Block | undefined {
    const { copy, test } = this;
    if (copy !== undefined) return partOfBlock(copy, index, count, reverse ? -1 : 1);
    const stride = reverse ? 0 - this.stride : this.stride;
    const strip = { offset: stepped(this.offset, index, this.stride), stride, count };
    if (test === undefined) return this.source.block(strip, this.kind, most);
    const marks = this.source.marks(test, strip, most);
    this.standIn = marks?.test;
    return marks?.block;
  }
}
