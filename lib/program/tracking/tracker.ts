// The stage after the program, for the options `by`, `hold`, `until`, `ends` and a `spacing` in time.
//
// It takes a tile of rows at a time, in four passes:
//
// 1. key-column.ts turns each row's key into an id, and clock.ts reads each row's time.
// 2. earlier.ts turns `previous`, crossings and running limits into columns, which follow each key by itself.
// 3. The program marks the rows that meet the condition, and a second program those that meet `until`.
// 4. fold.ts folds the marks into the state of each key, and reports the matches.
//
// Marking evaluates rows that the fold may never ask about. That must not be seen, so it is left out if there is
// a predicate, and for a tile in which it throws. The fold then has the plain evaluator take each row.
import { type Criterion, type Tracked, untilOf } from '../../conditions/criterion';
import type { Base } from '../../conditions/moving';
import type { Reporting } from '../../conditions/reporting';
import { FORWARDS } from '../../geometry/direction';
import type { Input } from '../../input/input';
import {
  checkStillThere,
  type NamedInput,
  requireLength,
  toNamedInput,
} from '../../input/named-input';
import { ReadBy } from '../../sources/source';
import { FIRST_TILE, LONGEST_TILE } from '../../sources/tile';
import { compile } from '../compile';
import type { EarlierByKey } from '../draft';
import type { RunningExtreme } from '../pairs/running';
import { checkArraysIntact, slowestReader } from '../program';
import type { Scope } from '../scope';
import { Cursor, type Stage } from '../search/cursor';
import { describeMatch } from '../search/describe';
import { rowMatches } from '../search/evaluate';
import type { MatchList } from '../search/match-list';
import type { RowMarks } from '../search/row-marks';
import { runProgram } from '../search/search';
import { EarlierColumn, type EarlierValues } from './earlier';
import { endsSomething, Flag, fold, type Rows } from './fold';
import { KeyColumn } from './key-column';
import type { Memory } from './memory';
import { Tile } from './tile';

/** Where nothing is copied, a longer tile saves native calls. The second program must still find its rows in the cache. */
const LONGEST_MARKED = 2 ** 15;
/** A condition with thousands of moving limits gets shorter tiles, so that all their columns hold at most this many values. */
const MOST_COPIED = 2 ** 22;

export class Tracker implements Stage, Rows, EarlierByKey {
  readonly cursor: Cursor;
  readonly until: Cursor | undefined;
  private readonly tile = new Tile();
  private readonly keys: KeyColumn | undefined;
  private readonly holdTimes: NamedInput | undefined;
  private readonly spacingTimes: NamedInput | undefined;
  private readonly earlier = new Map<EarlierValues, EarlierColumn>();
  /** The arrays that the tracker reads itself. */
  private readonly inputs: Input[] = [];
  private readonly mayMark: boolean;
  /** Whether only the marked rows need their keys. */
  private readonly skipsKeys: boolean;
  private readonly longestTile: number;
  private tileLength: number;

  constructor(
    input: Input,
    private readonly tracked: Tracked,
    reporting: Reporting,
    scope: Scope,
    private readonly memory: Memory,
    private readonly found: MatchList | undefined,
  ) {
    const { by, hold, spacing } = tracked;
    const options = { axis: undefined, reporting, byKey: by && this };
    const cursorOn = (criterion: Criterion) =>
      new Cursor(compile(input, criterion, options, scope), FORWARDS);
    const until = untilOf(tracked);
    this.cursor = cursorOn(tracked);
    this.cursor.stage = this;
    this.until = until && cursorOn(until);

    const [keys, holdTimes, spacingTimes] = [by, hold?.times, spacing?.times].map((argument) => {
      const column = argument && toNamedInput(argument, "a column's name or an array");
      if (column !== undefined) {
        requireLength(column, this.cursor.length, 'array');
        this.inputs.push(column);
      }
      return column;
    });
    this.keys = keys && memory.keys && new KeyColumn(keys, memory.keys);
    this.holdTimes = holdTimes;
    this.spacingTimes = spacingTimes;
    if (hold && holdTimes) memory.hold?.measure(holdTimes, hold.length);
    if (spacing && spacingTimes) memory.spacing?.measure(spacingTimes, spacing.length);

    this.mayMark = !this.cursor.program.hasPredicate && !this.until?.program.hasPredicate;
    const needsEveryKey =
      memory.states.lastRows ||
      memory.spacing?.countsEveryRow ||
      this.earlier.size > 0 ||
      endsSomething(tracked) ||
      until;
    this.skipsKeys =
      this.mayMark && keys !== undefined && keys.domain !== 'mixed' && !needsEveryKey;
    const copied = this.inputs.length;
    this.longestTile =
      copied > 0 ? Math.min(LONGEST_TILE, Math.ceil(MOST_COPIED / copied)) : LONGEST_MARKED;
    this.tileLength =
      found?.most === Infinity ? this.longestTile : Math.min(FIRST_TILE, this.longestTile);
  }

  get readBy(): ReadBy {
    const cursors = this.until ? [this.cursor, this.until] : [this.cursor];
    const readers = [
      ...cursors.map(({ program }) => slowestReader(program)),
      ...this.inputs.map(({ source }) => source.readBy),
    ];
    return readers.reduce((one, other) => Math.max(one, other), ReadBy.Loops);
  }

  get isInEpisode(): boolean {
    return (this.memory.flags.numbers[0] & Flag.InEpisode) !== 0;
  }

  columnOf(series: Input, base: Base, rows: number): Input {
    const path = 'path' in series ? series.path : undefined;
    const values = this.memory.earlierValuesOf(path, base, rows);
    let column = this.earlier.get(values);
    if (column === undefined) {
      column = new EarlierColumn(values, series, `${path ?? 'array'}`);
      this.earlier.set(values, column);
      this.inputs.push(series);
    }
    return column.input;
  }

  search(count: number): number {
    const { cursor, until, tile } = this;
    try {
      for (let left = count; left > 0; left -= tile.count) {
        tile.row = cursor.row;
        tile.index = cursor.index + cursor.row;
        tile.count = Math.min(left, this.tileLength);
        this.tileLength = Math.min(4 * this.tileLength, this.longestTile);
        const stop = fold(tile, this.tracked, this.memory, this.prepareTile(), this);
        if (stop >= 0) return tile.row + stop;
        if (tile.failure) throw tile.failure.error;
        cursor.advance(tile.count);
        until?.advance(tile.count);
      }
      return -1;
    } catch (error) {
      // If the caller's code has detached an array meanwhile, that is the cause to report.
      for (const input of this.inputs) if ('path' in input) checkStillThere(input as NamedInput);
      checkArraysIntact(cursor.program);
      throw error;
    }
  }

  matchesAt(i: number): boolean {
    return rowMatches(this.cursor, this.tile.row + i);
  }

  endsAt(i: number): boolean {
    return rowMatches(this.until as Cursor, this.tile.row + i);
  }

  report(i: number, isEnd: boolean): boolean {
    const { found } = this;
    if (found === undefined) return true;
    const row = this.tile.row + i;
    if (found.details !== undefined) {
      const cursor = isEnd ? this.until : this.cursor;
      const { part, length } = cursor ? describeMatch(cursor, row) : { part: 0, length: 1 };
      found.details.add(part, length, isEnd);
    }
    found.add(row);
    return found.isFull;
  }

  /** Makes the first three passes. Returns whether the rows are marked. */
  private prepareTile(): boolean {
    const { tile, memory, keys } = this;
    memory.makeRoomFor(tile.count);
    const ids = keys && memory.ids;
    const room = memory.room.for(keys ? 2 * tile.count : 2);
    const areMarkedFirst = this.skipsKeys && this.markAll();
    keys?.read(tile, memory.ids, room, areMarkedFirst ? memory.matches.words : undefined);
    memory.states.touch(tile, ids, room);
    memory.hold?.read(tile, this.holdTimes, ids);
    memory.spacing?.read(tile, this.spacingTimes, ids);
    for (const column of this.earlier.values()) column.advance(tile, memory.ids);
    return this.skipsKeys ? areMarkedFirst : this.mayMark && this.markAll();
  }

  private markAll(): boolean {
    const { cursor, until, memory } = this;
    return (
      this.mark(cursor, memory.matches) && (until === undefined || this.mark(until, memory.endings))
    );
  }

  /** Returns false if the program throws. Either way the cursor stays at the tile's first row, from which the fold may ask it about single rows. */
  private mark(cursor: Cursor, marks: RowMarks): boolean {
    const { row, left, reporter, extremes } = cursor;
    const { count } = this.tile;
    let before: readonly RunningExtreme[] = [];
    try {
      cursor.catchUp();
      before = extremes.map((extreme) => extreme.copy());
      marks.restartAt(row, count);
      reporter.marks = marks;
      cursor.left = count;
      runProgram(cursor, count);
      return true;
    } catch {
      return false;
    } finally {
      reporter.marks = undefined;
      cursor.row = row;
      cursor.left = left;
      before.forEach((extreme, i) => {
        extremes[i] = extreme;
      });
    }
  }
}
