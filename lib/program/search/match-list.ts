import { allocateIndices } from '../../base/memory';

export const SPARE_LENGTH = 2048;
/** A predicate may start another search, which then takes a list of its own. */
const spareLists: Float64Array[] = [];

/** A new list would cost more than a short search. This one holds anything. */
export function borrowList(): Float64Array {
  return spareLists.pop() ?? new Float64Array(SPARE_LENGTH);
}

export function returnList(list: Float64Array): void {
  spareLists.push(list);
}

/** A list of rows or indices that grows as needed, up to `most`. */
export class Rows {
  private readonly borrowed = borrowList();
  data = this.borrowed;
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

  toArray(): Float64Array {
    return this.data.slice(0, this.length);
  }

  /** After this it must not be used. */
  release(): void {
    returnList(this.borrowed);
  }

  add(row: number): void {
    this.reserve();
    this.data[this.length++] = row;
  }
}
