// Answers many queries that have the same limits in linear time, if they come in the order of the search.
//
// The gap is a run of rows that is known to hold no match. A query that overlaps the gap reads only its
// rows before and after it, and the gap then grows or moves to cover what that query has found. So each row
// is read about once, however much the ranges overlap. native/program/many/known.h does the same in the addon.

import type { Cursor } from '../../program/search/cursor';
import { firstRow } from '../../program/search/search';

export class KnownGap {
  /** How many rows the latest search read. */
  rowsRead = 0;
  // The gap, in steps. A step counts rows in the order of the search: backwards, row `r` is step `-1 - r`.
  private from = 0;
  private to = 0;
  private readonly reverse: boolean;

  constructor(private readonly cursor: Cursor) {
    this.reverse = cursor.direction.reverse;
  }

  /** The row of the first match from `start` up to `end`, or -1. */
  search(start: number, end: number): number {
    const from = this.reverse ? 0 - end : start;
    const to = this.reverse ? 0 - start : end;
    this.rowsRead = 0;
    if (from >= to) return -1;
    const overlaps = from <= this.to && to >= this.from;
    let row = !overlaps || from < this.from ? this.scan(from, overlaps ? this.from : to) : -1;
    const reachesGap = overlaps && row < 0;
    if (reachesGap && to > this.to) row = this.scan(this.to, to);
    this.from = reachesGap ? Math.min(from, this.from) : from;
    this.to = row >= 0 ? this.stepOf(row) : reachesGap ? Math.max(to, this.to) : to;
    return row;
  }

  private stepOf(row: number): number {
    return this.reverse ? -1 - row : row;
  }

  private scan(from: number, to: number): number {
    const { cursor } = this;
    const [start, end] = this.reverse ? [0 - to, 0 - from] : [from, to];
    // These are the rows where a match may begin, so a sequence may reach past them.
    const row = firstRow(cursor, start, end, cursor.length);
    this.rowsRead += (row < 0 ? to : this.stepOf(row)) - from;
    return row;
  }
}
