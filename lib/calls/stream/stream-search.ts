// Searches the chunks of a stream as if they were one array. `scanner` and `first_in_stream` share it.
//
// A row's answer may depend on rows before it, as with a crossing, or after it, as with a sequence. A row is
// settled once the furthest row that it reads has come. So for each batch of rows, the search joins a copy of
// the earlier rows that are still needed to the batch, which stays in place. It compiles the condition for that
// joined array, and searches the rows that have become settled. Then it copies the rows that the next batch
// will need. A stretch, a running extreme and a partly matched sequence carry over from cursor to cursor.
//
//     const cursor = search.begin(batch);
//     ...searchRows(cursor)...
//     search.finish();

import { type Fields, toCount, toPositiveInteger } from '../../base/checks';
import { storageOf } from '../../base/dtypes';
import type { ElementType } from '../../base/element-types';
import type { Criterion } from '../../conditions/criterion';
import type { Reporting } from '../../conditions/reporting';
import { FORWARDS } from '../../geometry/direction';
import { checkReads } from '../../geometry/layout';
import { inCommonUnits } from '../../input/common-units';
import { type Input, inputOf, lineInput, wholeLine } from '../../input/input';
import { onColumns } from '../../input/searched';
import { columnPath } from '../../input/table';
import { compile } from '../../program/compile';
import type { Program } from '../../program/program';
import { Scope } from '../../program/scope';
import { Cursor } from '../../program/search/cursor';
import type { MatchList } from '../../program/search/match-list';
import { ConcatenatedSource } from '../../sources/concatenated';
import { TypedSource } from '../../sources/typed';
import { type Batch, Chunks } from './chunks';
import { KeptRows } from './kept-rows';
import { type Needs, needsOf } from './needs';

/** The options that `scanner` and `first_in_stream` both take. */
export const STREAM_OPTIONS = ['dtype', 'endian', 'byteOffset', 'stride', 'end', 'run'];

/** One column of the batch that is being searched, and the same behind the kept rows. */
interface Column {
  readonly fresh: Input;
  readonly joined: Input;
}

export class StreamSearch {
  readonly chunks: Chunks;
  /** How many rows it has taken. */
  length = 0;
  private readonly scope = new Scope();
  private readonly needs: Needs;
  private readonly kept: KeptRows[];
  /** The options `stride` and `end`, and how many elements come before the next that `stride` picks. */
  private readonly stride: number;
  private readonly end: number;
  private gap = 0;
  /** How many of the stream's rows are settled. */
  private settled = 0;
  private columns: readonly Column[] = [];
  private latest: Cursor | undefined = undefined;
  /** The element type of each column's latest rows, if they had one. */
  private types: readonly (ElementType | undefined)[] = [];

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
    this.kept = Array.from({ length: this.needs.names?.size ?? 1 }, () => new KeptRows());
  }

  /** Whether it has taken all the rows that the option `end` allows. */
  get isAtEnd(): boolean {
    return this.length === this.end;
  }

  /** Throws if the condition cannot be applied to such a batch. It changes nothing. */
  check(batch: Batch): void {
    this.compile(batch);
  }

  /**
   * Takes a batch, and returns a cursor on the rows that it settles. If the condition cannot be applied to
   * the batch, it throws with nothing changed.
   */
  begin(batch: Batch, found?: MatchList): Cursor {
    const { gap, stride } = this;
    const [given] = batch[0].shape;
    const picked = gap < given ? Math.ceil((given - gap) / stride) : 0;
    const count = Math.min(picked, this.end - this.length);
    const columns = batch.map((input, i) =>
      this.joined(this.kept[i], everyNth(input, gap, stride, count)),
    );
    const program = this.compile(columns.map(({ joined }) => joined));
    // A scanner would list a match for each row of such a batch, however long it is.
    if (found !== undefined && batch[0].stride[0] === 0) checkReads(count, 'a chunk');

    this.gap = gap + picked * stride - given;
    this.length += count;
    this.columns = columns;
    if (count > 0) this.types = batch.map(({ source }) => source.elementType);
    return this.cursorUpTo(this.length - this.needs.rowsAhead, program, found);
  }

  /** Call this once the cursor from `begin` has searched all its rows. It copies what the next batch will need. */
  finish(): void {
    this.latest?.catchUp();
    const needed = this.length - Math.max(this.settled - this.needs.rowsBack, 0);
    this.columns.forEach(({ fresh, joined }, i) => {
      const kept = this.kept[i];
      const [count] = fresh.shape;
      if (count === 0) return;
      if (needed <= count) kept.replaceWith(fresh, count - needed);
      else if (joined.units !== fresh.units || joined.units !== kept.units)
        kept.replaceWith(joined, joined.shape[0] - needed);
      else {
        kept.dropFirst(kept.length + count - needed);
        kept.append(fresh, 0);
      }
    });
  }

  /** After the last batch: a cursor on the rows that were waiting for later ones. Undefined if there are none. */
  beginRest(found?: MatchList): Cursor | undefined {
    if (this.settled === this.length) return undefined;
    const columns = this.kept.map((kept, i) => {
      const rows = kept.asInput();
      const type = this.types[i];
      // Rows with nulls are kept as a list. An empty chunk after them makes the condition see their own type.
      const none =
        type && lineInput(new TypedSource(new (storageOf(type))(0), type, 0), 0, rows.units);
      return none ? this.joined(kept, none).joined : rows;
    });
    return this.cursorUpTo(this.length, this.compile(columns), found);
  }

  /** The index in the stream at which a match begins, given the row of the cursor at which it was found. */
  static indexOf(cursor: Cursor, row: number): number {
    return cursor.index + cursor.reporter.beginningOf(row);
  }

  private joined(kept: KeptRows, fresh: Input): Column {
    if (kept.length === 0) return { fresh, joined: fresh };
    const [head, tail] = inCommonUnits(kept.asInput(), fresh);
    const source = new ConcatenatedSource(
      head.source,
      wholeLine(head),
      tail.source,
      wholeLine(tail),
    );
    return { fresh, joined: lineInput(source, kept.length + fresh.shape[0], tail.units) };
  }

  private compile(inputs: readonly Input[]): Program {
    const { names } = this.needs;
    if (names === undefined)
      return compile(
        inputs[0],
        this.criterion,
        { axis: undefined, reporting: this.reporting },
        this.scope,
      );
    const named = [...names.keys()].map(
      (name, i) => [name, { ...inputs[i], path: columnPath(name) }] as const,
    );
    const { input, criterion } = onColumns(this.criterion, new Map(named));
    return compile(input, criterion, { axis: undefined, reporting: this.reporting }, this.scope);
  }

  /** A cursor on the rows from the first that is not settled, up to this row of the stream. */
  private cursorUpTo(end: number, program: Program, found: MatchList | undefined): Cursor {
    const { latest } = this;
    const cursor = new Cursor(program, FORWARDS, found);
    const from = this.settled;
    this.settled = Math.max(end, from);
    cursor.index = this.length - cursor.length;
    cursor.select(from - cursor.index, this.settled - cursor.index, cursor.length);
    if (latest !== undefined) cursor.continueFrom(latest);
    this.latest = cursor;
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
