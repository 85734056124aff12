// Searches rows one by one, with the plain evaluator.

import type { Cursor } from './cursor';
import { rowMatches } from './evaluate';

/** The plain evaluator gets through about this many rows in the time that one native call takes. */
export const ROWS_PER_NATIVE_CALL = 12;

/** Does what `searchRows` does, with no blocks. */
export function searchPlainly(cursor: Cursor, count: number): number {
  const { sign } = cursor.direction;
  for (let left = count, { row } = cursor; left > 0; left--, row += sign) {
    if (stopsAt(cursor, row)) return row;
  }
  cursor.advance(count);
  return -1;
}

/** Evaluates one row, and returns whether the search stops there. */
export function stopsAt(cursor: Cursor, row: number): boolean {
  if (rowMatches(cursor, row)) return cursor.reporter.stopsAt(row);
  cursor.reporter.streak = 0;
  return false;
}
