// All that moves while a program searches: which line of the array it is on, how far it has got, and what
// it has loaded and found. A line is one lane along an axis, or else the whole array. Its rows count from 0.

import type { Test } from '../../conditions/comparison';
import type { Block } from '../../geometry/block';
import type { Direction } from '../../geometry/direction';
import { positionOfIndex } from '../../geometry/layout';
import { type IndexedStrip, type Strip, stepped } from '../../geometry/strip';
import type { Input } from '../../input/input';
import type { ReadBy } from '../../sources/source';
import { RunningExtreme } from '../pairs/running';
import type { Program } from '../program';
import { SequenceMatcher } from '../sequences/matcher';
import type { MatchList } from './match-list';
import { Reporter } from './reporter';

/** The block that an operand has for the current segment. */
export interface Loaded {
  /** Its elements are in the order of the search. */
  readonly block: Block;
  /** The row of the block's first element. */
  readonly row: number;
  /** For marks: the test that the block must pass in place of the leaf's own. */
  readonly test: Test | undefined;
  /** Where the addon takes many lanes or queries at once: how far each one's elements lie from those of the one before. */
  readonly gap: number;
}

/** The stage after the program, which keeps a state for each key: see tracking/tracker.ts. */
export interface Stage {
  /** The cursor of the option `until`, if that is a condition. */
  readonly until: Cursor | undefined;
  /** What reads the elements of its slowest array. */
  readonly readBy: ReadBy;
  /** Without `by`: whether the cursor's next row lies in an episode. */
  readonly isInEpisode: boolean;
  /** Does what `searchRows` does. */
  search(count: number): number;
}

export class Cursor {
  /** The number of rows in the line. */
  readonly length: number;
  /** Where the line lies in the searched array's source. */
  private offset: number;
  private readonly stride: number;
  /** A predicate gets `index + row * step` as a row's flat index. */
  index = 0;
  step = 1;
  /** Where the addon takes many lanes at once: the axis along which the others follow this line. */
  across: number | undefined = undefined;

  /** The next row to search, and how many rows are left from there on. */
  row = 0;
  left = 0;
  readonly reporter: Reporter;
  stage: Stage | undefined = undefined;
  /** A sequence must end before this row. */
  sequenceEnd = 0;
  /** By operand number. */
  readonly loaded: (Loaded | undefined)[];
  /** One for each of the program's `runningPairs`. */
  readonly extremes: RunningExtreme[] = [];

  /** One for each of the program's `sequences`. */
  readonly matchers: SequenceMatcher[] = [];

  constructor(
    readonly program: Program,
    readonly direction: Direction,
    found?: MatchList,
  ) {
    this.reporter = new Reporter(this, found);
    const { searched, operands, runningPairs, sequences } = program;
    this.length = searched.shape[program.axis];
    this.offset = searched.offset;
    this.stride = searched.stride[program.axis];
    this.loaded = new Array(operands.length);
    for (let i = 0; i < runningPairs.length; i++)
      this.extremes.push(new RunningExtreme(runningPairs[i]));
    for (let i = 0; i < sequences.length; i++)
      this.matchers.push(new SequenceMatcher(sequences[i]));
  }

  /** Moves to another lane. `select` must follow. */
  aim({ offset, index, step }: IndexedStrip): void {
    this.offset = offset;
    this.index = index;
    this.step = step;
    for (let i = 0; i < this.matchers.length; i++) this.matchers[i].forget();
  }

  /** Whether every row of the line has the same answer. */
  get hasRowsAlike(): boolean {
    return this.stride === 0 && this.program.answersRepeat;
  }

  /** Begins a new search, of the line's rows from `start` up to `end`. A sequence must end before `sequenceEnd`. */
  select(start: number, end: number, sequenceEnd = end): void {
    this.row = this.direction.firstOf(start, end);
    this.left = Math.max(end - start, 0);
    this.reporter.restartAt(this.row);
    this.sequenceEnd = sequenceEnd;
    for (let i = 0; i < this.extremes.length; i++) this.extremes[i].restartAt(this.row);
    const until = this.stage?.until;
    if (until === undefined) return;
    until.index = this.index;
    until.select(start, end, sequenceEnd);
  }

  /** Goes on where a cursor of the same condition has stopped in the earlier rows of a stream. Call it after `select`. */
  continueFrom(earlier: Cursor): void {
    const shift = this.index - earlier.index;
    this.reporter.continueFrom(earlier.reporter, shift);
    for (let i = 0; i < this.matchers.length; i++)
      this.matchers[i].continueFrom(earlier.matchers[i], shift);
    this.extremes.forEach((extreme, i) => {
      extreme.value = earlier.extremes[i].value;
      extreme.units = earlier.extremes[i].units;
    });
    this.stage?.until?.continueFrom(earlier.stage?.until as Cursor);
  }

  /** Moves past rows that have been searched. */
  advance(count: number): void {
    this.row = this.direction.advance(this.row, count);
    this.left -= count;
  }

  /** Moves past rows that are known not to match. */
  skip(count: number): void {
    if (count > 0) this.reporter.streak = 0;
    this.advance(count);
  }

  /** Brings the running extremes up to the next row. */
  catchUp(): void {
    for (let i = 0; i < this.extremes.length; i++) this.extremes[i].catchUp(this, this.row);
    this.stage?.until?.catchUp();
  }

  has(index: number): boolean {
    return index >= 0 && index < this.length;
  }

  /** Where the line's element with this index is, in the searched array or in another beside it. */
  positionOf(input: Input, index: number): number {
    const { searched, axis } = this.program;
    if (input === searched) return stepped(this.offset, index, this.stride);
    const offset = input.shape.length === 1 ? input.offset : positionOfIndex(input, this.index);
    return stepped(offset, index, input.stride[axis]);
  }

  /** `count` elements from this index on, in the order of the search. */
  stripOf(input: Input, index: number, count: number): Strip {
    const stride = input.stride[this.program.axis];
    return { offset: this.positionOf(input, index), stride: this.direction.along(stride), count };
  }
}
