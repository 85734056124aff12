import { stepped } from './strip';

/** Which way a search goes along a line. Code that asks this object needs no branch on `reverse`. */
export class Direction {
  /** What is added to a row to get the next one. */
  readonly sign: number;

  constructor(readonly reverse: boolean) {
    this.sign = reverse ? -1 : 1;
  }

  /** The row at which a search of the rows from `start` up to `end` begins. */
  firstOf(start: number, end: number): number {
    return this.reverse ? end - 1 : start;
  }

  /** The lowest of the `count` rows that a search visits from `row` on. */
  lowestOf(row: number, count: number): number {
    return this.reverse ? row - count + 1 : row;
  }

  /** The row that comes `count` rows after `row`. */
  advance(row: number, count: number): number {
    return this.reverse ? row - count : row + count;
  }

  /** How many rows `to` comes after `from`. It is negative if `to` comes first. */
  distance(from: number, to: number): number {
    return this.reverse ? from - to : to - from;
  }

  /** A stride between rising rows as a stride in the order of the search, or the other way round. */
  along(stride: number): number {
    return stepped(0, stride, this.sign);
  }
}

export const FORWARDS = new Direction(false);
const BACKWARDS = new Direction(true);

export function directionOf(reverse: boolean): Direction {
  return reverse ? BACKWARDS : FORWARDS;
}
