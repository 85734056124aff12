// Unpacks the numbers of plain arrays into a small Float64Array, which the kernels can read.

import { FLOAT64 } from '../base/element-types';
import { elementAt } from '../base/plain-array';
import { type Run, stepped } from '../geometry/run';
import * as floats from '../loops/unpack.ts?floats#copy';
import * as others from '../loops/unpack.ts?others#copy';
import { Bitmap } from './bitmap';
import { typedSourceOf } from './native';
import type { Share } from './source';

export const MOST_NUMBERS = 1024;

const { includes, slice } = Array.prototype;

export class NumberTile {
  count = 0;
  // Its own, since a getter of the array may start another search.
  private readonly numbers = spare.pop() ?? new Float64Array(MOST_NUMBERS);
  /** Where the rows are likeliest to have a float. */
  private floatColumn = 0;
  private valid: Uint8Array | undefined;

  /** Adds all of a short array, or nothing. */
  addRow(row: readonly unknown[], length: number): boolean {
    const { numbers, count } = this;
    // One row that V8 stores in another way would slow the loop for floats down for good.
    const ofFloats = isFloat(elementAt(row, this.floatColumn)) && !includes.call(row, null);
    let i = ofFloats ? floats.unpackRow(row, numbers, count) : 0;
    for (; i < length; i++) if (!this.put(elementAt(row, i), count + i)) return false;
    if (count === 0) this.floatColumn = Math.max(numbers.subarray(0, length).findIndex(isFloat), 0);
    this.count += length;
    return true;
  }

  add(value: unknown): boolean {
    if (!this.put(value, this.count)) return false;
    this.count++;
    return true;
  }

  /**
   * Fills the tile with a run of stride 1 or -1, up to the first value that it cannot hold. It reads
   * a copy, which V8 may box. `isGeneral` says that the array is known to hold more than numbers.
   */
  addStretch(array: readonly unknown[], { offset, stride, count }: Run, isGeneral: boolean): void {
    const low = stride < 0 ? offset - count + 1 : offset;
    const copy: unknown[] = slice.call(array, low, low + count);
    const unpack = isGeneral || copy.includes(null) ? others.unpackRun : floats.unpackRun;
    while (this.count < count) {
      const done = this.count;
      this.count += unpack(
        copy,
        stepped(offset - low, done, stride),
        stride,
        count - done,
        this.numbers,
        done,
      );
      // The array itself has the last word: the copy of a Proxy may be all holes.
      if (this.count < count && !this.add(elementAt(array, stepped(offset, this.count, stride))))
        return;
    }
  }

  private put(value: unknown, index: number): boolean {
    if (typeof value === 'number' || typeof value === 'boolean') this.numbers[index] = +value;
    else if (value === null || value === undefined) {
      this.valid ??= new Uint8Array(MOST_NUMBERS / 8).fill(255);
      this.valid[index >> 3] &= ~(1 << (index & 7));
    } else return false;
    return true;
  }

  /** What was added, if anything. It is good until the next tile is made. */
  finish(): Share | undefined {
    const { numbers, count, valid } = this;
    spare.push(numbers);
    if (count === 0) return undefined;
    const source = typedSourceOf(numbers, FLOAT64, count, valid && new Bitmap(valid, 0, count));
    return { source, offset: 0, stride: 1, count };
  }
}

function isFloat(value: unknown): boolean {
  return typeof value === 'number' && (value | 0) !== value;
}

const spare: Float64Array[] = [];
