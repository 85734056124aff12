import { allocateIndices } from '../base/memory';

/** A list of rows or indices that grows as needed, up to `most`. */
export class Rows {
  data: Float64Array = new Float64Array(8);
  length = 0;

  constructor(readonly most: number) {}

  get isFull(): boolean {
    return this.length >= this.most;
  }

  /** Makes room for at least so many more, and returns how many more it can and may take. */
  reserve(least = 1): number {
    if (this.length + least > this.data.length) {
      const larger = allocateIndices(Math.max(this.length * 2, this.length + least));
      larger.set(this.data);
      this.data = larger;
    }
    return Math.min(this.data.length, this.most) - this.length;
  }

  add(row: number): void {
    this.reserve();
    this.data[this.length++] = row;
  }
}
