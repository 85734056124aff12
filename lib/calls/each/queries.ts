// Answers the queries of `first_each`.
//
// If every array is one block, the addon takes all the queries in one call. Otherwise each query is a
// search of its own. Either way, a query whose answer is far off reads many rows, and many such queries
// would take quadratic time. So the queries get a budget of rows, which costs as much as precomputing would.
// If they use it up, the arrays are copied and summarised, and the remaining queries skip by the summaries.
// Queries with the same limits need no summary: see all-matches.ts.
// shared-parts.ts serves the parts of a condition that a summary of their own arrays cannot rule out.

import { allocateIndices } from '../../base/memory';
import type { Criterion } from '../../conditions/criterion';
import { partOfBlock } from '../../geometry/block';
import { type Direction, directionOf } from '../../geometry/direction';
import { mostRowsOf, type Ranges, rowAt } from '../../geometry/ranges';
import { type Input, wholeLine } from '../../input/input';
import { compile, PLAIN_SEARCH } from '../../program/compile';
import { Role } from '../../program/operands';
import { blocksSuitAddon } from '../../program/pairs/type-check';
import type { Scope } from '../../program/scope';
import { Cursor } from '../../program/search/cursor';
import { executeRanges } from '../../program/search/encode';
import { loadSegment } from '../../program/search/load';
import { firstRow } from '../../program/search/search';
import { wholeBlock } from '../../strips/blocks';
import { isSummarised } from '../../strips/summary';
import { answerFromList } from './all-matches';
import type { QueryLimits } from './limits';
import { PRECOMPUTE_COST_IN_SCANS, precomputeOperands } from './precompute';
import { splitOffRunning, withBoundsApart, withSharedPartsMarked } from './shared-parts';

// What a query costs besides the rows that it reads, counted in rows: inside one native call, and as a
// search of its own. Higher values precompute sooner, which helps many queries and is wasted on a few.
const QUERY_COST_IN_ADDON = 32;
const QUERY_COST_BY_ITSELF = 256;
/** Listing all the matches, or answering the queries in two parts, costs about as much as reading this many rows for each. */
const REARRANGING_COST = 512;
/** In ranges of up to this many rows, a summary has nothing to skip. */
const MOST_ROWS_WITHOUT_SUMMARY = 64;

export class Queries {
  private readonly direction: Direction;
  /** Its program serves all the queries. */
  private cursor: Cursor;
  /** Whether the cursor has a block for every row and every query, so that one native call can answer all. */
  private isLoaded: boolean;
  /** Whether the queries differ only in their ranges, so that what one finds holds for the others. */
  private readonly haveSameLimits: boolean;

  constructor(
    private readonly input: Input,
    private criterion: Criterion,
    private readonly limits: QueryLimits,
    private readonly scope: Scope,
    reverse: boolean,
  ) {
    this.direction = directionOf(reverse);
    this.cursor = this.cursorFor(criterion);
    this.haveSameLimits =
      limits.lists.length === 0 && this.cursor.program.runningPairs.length === 0;
    this.isLoaded = this.loadAll(0);
  }

  answerAll(ranges: Ranges, indices: Float64Array): void {
    const { count } = ranges;
    const budget = this.budgetFor(ranges);
    let done = budget > 0 ? this.answer(ranges, indices, 0, budget) : 0;
    if (done === count) return;

    const given = withBoundsApart(this.criterion);
    this.precompute(given);
    const secondBudget = this.cursor.length + REARRANGING_COST * count;
    if (this.haveSameLimits) {
      // The addon's own KnownGap serves queries that come in order.
      if (this.isLoaded) done = this.answer(ranges, indices, done, secondBudget);
      if (done < count) answerFromList(this.cursor.program, ranges, done, indices);
      return;
    }
    // Each half of a split condition reads rows past the other half's match. An element of a wrong kind
    // there must not throw, so the condition is split only if every row has been loaded without an error.
    const parts = this.isLoaded ? splitOffRunning(given) : undefined;
    done = this.answer(ranges, indices, done, parts ? secondBudget : Infinity);
    if (parts && done < count) this.answerInParts(parts, ranges, indices);
  }

  private precompute(given: Criterion): void {
    const { input, scope } = this;
    const { length } = this.cursor;
    if (!this.haveSameLimits && isSummarised(length)) {
      this.criterion = withSharedPartsMarked(input, given, scope);
      this.cursor = this.cursorFor(this.criterion);
    }
    precomputeOperands(this.cursor.program, scope);
    this.cursor = this.cursorFor(this.criterion);
    // A source's own marks are not precomputed, so this makes them, as one tile for all the rows.
    this.isLoaded = this.loadAll(length);
  }

  /** Searches for each of two criteria separately, and gives each query the nearer of its two matches. */
  private answerInParts(
    parts: [Criterion, Criterion],
    ranges: Ranges,
    indices: Float64Array,
  ): void {
    const others = allocateIndices(ranges.count);
    parts.forEach((part, i) => {
      new Queries(this.input, part, this.limits, this.scope, ranges.reverse).answerAll(
        ranges,
        i === 0 ? indices : others,
      );
    });
    for (let k = 0; k < ranges.count; k++) {
      const isNearer = indices[k] < 0 || this.direction.distance(others[k], indices[k]) > 0;
      if (others[k] >= 0 && isNearer) indices[k] = others[k];
    }
  }

  private cursorFor(criterion: Criterion): Cursor {
    return new Cursor(compile(this.input, criterion, PLAIN_SEARCH, this.scope), this.direction);
  }

  /** How many rows the queries may read before their arrays are precomputed. */
  private budgetFor(ranges: Ranges): number {
    const areShort = this.isLoaded && mostRowsOf(ranges) <= MOST_ROWS_WITHOUT_SUMMARY;
    if (areShort || this.cursor.hasRowsAlike) return Infinity;
    const queryCost = this.isLoaded ? QUERY_COST_IN_ADDON : QUERY_COST_BY_ITSELF;
    return PRECOMPUTE_COST_IN_SCANS * this.cursor.length - queryCost * ranges.count;
  }

  /** Returns whether every operand now has one block for all its rows, or for all the queries. */
  private loadAll(tileLength: number): boolean {
    const { cursor } = this;
    const { program, length } = cursor;
    // The addon would read every row of a view of stride 0, where one row stands for them all.
    if (!program.suitsAddon || program.needsRecheck || length === 0 || cursor.hasRowsAlike)
      return false;
    cursor.select(0, length);
    if (loadSegment(cursor, length, tileLength) < length) return false;
    for (const { role, data, kind, number } of program.operands) {
      if (role !== Role.PerQuery) continue;
      const block = wholeBlock(data.source, wholeLine(data), kind);
      if (block === undefined) return false;
      // A query's limit is the same for all its rows, and the block's stride leads from query to query.
      const row = this.direction.firstOf(0, length);
      cursor.loaded[number] = {
        block: partOfBlock(block, 0, length, 0),
        row,
        test: undefined,
        gap: block.stride,
      };
    }
    return blocksSuitAddon(cursor);
  }

  /** Answers the queries from `first` on, until it has read `budget` rows. Returns the first with no answer. */
  private answer(ranges: Ranges, data: Float64Array, first: number, budget: number): number {
    const { cursor, direction } = this;
    if (this.isLoaded) {
      const answers = { data, at: 0, most: 1, plane: 1, index: 0, step: 1 };
      return executeRanges(cursor, ranges, answers, first, budget);
    }
    // Each query may read a whole sequence anew.
    const sequenceCost = cursor.program.sequences[0]?.set.longest ?? 0;
    // A search of an `indexed` array skips most of the rows that it passes.
    const mostCharged = this.input.summary ? QUERY_COST_BY_ITSELF : Infinity;
    for (let k = first, left = budget; k < ranges.count; k++) {
      if (left <= 0) return k;
      const start = rowAt(ranges.start, k, cursor.length);
      const end = rowAt(ranges.end, k, cursor.length);
      const own = this.haveSameLimits
        ? cursor
        : this.cursorFor(this.limits.ofQuery(this.criterion, k));
      // These are the rows where a match may begin, so a sequence may reach past them.
      const row = firstRow(own, start, end, cursor.length);
      data[k] = row;
      const passed =
        row < 0 ? Math.max(end - start, 0) : direction.distance(direction.firstOf(start, end), row);
      left -= Math.min(passed, mostCharged) + sequenceCost;
    }
    return ranges.count;
  }
}
