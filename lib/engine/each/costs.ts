// When the queries of `first_each` have paid for a summary, and whether for a copy too.

import { type Criterion, eachArrayIn } from '../../conditions/criterion';
import type { Program } from '../../program/program';
import type { Ranges } from '../../program/search/encode';
import { LEAST_SUMMARISED } from '../../scans/summary';
import { ReadBy, type Source } from '../../sources/source';
import { hasOnlyQueryLimits } from './limits';
import { SCANS_PER_AID } from './precompute';
import { mostRowsOf } from './ranges';

/** A query takes at least as long as a scan of so many rows. */
const QUERY_COST = 32;
/** One that takes a call of its own costs as much as so many rows do in the kernels. */
const CALL_COST = 2048;
/** One that needs a program of its own too costs as much as so many. */
const PROGRAM_COST = 16384;
/** Opening a chunk costs as much as so many. */
const CHUNK_COST = 512;
/** An aid costs as much as so many, however short the array: in fresh memory, and a second call. */
const AID_COST = 8192;
/** The kernels read so many rows in the time that one takes to copy in JavaScript. */
const ROWS_PER_COPY = 64;
/** And so many in the time that one takes to copy as it is, into fresh memory. */
const ROWS_PER_MOVE = 6;
/** In ranges of up to so many rows, a summary has nothing to skip. */
const MOST_UNAIDED = 64;

/** How the queries read their arrays before there is a copy. */
enum Access {
  /** In place, and all in one native call. */
  Together,
  /** In place, with a call for each query. */
  Chunks,
  /** The same, but a copy would turn a column's ticks into numbers, in JavaScript. */
  Ticks,
  /** Any copy is made in JavaScript. A budget then counts the elements read there, and not rows. */
  Tiles,
}

function isReadInPlace(source: Source): boolean {
  return source.readBy === ReadBy.Kernels && source.elementType !== undefined;
}

/** For a program that the addon cannot take in one call. */
function accessOf({ operands, hasTable }: Program, criterion: Criterion): Access {
  if (operands.every(({ source, isPerQuery }) => isPerQuery || isReadInPlace(source)))
    return Access.Chunks;
  // A query's own limits become ticks, but a set or a moving limit still needs the numbers.
  let needsNumbers = hasTable;
  eachArrayIn(criterion, ({ movement }) => {
    needsNumbers ||= movement !== undefined;
  });
  return !needsNumbers &&
    operands.every(({ input, isPerQuery }) => isPerQuery || isReadInPlace(input.source))
    ? Access.Ticks
    : Access.Tiles;
}

export class Costs {
  private readonly access: Access;
  /** Of a query that takes a call of its own. */
  private readonly callCost: number;

  /** `isTogether` says whether the addon can take all the queries in one call as the arrays are. */
  constructor(
    private readonly program: Program,
    criterion: Criterion,
    isTogether: boolean,
  ) {
    this.access = isTogether ? Access.Together : accessOf(program, criterion);
    const compilesEach =
      !isTogether &&
      !hasOnlyQueryLimits(criterion) &&
      program.operands.some(({ isPerQuery }) => isPerQuery);
    this.callCost = compilesEach ? PROGRAM_COST : CALL_COST;
  }

  /** How much the queries may read with no aid. */
  budgetOf(ranges: Ranges): number {
    const { access } = this;
    const { length, searched } = this.program;
    const isShort = length < LEAST_SUMMARISED || mostRowsOf(ranges) <= MOST_UNAIDED;
    if (access === Access.Together && isShort) return Infinity;
    const scans = SCANS_PER_AID * length;
    if (access === Access.Tiles) return scans - (this.callCost / ROWS_PER_COPY) * ranges.count;
    if (access === Access.Together) return scans + AID_COST - QUERY_COST * ranges.count;
    // The queries' calls count as the rows that could be copied in their time, with a call for each chunk.
    const rowCost =
      ROWS_PER_MOVE + (CALL_COST * (searched.source.chunkCount - 1)) / Math.max(length, 1);
    return scans + (AID_COST - this.callCost * ranges.count) / rowCost;
  }

  /** What a query takes from the budget, if it has read so many rows and so many elements in JavaScript. */
  costOf(rows: number, readInJs: number): number {
    if (this.access !== Access.Tiles) return rows;
    // With an index, the rows that JavaScript has not read were skipped.
    const { operands } = this.program;
    const isIndexed = operands.every(({ isPerQuery, input }) => isPerQuery || input.summary);
    return isIndexed ? readInJs : readInJs + rows / ROWS_PER_COPY;
  }

  /** Where the kernels read in place, all that a copy saves is a call for each query that is left. */
  repaysCopy(left: number): boolean {
    const { access } = this;
    const { length, runnings, searched } = this.program;
    // Only the addon shares the work of running limits between queries.
    if (access === Access.Together || access === Access.Tiles || runnings !== undefined)
      return true;
    // Without an index, the call opens every chunk anyway, for a summary.
    const opening = searched.summary ? CHUNK_COST * searched.source.chunkCount : 0;
    const moving = (access === Access.Ticks ? ROWS_PER_COPY : ROWS_PER_MOVE) * length;
    return this.callCost * left >= moving + opening;
  }
}
