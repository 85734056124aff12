// Searches the chunks of a stream as if they were one array. `scanner` and `first_in_stream` share it.
//
// A row's answer may depend on rows before it, as with a crossing, or after it, as with a sequence. A row is
// settled once no row to come can change its answer: see undecided.ts. So for each batch of rows, the search joins a copy of
// the earlier rows that are still needed to the batch, which stays in place unless it is short. It compiles the condition for that
// joined array, and searches the rows that have become settled. Then it copies the rows that the next batch
// will need. A stretch, a running extreme and a partly matched sequence carry over from cursor to cursor.
//
//     const cursor = search.begin(batch);
//     do { ...searchRows(cursor)... } while (search.goesOn());
//     search.finish();

import { type Fields, toCount, toPositiveInteger } from '../../base/checks';
import type { Criterion, Tracked } from '../../conditions/criterion';
import type { Reporting } from '../../conditions/reporting';
import { withTracking } from '../../conditions/tracking';
import { FORWARDS } from '../../geometry/direction';
import { checkReads } from '../../geometry/layout';
import { type Input, inputOf } from '../../input/input';
import { named } from '../../input/named-input';
import { ONE_MATCH_OPTIONS } from '../../input/options';
import { onColumns } from '../../input/searched';
import { compile } from '../../program/compile';
import { Scope } from '../../program/scope';
import { Cursor } from '../../program/search/cursor';
import type { MatchList } from '../../program/search/match-list';
import { Memory } from '../../program/tracking/memory';
import { Tracker } from '../../program/tracking/tracker';
import type { ByteDecoder } from './bytes';
import { type Batch, Chunks } from './chunks';
import { type Needs, needsOf } from './needs';
import type { Extended } from './stream-column';
import { StreamColumn } from './stream-column';
import { Frontier } from './undecided';

/** The options that `scanner` and `first_in_stream` both take. */
export const STREAM_OPTIONS = [
  'dtype',
  'endian',
  'byteOffset',
  'stride',
  'end',
  ...ONE_MATCH_OPTIONS,
];

/** All that a batch changes. Each batch makes a new one, so that an earlier one can be put back. */
interface Progress {
  /** How many rows have been taken, and how many of those are settled. */
  readonly length: number;
  readonly settled: number;
  /** How many elements come before the next that the option `stride` picks. */
  readonly gap: number;
  readonly columns: readonly StreamColumn[];
  readonly cursor: Cursor | undefined;
  readonly frontier: Frontier | undefined;
}

export class StreamSearch {
  readonly chunks: Chunks;
  /** The state of each key, if the options need one. It has its own way to go back. */
  readonly memory: Memory | undefined;
  private readonly criterion: Criterion;
  private readonly scope = new Scope();
  private readonly needs: Needs;
  /** The options `stride` and `end`. */
  private readonly stride: number;
  private readonly end: number;
  private progress: Progress;
  /** The columns of the batch that is being searched, each behind its kept rows. */
  private extended: readonly Extended[] = [];

  constructor(
    condition: Criterion,
    readonly reporting: Reporting,
    options: Fields,
  ) {
    const { stride = 1, end = Infinity } = options;
    this.criterion = withTracking(condition, reporting.tracking);
    this.memory = reporting.tracking && new Memory(reporting.tracking, true);
    this.needs = needsOf(this.criterion, this.scope);
    this.chunks = new Chunks(options, this.needs);
    this.stride = toPositiveInteger(stride, 'options.stride');
    this.end = end === Infinity ? end : toCount(end, 'options.end');
    const columns = Array.from(
      { length: this.needs.names?.list.length ?? 1 },
      () => new StreamColumn(),
    );
    this.progress = {
      length: 0,
      settled: 0,
      gap: 0,
      columns,
      cursor: undefined,
      frontier: undefined,
    };
  }

  /** How many rows it has taken. */
  get length(): number {
    return this.progress.length;
  }

  /** The first row at which a match may still be reported. A stretch that is still too short begins before the settled rows end. */
  get firstUndecided(): number {
    const { settled, cursor, frontier } = this.progress;
    const streak = frontier && cursor ? cursor.reporter.streak : 0;
    return streak < this.reporting.run ? settled - streak : settled;
  }

  /** Whether it has taken all the rows that the option `end` allows. */
  get isAtEnd(): boolean {
    return this.length === this.end;
  }

  /** Throws if the condition cannot be applied to such a batch. It changes nothing. */
  check(batch: Batch): void {
    this.cursorOn(batch, undefined);
  }

  /** Runs `work`, which takes batches. If that throws, the search is as it was before. */
  attempt<T>(work: () => T): T {
    const { progress } = this;
    const decoded = this.chunks.decoder?.progress;
    try {
      return work();
    } catch (error) {
      this.progress = progress;
      this.memory?.goBack();
      if (decoded) (this.chunks.decoder as ByteDecoder).progress = decoded;
      throw error;
    }
  }

  /** Gives back the memory that only going back to an earlier batch would need. */
  commit(): void {
    for (const column of this.progress.columns) column.compact();
    this.memory?.commit();
  }

  /** Takes a batch, and returns a cursor on the first rows that it settles. */
  begin(batch: Batch, found?: MatchList): Cursor {
    const { stride } = this;
    const { gap, length, columns } = this.progress;
    const [given] = batch[0].shape;
    const picked = gap < given ? Math.ceil((given - gap) / stride) : 0;
    const count = Math.min(picked, this.end - length);
    this.extended = batch.map((input, i) =>
      columns[i].extendedBy(everyNth(input, gap, stride, count)),
    );
    // A scanner would list a match for each row of such a batch, however long it is.
    if (found?.most === Infinity && batch[0].stride[0] === 0) checkReads(count, 'a chunk');
    const inputs = this.extended.map(({ input }) => input);
    return this.advance(
      inputs,
      length + count,
      length + count === this.end,
      gap + picked * stride - given,
      found,
    );
  }

  /** Call this once the cursor has searched its rows. It gives the cursor the next settled rows, and returns whether there are any. */
  goesOn(): boolean {
    const { frontier } = this.progress;
    const cursor = this.progress.cursor as Cursor;
    if (frontier === undefined || cursor.row === cursor.length) return false;
    // A row that could not be reported need not wait for its answer.
    const heldOff = this.reporting.run === 0 ? cursor.reporter.rowsHeldOff(cursor.row) : 0;
    cursor.left = frontier.firstInDoubt(Math.min(cursor.row + heldOff, cursor.length)) - cursor.row;
    if (cursor.left === 0 && !frontier.isUndecided(cursor.row)) cursor.left = 1;
    return cursor.left > 0;
  }

  /** Call this once the batch has no more settled rows. It copies what the next batch will need. */
  finish(): void {
    const { length, gap, frontier } = this.progress;
    const cursor = this.progress.cursor as Cursor;
    cursor.catchUp();
    const settled = cursor.index + cursor.row;
    const needed = length - Math.max(settled - this.needs.rowsBack, 0);
    const columns = this.extended.map((column) => column.keepingLast(needed));
    this.progress = { length, settled, gap, columns, cursor, frontier };
  }

  /** After the last batch: a cursor on the rows that were waiting for later ones. Undefined if there are none. */
  beginRest(found?: MatchList): Cursor | undefined {
    const { length, settled, gap, columns } = this.progress;
    const rest =
      settled < length
        ? this.advance(
            columns.map((column) => column.rest()),
            length,
            true,
            gap,
            found,
          )
        : undefined;
    this.progress = { ...this.progress, settled: length, frontier: undefined };
    return rest;
  }

  /** The index in the stream at which a match begins, given the row of the cursor at which it was found. */
  static indexOf(cursor: Cursor, row: number): number {
    return cursor.index + cursor.reporter.beginningOf(row);
  }

  private cursorOn(inputs: readonly Input[], found: MatchList | undefined): Cursor {
    const {
      needs: { names },
      reporting,
      scope,
      memory,
    } = this;
    const { input, criterion } =
      names === undefined
        ? { input: inputs[0], criterion: this.criterion }
        : onColumns(
            this.criterion,
            names,
            inputs.map((column, i) => named(column, names.columnPaths[i])),
          );
    return memory
      ? new Tracker(input, criterion as Tracked, reporting, scope, memory, found).cursor
      : new Cursor(
          compile(input, criterion, { axis: undefined, reporting }, scope),
          FORWARDS,
          found,
        );
  }

  /** The inputs end at row `length` of the stream. Unless that `isLast`, the cursor stops before the first row in doubt. */
  private advance(
    inputs: readonly Input[],
    length: number,
    isLast: boolean,
    gap: number,
    found: MatchList | undefined,
  ): Cursor {
    const { settled, columns, cursor: earlier } = this.progress;
    const cursor = this.cursorOn(inputs, found);
    cursor.index = length - cursor.length;
    cursor.select(settled - cursor.index, cursor.length);
    if (earlier !== undefined) cursor.continueFrom(earlier);
    const frontier = isLast
      ? undefined
      : new Frontier(cursor, this.needs.rowsAhead, this.progress.frontier);
    if (frontier) cursor.left = frontier.firstInDoubt(cursor.row) - cursor.row;
    this.progress = { length, settled, gap, columns, cursor, frontier };
    return cursor;
  }
}

/** `count` of a 1-D input's elements, `step` apart, from index `first` on. */
function everyNth(input: Input, first: number, step: number, count: number): Input {
  if (count === input.shape[0]) return input;
  const [stride] = input.stride;
  const geometry = {
    shape: [count],
    stride: [count > 1 ? stride * step : 1],
    offset: input.offset + first * stride,
  };
  return inputOf(input.source, geometry, input.units);
}
