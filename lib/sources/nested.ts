import { type ElementType, elementTypeOf } from '../base/element-types';
import { type Kind, takesNumbers } from '../base/kinds';
import { elementAt } from '../base/plain-array';
import { checkNotShrunk } from '../base/typed-array';
import { type Block, blockOf } from '../geometry/block';
import type { Nesting } from '../geometry/nesting';
import { type Strip, stepped, stripWithin } from '../geometry/strip';
import type { TypedArray } from '../types/arrays';
import { PlainSource } from './plain';

// A typed row is read in place if it has at least this many of a strip's elements. Shorter rows are
// copied into a tile together, which saves native calls.
const LEAST_IN_PLACE = 8;

/** An array of arrays, in row-major order. Its innermost rows may be TypedArrays. */
export class NestedSource extends PlainSource {
  /** The row that was reached last, and the position of its first element. */
  private row: ArrayLike<unknown> = [];
  private rowType: ElementType | undefined = undefined;
  private start: number;

  constructor(private readonly nesting: Nesting) {
    super([], 0, 'array');
    this.start = 0 - nesting.rowLength;
  }

  private reach(position: number): void {
    const { nesting, start } = this;
    if (position >= start && position < start + nesting.rowLength) return;
    const number = Math.floor(position / nesting.rowLength);
    const plain = nesting.plainRow(number);
    this.row = plain ?? nesting.row(number).data;
    this.rowType = plain ? undefined : elementTypeOf(this.row);
    this.start = number * nesting.rowLength;
  }

  protected override read(position: number): unknown {
    this.reach(position);
    const value = elementAt(this.row, position - this.start);
    // The user's code may have detached the row. A missing element must then not be taken for a
    // null.
    if (value === undefined && this.rowType !== undefined) this.checkIntact();
    return value;
  }

  override copyNumbers(
    { offset, stride }: Strip,
    from: number,
    to: number,
    out: Float64Array,
  ): number {
    if (this.failures) return from;
    const { rowLength } = this.nesting;
    let i = from;
    let position = stepped(offset, from, stride);
    try {
      while (i < to) {
        this.reach(position);
        const { row, start } = this;
        for (
          ;
          i < to && position >= start && position < start + rowLength;
          i++, position += stride
        ) {
          const value = elementAt(row, position - start);
          if (typeof value !== 'number') return i;
          out[i] = value;
        }
      }
    } catch (error) {
      this.keep(error, position);
    }
    return i;
  }

  protected override pathTo(position: number): string {
    const { nesting } = this;
    const row = Math.floor(position / nesting.rowLength);
    return `${nesting.pathTo(row)}[${position - row * nesting.rowLength}]`;
  }

  override block(strip: Strip, kind: Kind, most: number): Block | undefined {
    this.reach(strip.offset);
    const { row, rowType } = this;
    if (rowType !== undefined && takesNumbers(kind)) {
      const { offset, stride, count } = stripWithin(strip, this.start, this.nesting.rowLength);
      this.checkIntact();
      if (count >= LEAST_IN_PLACE) {
        return blockOf(row as TypedArray, rowType, undefined, offset, stride, count);
      }
    }
    return super.block(strip, kind, most);
  }

  // The other rows are checked when they are reached.
  override checkIntact(): void {
    const { row, nesting } = this;
    if (this.rowType !== undefined) checkNotShrunk(row as TypedArray, nesting.rowLength, 'array');
    else if (this.start >= 0) nesting.row(this.start / nesting.rowLength);
  }
}
