// All that a tracked search remembers. A stream has one Memory, and a Tracker for each chunk.
import { allocateScratch } from '../../base/memory';
import type { Interval, Tracking } from '../../conditions/criterion';
import type { Base } from '../../conditions/moving';
import { RowMarks } from '../search/row-marks';
import { Clock } from './clock';
import { EarlierValues } from './earlier';
import { KeyIds } from './key-ids';
import { type StateColumn, States } from './states';
import { Room } from './tile';

export class Memory {
  readonly states: States;
  /** Without the option `by` there is one key, whose id is 0. */
  readonly keys: KeyIds | undefined;
  /** For each key, a sum of `Flag`s. */
  readonly flags: StateColumn;
  readonly hold: Clock | undefined;
  readonly spacing: Clock | undefined;
  /** Room for a tile's rows, which is reused. */
  readonly room = new Room();
  ids = NO_IDS;
  matches = NO_MARKS;
  endings = NO_MARKS;
  /** By the name of a series, and then by what is read of it. */
  private readonly earlier = new Map<unknown, Map<string, EarlierValues>>();
  private readonly allEarlier: EarlierValues[] = [];

  constructor({ by, hold, spacing }: Tracking, isStream: boolean) {
    const states = new States(isStream);
    // A `hold` of n rows counts its first row too, so its last row is only n - 1 rows further on.
    const clockFor = ({ times, length }: Interval, rowsCountedAtStart: number) =>
      new Clock(states, times ? undefined : Number(length) - rowsCountedAtStart, by !== undefined);
    this.states = states;
    this.keys = by && new KeyIds(states);
    this.flags = states.addColumn(0);
    this.hold = hold && clockFor(hold, 1);
    this.spacing = spacing && clockFor(spacing, 0);
    if (by === undefined) states.add();
    states.commit();
  }

  makeRoomFor(rows: number): void {
    if (this.matches.most >= rows) return;
    const most = Math.max(rows, 2 * this.matches.most);
    this.ids = allocateScratch(Int32Array, this.keys ? most : 0);
    this.endings = new RowMarks(most);
    this.matches = new RowMarks(most);
  }

  /** `name` is the same object for a column in every chunk. */
  earlierValuesOf(name: unknown, base: Base, rows: number): EarlierValues {
    const ofSeries = this.earlier.get(name) ?? new Map<string, EarlierValues>();
    let values = ofSeries.get(`${base} ${rows}`);
    if (values === undefined) {
      values = new EarlierValues(this.states, base, rows);
      this.earlier.set(name, ofSeries.set(`${base} ${rows}`, values));
      this.allEarlier.push(values);
    }
    return values;
  }

  commit(): void {
    this.states.commit();
    for (const values of this.allEarlier) values.committedSample = values.sample;
  }

  /** Puts back what the last `commit` left. */
  goBack(): void {
    this.keys?.dropFrom(this.states.committedCount);
    this.states.goBack();
    for (const values of this.allEarlier) values.sample = values.committedSample;
  }

  /** Undefined without the option `by`. */
  forgetBefore(row: number): unknown[] | undefined {
    return this.keys?.forgetBefore(row);
  }
}

const NO_IDS: Int32Array = new Int32Array(0);
const NO_MARKS = new RowMarks(0);
