import { allocateIndices } from '../../base/memory';
import type { Reporting } from '../../conditions/reporting';
import { LONGEST_TILE } from '../../sources/tile';

/** V8 keeps a Float64Array of up to this length on its own heap. */
const SHORT = 8;

// Allocating a list would cost more than a short search, so lists are reused. A predicate may start
// another search while one is in use, so there may be several.
const spareLists: Float64Array[] = [];

/** A list with room for the rows of the longest tile. It still holds what its last user wrote. */
export function borrowList(): Float64Array {
  return spareLists.pop() ?? new Float64Array(LONGEST_TILE);
}

export function returnList(list: Float64Array): void {
  spareLists.push(list);
}

/** A list of rows or indices that grows as needed, up to `most`. */
export class MatchList {
  private readonly borrowed = borrowList();
  data = this.borrowed;
  length = 0;

  readonly details: Details | undefined;

  constructor(
    readonly most: number,
    reporting?: Reporting,
  ) {
    this.details = reporting?.details ? new Details(reporting.tracking?.ends === true) : undefined;
  }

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
    // `slice` is slow to make a short array.
    if (this.length > SHORT) return this.data.slice(0, this.length);
    const copy = new Float64Array(this.length);
    for (let i = 0; i < copy.length; i++) copy[i] = this.data[i];
    return copy;
  }

  /** After this it must not be used. */
  release(): void {
    returnList(this.borrowed);
    this.details?.parts.release();
    this.details?.lengths.release();
    this.details?.ends?.release();
  }

  add(row: number): void {
    this.reserve();
    this.data[this.length++] = row;
  }
}

/** The part and the length of each match in a list. */
class Details {
  readonly parts = new MatchList(Infinity);
  readonly lengths = new MatchList(Infinity);

  /** With the option `ends`: 1 for a row that ends an episode, and otherwise 0. */
  readonly ends: MatchList | undefined;

  constructor(hasEnds: boolean) {
    this.ends = hasEnds ? new MatchList(Infinity) : undefined;
  }

  add(part: number, length: number, isEnd: boolean): void {
    this.ends?.add(+isEnd);
    this.parts.add(part);
    this.lengths.add(length);
  }
}
