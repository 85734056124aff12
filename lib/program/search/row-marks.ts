import { allocateScratch } from '../../base/memory';

/** A bit for each of some consecutive rows. */
export class RowMarks {
  /** The same memory twice. The addon takes its output as doubles. */
  readonly room: Float64Array;
  readonly words: Int32Array;
  /** The row of the lowest bit. */
  first = 0;

  constructor(readonly most: number) {
    this.room = allocateScratch(Float64Array, Math.ceil(most / 64));
    this.words = new Int32Array(this.room.buffer, this.room.byteOffset, 2 * this.room.length);
  }

  restartAt(first: number, count: number): void {
    this.first = first;
    this.words.fill(0, 0, Math.ceil(count / 32));
  }

  add(row: number): void {
    const bit = row - this.first;
    this.words[bit >> 5] |= 1 << bit;
  }
}
