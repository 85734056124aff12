// Unpacks the numbers of plain arrays into a small Float64Array, which the kernels can read.
import { ABSENT_KEY } from '../base/checks';
import { FLOAT64 } from '../base/element-types';
import { Kind } from '../base/kinds';
import { elementAt } from '../base/plain-array';
import type { Run } from '../geometry/run';
import { Bitmap } from './bitmap';
import { typedStoreOf } from './native';
import type { Share } from './piecewise';

export const MOST_NUMBERS = 1024;

const { at, concat, slice } = Array.prototype;
// biome-ignore lint/suspicious/noSparseArray: its hole makes every copy one of V8's three holey kinds
const HOLE = [,];

// `at` never boxes an array, and is twice as fast as `elementAt` while V8 can list the kinds of
// array that it has seen. Past that it is six times slower. Before V8 13 the list has room for four,
// and there are six.
const AT_SUITS_ROWS = Number.parseInt(process.versions.v8, 10) >= 13;

export class NumberTile {
  count = 0;
  // Its own, since a getter of the array may start another search.
  private readonly numbers = spare.pop() ?? new Float64Array(MOST_NUMBERS);
  private valid: Uint8Array | undefined;

  /** Adds a run of a short array, up to the first element that is no number, boolean or null. */
  addRow(row: readonly unknown[], offset: number, stride: number, count: number): boolean {
    const { numbers } = this;
    void (row as Hinted)[ABSENT_KEY];
    for (let i = 0, position = offset; i < count; i++, position += stride) {
      const value = AT_SUITS_ROWS ? at.call(row, position) : elementAt(row, position);
      if (typeof value === 'number') numbers[this.count++] = value;
      else if (!this.addOther(value)) return false;
    }
    return true;
  }

  /** The same for a run of stride 1 or -1 in a long array. It reads a copy, whose kind is known. */
  addStretch(array: readonly unknown[], { offset, stride, count }: Run): void {
    const { numbers } = this;
    const low = stride < 0 ? offset - count + 1 : offset;
    const copy: readonly unknown[] = concat.call(HOLE, slice.call(array, low, low + count));
    for (let i = 0, position = offset - low + 1; i < count; i++, position += stride) {
      // The array itself has the last word on a hole: it may be a Proxy.
      const value = copy.at(position) ?? elementAt(array, offset + i * stride);
      if (typeof value === 'number') numbers[this.count++] = value;
      else if (!this.addOther(value)) return;
    }
  }

  private addOther(value: unknown): boolean {
    if (typeof value === 'boolean') this.numbers[this.count++] = +value;
    else if (value === null || value === undefined) {
      this.valid ??= new Uint8Array(MOST_NUMBERS / 8).fill(255);
      this.valid[this.count >> 3] &= ~(1 << (this.count++ & 7));
    } else return false;
    return true;
  }

  /** What was added, if anything. It is good until the next tile is made. */
  finish(): Share | undefined {
    const { numbers, count, valid } = this;
    spare.push(numbers);
    if (count === 0) return undefined;
    const store = typedStoreOf(numbers, FLOAT64, count, valid && new Bitmap(valid, 0, count));
    return { store, offset: 0, stride: 1, count };
  }
}

type Hinted = { [ABSENT_KEY]?: never };

const spare: Float64Array[] = [];

/** Whether the elements that a search of this kind accepts are mostly numbers. */
export function suitsNumberTile(kind: Kind): boolean {
  return kind === Kind.Number || kind === Kind.Any;
}
