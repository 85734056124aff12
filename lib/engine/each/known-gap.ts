import type { Program } from '../../program/program';
import { firstRow } from '../first';

/**
 * Searches range after range with one program, and keeps some rows that are known to have no match.
 * Ranges that come in order then read each row once. native/program/many/known.h does the same.
 */
export class KnownGap {
  /** How many rows the latest search read. */
  read = 0;
  // In the order of the search: backwards, a row counts as -1 less itself.
  private from = 0;
  private to = 0;

  constructor(
    private readonly program: Program,
    private readonly reverse: boolean,
    private readonly stride: number,
  ) {}

  /** The row of the first match from `start` up to `end`, or -1. */
  search(start: number, end: number): number {
    const from = this.reverse ? 0 - end : start;
    const to = this.reverse ? 0 - start : end;
    this.read = 0;
    if (from >= to) return -1;
    const meets = from <= this.to && to >= this.from;
    let row = !meets || from < this.from ? this.scan(from, meets ? this.from : to) : -1;
    const joins = meets && row < 0;
    if (joins && to > this.to) row = this.scan(this.to, to);
    this.from = joins ? Math.min(from, this.from) : from;
    this.to = row >= 0 ? this.stepOf(row) : joins ? Math.max(to, this.to) : to;
    return row;
  }

  private stepOf(row: number): number {
    return this.reverse ? -1 - row : row;
  }

  private scan(from: number, to: number): number {
    const { program, reverse, stride } = this;
    const row = firstRow(
      program,
      reverse ? 0 - to : from,
      reverse ? 0 - from : to,
      reverse,
      stride,
    );
    this.read += (row < 0 ? to : this.stepOf(row)) - from;
    return row;
  }
}
