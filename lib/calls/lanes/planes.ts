// The answers of a search along an axis: each lane's first match in one plane, its second in the next.

import type { Output } from '../../addon/entries';
import { allocateIndices } from '../../base/memory';

/** Each lane has room for `most` answers, which lie `plane` places apart. */
export interface PlaneOutput extends Output {
  readonly most: number;
  readonly plane: number;
}

export class Planes {
  data: Float64Array;
  /** How many planes the result has. */
  depth: number;

  /**
   * A plane has a place for each of `size` lanes. With a `depth` of Infinity, there are as many
   * planes as the fullest lane needs.
   */
  constructor(
    readonly size: number,
    depth: number,
  ) {
    this.depth = depth === Infinity ? 0 : depth;
    this.data = allocateIndices(this.depth * size);
  }

  /** Makes room for this many planes. New places hold -1. */
  reserve(depth: number): void {
    const { data, size } = this;
    if (depth * size <= data.length) return;
    this.data = allocateIndices(Math.max(depth * size, 2 * data.length)).fill(-1, data.length);
    this.data.set(data);
  }

  outputAt(at: number, most: number): PlaneOutput {
    return { data: this.data, at, most, plane: this.size };
  }

  write(plane: number, place: number, index: number): void {
    if (plane >= this.depth) {
      this.depth = plane + 1;
      this.reserve(this.depth);
    }
    this.data[plane * this.size + place] = index;
  }

  has(plane: number, place: number): boolean {
    return this.data[plane * this.size + place] >= 0;
  }

  /** How many of the `width` lanes from `place` on have a match in this plane. */
  count(plane: number, place: number, width: number): number {
    const { data } = this;
    let count = 0;
    for (let at = plane * this.size + place, end = at + width; at < end; at++)
      count += +(data[at] >= 0);
    return count;
  }

  /** The answers, without the room that no lane needed. */
  trimmed(): Float64Array {
    const length = this.depth * this.size;
    return length === this.data.length ? this.data : this.data.slice(0, length);
  }
}
