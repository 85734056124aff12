// Finds a number among NaNs, for a bisection of descending data whose range has NaN at both ends and in
// the middle. Only a scan can do that, and many such ranges would take quadratic time. So once the scans
// have read as many rows as the array has, one more pass lists the rows at which a number follows a NaN.
// A range that begins with NaN holds a number only if it holds one of those rows, which a bisection tells.

import { claimHeap } from '../base/heap';
import type { Kind } from '../base/kinds';
import { countLess } from '../base/rising-list';
import { type IndexedStrip, indexIn, positionIn } from '../geometry/strip';
import type { Source } from '../sources/source';
import { extremeIn } from './extreme';

/** The place in the strip of some element that is not NaN, or -1. */
export function scanForNumber(source: Source, strip: IndexedStrip, kind: Kind): number {
  return extremeIn(source, { greatest: false, nanWins: false }, strip, kind);
}

export class NumberFinder {
  private rowsScanned = 0;
  private rowsAfterNan: number[] | undefined;

  /** `line` is the whole 1-D array. */
  constructor(
    private readonly source: Source,
    private readonly line: IndexedStrip,
  ) {}

  /** `scanForNumber`, for a part of the line that has NaN at both ends. */
  find(strip: IndexedStrip, kind: Kind): number {
    if (this.rowsScanned < this.line.count) {
      this.rowsScanned += strip.count;
      return scanForNumber(this.source, strip, kind);
    }
    this.rowsAfterNan ??= this.listRowsAfterNan(kind);
    const rows = this.rowsAfterNan;
    const lowest = Math.min(strip.index, indexIn(strip, strip.count - 1));
    const below = countLess(rows, rows.length, lowest);
    const isInside = below < rows.length && rows[below] < lowest + strip.count;
    return isInside ? Math.abs(rows[below] - strip.index) : -1;
  }

  private listRowsAfterNan(kind: Kind): number[] {
    const rows: number[] = [];
    for (let row = 0, followsNan = false; row < this.line.count; row++) {
      const isNan = this.isNan(row, kind);
      if (followsNan && !isNan) {
        claimHeap(1, 16);
        rows.push(row);
      }
      followsNan = isNan;
    }
    return rows;
  }

  private isNan(row: number, kind: Kind): boolean {
    try {
      return Number.isNaN(this.source.key(positionIn(this.line, row), kind));
    } catch {
      // The element is of another kind. That is an error only for a range that holds it.
      return false;
    }
  }
}
