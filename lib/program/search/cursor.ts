// All that moves while a program searches: which line of the array it is on, how far it has got, and what
// it has loaded and found. A line is all of a 1-D array, or one lane or strip of an array with more
// dimensions. Its rows count from 0.

import type { Test } from '../../conditions/comparison';
import type { Block } from '../../geometry/block';
import type { Direction } from '../../geometry/direction';
import { type IndexedStrip, type Strip, stepped } from '../../geometry/strip';
import type { Input } from '../../input/input';
import { RunningExtreme } from '../pairs/running';
import type { Program } from '../program';
import { SequenceMatcher } from '../sequences/matcher';
import type { MatchList } from './match-list';

/** The block that an operand has for the current segment. */
export interface Loaded {
  /** Its elements are in the order of the search. */
  readonly block: Block;
  /** The row of the block's first element. */
  readonly row: number;
  /** For marks: the test that the block must pass in place of the leaf's own. */
  readonly test: Test | undefined;
}

export class Cursor {
  /** The number of rows in the line. */
  length: number;
  /** Where the line lies in the searched array's source. */
  private offset: number;
  private stride: number;
  /** A predicate gets `index + row * step` as a row's flat index. */
  index = 0;
  step = 1;

  /** The next row to search, and how many rows are left from there on. */
  row = 0;
  left = 0;
  /** For the option `run`: how many rows just before `row` have matched. */
  streak = 0;
  /** For the option `spacing`: the first row at which a match may be reported. */
  firstReportable = 0;
  /** A sequence must end before this row. */
  sequenceEnd = 0;
  /** By operand number. */
  readonly loaded: (Loaded | undefined)[];
  /** One for each of the program's `runningPairs`. */
  readonly extremes: RunningExtreme[] = [];

  /** One for each of the program's `sequences`. */
  readonly matchers: SequenceMatcher[] = [];

  /** With `found`, a search goes on until that list is full. Without it, a search stops at the first match. */
  constructor(
    readonly program: Program,
    readonly direction: Direction,
    readonly found: MatchList | undefined = undefined,
  ) {
    const { searched, operands, runningPairs, sequences } = program;
    this.length = searched.shape[0];
    this.offset = searched.offset;
    this.stride = searched.stride[0];
    this.loaded = new Array(operands.length);
    for (let i = 0; i < runningPairs.length; i++)
      this.extremes.push(new RunningExtreme(runningPairs[i]));
    for (let i = 0; i < sequences.length; i++)
      this.matchers.push(new SequenceMatcher(sequences[i]));
  }

  /** Moves to another line of the searched array. `select` must follow. */
  aim({ offset, stride, count, index, step }: IndexedStrip): void {
    this.length = count;
    this.offset = offset;
    this.stride = stride;
    this.index = index;
    this.step = step;
    for (let i = 0; i < this.matchers.length; i++) this.matchers[i].forget();
  }

  /** Whether every row of the line has the same answer. `select` then takes only the first. */
  get hasRowsAlike(): boolean {
    return this.stride === 0 && !this.program.dependsOnPosition;
  }

  /** Begins a new search, of the line's rows from `start` up to `end`. A sequence must end before `sequenceEnd`. */
  select(start: number, end: number, sequenceEnd = end): void {
    const count = Math.max(end - start, 0);
    this.row = this.direction.firstOf(start, end);
    this.left = this.hasRowsAlike ? Math.min(count, 1) : count;
    this.streak = 0;
    this.firstReportable = this.row;
    this.sequenceEnd = sequenceEnd;
    for (let i = 0; i < this.extremes.length; i++) this.extremes[i].restartAt(this.row);
  }

  /** Goes on where a cursor of the same condition has stopped in the earlier rows of a stream. Call it after `select`. */
  continueFrom(earlier: Cursor): void {
    const shift = this.index - earlier.index;
    this.streak = earlier.streak;
    this.firstReportable = earlier.firstReportable - shift;
    for (let i = 0; i < this.matchers.length; i++)
      this.matchers[i].continueFrom(earlier.matchers[i], shift);
    this.extremes.forEach((extreme, i) => {
      extreme.value = earlier.extremes[i].value;
      extreme.units = earlier.extremes[i].units;
    });
  }

  /** Moves past rows that have been searched. */
  advance(count: number): void {
    this.row = this.direction.advance(this.row, count);
    this.left -= count;
  }

  /** Moves past rows that are known not to match. */
  skip(count: number): void {
    if (count > 0) this.streak = 0;
    this.advance(count);
  }

  /** Brings the running extremes up to the next row. */
  catchUp(): void {
    for (let i = 0; i < this.extremes.length; i++) this.extremes[i].catchUp(this, this.row);
  }

  /** Notes that a row meets the condition, and returns whether the search stops there. */
  stopsAtMatch(row: number): boolean {
    const { program, found } = this;
    if (program.runLength > 0 && ++this.streak !== program.runLength) return false;
    if (found === undefined) return true;
    if (this.mayReport(row)) found.add(row);
    return found.isFull;
  }

  /** Whether the option `spacing` lets a match at this row be reported. If so, the next must keep its distance. */
  mayReport(row: number): boolean {
    const { direction } = this;
    if (direction.distance(this.firstReportable, row) < 0) return false;
    this.firstReportable = direction.advance(row, this.program.spacing);
    return true;
  }

  /** A stretch is found at the row that makes it long enough. This is the row where it begins. */
  beginningOf(row: number): number {
    return this.direction.advance(row, 0 - Math.max(this.program.runLength - 1, 0));
  }

  has(index: number): boolean {
    return index >= 0 && index < this.length;
  }

  /** Where the line's element with this index is, in the searched array or in another beside it. */
  positionOf(input: Input, index: number): number {
    return input === this.program.searched
      ? stepped(this.offset, index, this.stride)
      : stepped(input.offset, index, input.stride[0]);
  }

  /** `count` elements from this index on, in the order of the search. */
  stripOf(input: Input, index: number, count: number): Strip {
    const stride = input === this.program.searched ? this.stride : input.stride[0];
    return { offset: this.positionOf(input, index), stride: this.direction.along(stride), count };
  }
}
