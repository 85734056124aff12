import type { Kind } from '../base/kinds';
import type { Test } from '../conditions/comparison';
import { type Block, partOfBlock } from '../geometry/block';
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
  /** Whether it has an element for each query of `first_each`, and not for each row. */
  isPerQuery = false;
  /** Whether the addon reads it. It has no use for a predicate's. */
  isRead = false;
  /** Whether a leaf could skip by a summary of it. */
  skips = false;

  // What `load` found: the block of the rows from `firstRow` on, in the order of the search, and
  // for marks the test that stands in.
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
    const { shift, source, test } = this;
    const low = Math.max(from, 0 - shift);
    const high = Math.min(to, length - shift);
    this.block = undefined;
    if (low >= high) return to - from;

    this.firstRow = reverse ? high - 1 : low;
    const index = this.firstRow + shift;
    const stride = reverse ? 0 - this.stride : this.stride;
    const strip = { offset: stepped(this.offset, index, this.stride), stride, count: high - low };
    let block: Block | undefined;
    if (this.copy !== undefined)
      block = partOfBlock(this.copy, index, strip.count, reverse ? -1 : 1);
    else if (test === undefined) block = source.block(strip, this.kind, most);
    else {
      const marks = source.marks(test, strip, most);
      block = marks?.block;
      this.standIn = marks?.test;
    }
    if (block === undefined) return 0;
    this.block = block;
    return block.count === strip.count
      ? to - from
      : block.count + (reverse ? to - high : low - from);
  }
}
