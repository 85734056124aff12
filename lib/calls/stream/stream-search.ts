// Searches the chunks of a stream as if they were one array. `scanner` and `first_in_stream` share it.
//
// A row's answer may depend on rows before it, as with a crossing, or after it, as with a sequence. A row is
// settled once the furthest row that it reads has come. So for each batch of rows, the search joins a copy of
// the earlier rows that are still needed to the batch, which stays in place unless it is short. It compiles the condition for that
// joined array, and searches the rows that have become settled. Then it copies the rows that the next batch
// will need. A stretch, a running extreme and a partly matched sequence carry over from cursor to cursor.
//
//     const cursor = search.begin(batch);
//     ...searchRows(cursor)...
//     search.finish();

import { type Fields, toCount, toPositiveInteger } from '../../base/checks';
import type { Criterion } from '../../conditions/criterion';
import type { Reporting } from '../../conditions/reporting';
import { FORWARDS } from '../../geometry/direction';
import { checkReads } from '../../geometry/layout';
import { type Input, inputOf } from '../../input/input';
import { named } from '../../input/named-input';
import { onColumns } from '../../input/searched';
import { compile } from '../../program/compile';
import type { Program } from '../../program/program';
import { Scope } from '../../program/scope';
import { Cursor } from '../../program/search/cursor';
import type { MatchList } from '../../program/search/match-list';
import type { ByteDecoder } from './bytes';
import { type Batch, Chunks } from './chunks';
import { type Needs, needsOf } from './needs';
import type { Extended } from './stream-column';
import { StreamColumn } from './stream-column';

/** The options that `scanner` and `first_in_stream` both take. */
export const STREAM_OPTIONS = ['dtype', 'endian', 'byteOffset', 'stride', 'end', 'run'];

/** All that a batch changes. Each batch makes a new one, so that an earlier one can be put back. */
interface Progress {
  /** How many rows have been taken, and how many of those are settled. */
  readonly length: number;
  readonly settled: number;
  /** How many elements come before the next that the option `stride` picks. */
  readonly gap: number;
  readonly columns: readonly StreamColumn[];
  readonly cursor: Cursor | undefined;
}

export class StreamSearch {
  readonly chunks: Chunks;
  private readonly scope = new Scope();
  private readonly needs: Needs;
  /** The options `stride` and `end`. */
  private readonly stride: number;
  private readonly end: number;
  private progress: Progress;
  /** The columns of the batch that is being searched, each behind its kept rows. */
  private extended: readonly Extended[] = [];

  constructor(
    private readonly criterion: Criterion,
    private readonly reporting: Reporting,
    options: Fields,
  ) {
    const { stride = 1, end = Infinity } = options;
    this.needs = needsOf(criterion, this.scope);
    this.chunks = new Chunks(options, this.needs);
    this.stride = toPositiveInteger(stride, 'options.stride');
    this.end = end === Infinity ? end : toCount(end, 'options.end');
    const columns = Array.from(
      { length: this.needs.names?.list.length ?? 1 },
      () => new StreamColumn(),
    );
    this.progress = { length: 0, settled: 0, gap: 0, columns, cursor: undefined };
  }

  /** How many rows it has taken. */
  get length(): number {
    return this.progress.length;
  }

  /** Whether it has taken all the rows that the option `end` allows. */
  get isAtEnd(): boolean {
    return this.length === this.end;
  }

  /** Throws if the condition cannot be applied to such a batch. It changes nothing. */
  check(batch: Batch): void {
    this.compile(batch);
  }

  /** Runs `work`, which takes batches. If that throws, the search is as it was before. */
  attempt<T>(work: () => T): T {
    const { progress } = this;
    const decoded = this.chunks.decoder?.progress;
    try {
      return work();
    } catch (error) {
      this.progress = progress;
      if (decoded) (this.chunks.decoder as ByteDecoder).progress = decoded;
      throw error;
    }
  }

  /** Gives back the memory that only going back to an earlier batch would need. */
  commit(): void {
    for (const column of this.progress.columns) column.compact();
  }

  /** Takes a batch, and returns a cursor on the rows that it settles. */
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
    if (found !== undefined && batch[0].stride[0] === 0) checkReads(count, 'a chunk');
    const inputs = this.extended.map(({ input }) => input);
    return this.advance(
      inputs,
      length + count,
      this.needs.rowsAhead,
      gap + picked * stride - given,
      found,
    );
  }

  /** Call this once the cursor from `begin` has searched all its rows. It copies what the next batch will need. */
  finish(): void {
    const { length, settled, gap, cursor } = this.progress;
    cursor?.catchUp();
    const needed = length - Math.max(settled - this.needs.rowsBack, 0);
    const columns = this.extended.map((column) => column.keepingLast(needed));
    this.progress = { length, settled, gap, columns, cursor };
  }

  /** After the last batch: a cursor on the rows that were waiting for later ones. Undefined if there are none. */
  beginRest(found?: MatchList): Cursor | undefined {
    const { length, settled, gap, columns } = this.progress;
    if (settled === length) return undefined;
    return this.advance(
      columns.map((column) => column.rest()),
      length,
      0,
      gap,
      found,
    );
  }

  /** The index in the stream at which a match begins, given the row of the cursor at which it was found. */
  static indexOf(cursor: Cursor, row: number): number {
    return cursor.index + cursor.reporter.beginningOf(row);
  }

  private compile(inputs: readonly Input[]): Program {
    const { names } = this.needs;
    const manner = { axis: undefined, reporting: this.reporting };
    if (names === undefined) return compile(inputs[0], this.criterion, manner, this.scope);
    const columns = inputs.map((input, i) => named(input, names.columnPaths[i]));
    const { input, criterion } = onColumns(this.criterion, names, columns);
    return compile(input, criterion, manner, this.scope);
  }

  /** The inputs end at row `length` of the stream. The cursor is on their rows that are not settled, but for the last `waiting`. */
  private advance(
    inputs: readonly Input[],
    length: number,
    waiting: number,
    gap: number,
    found: MatchList | undefined,
  ): Cursor {
    const { settled: from, columns, cursor: earlier } = this.progress;
    const cursor = new Cursor(this.compile(inputs), FORWARDS, found);
    const settled = Math.max(length - waiting, from);
    cursor.index = length - cursor.length;
    cursor.select(from - cursor.index, settled - cursor.index, cursor.length);
    if (earlier !== undefined) cursor.continueFrom(earlier);
    this.progress = { length, settled, gap, columns, cursor };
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
