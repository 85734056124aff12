// Lists every match of a condition once, so that queries with the same limits can share one pass. Each
// query then bisects the list, whatever order the queries come in.
import { asIndex } from '../../base/checks';
import { countLess } from '../../base/rising-list';
import { FORWARDS } from '../../geometry/direction';
import { type Ranges, rowAt } from '../../geometry/ranges';
import type { Program } from '../../program/program';
import { Cursor } from '../../program/search/cursor';
import { rowMatches } from '../../program/search/evaluate';
import { MatchList } from '../../program/search/match-list';
import { searchRows } from '../../program/search/search';

/** Writes the answers of the queries from `first` on. */
export function answerFromList(
  program: Program,
  ranges: Ranges,
  first: number,
  answers: Float64Array,
): void {
  const found = new MatchList(Infinity);
  const cursor = new Cursor(program, FORWARDS, found);
  const { length } = cursor;
  const hasErrors = !listMatches(cursor, found);
  const rows = found.data;
  for (let k = first; k < ranges.count; k++) {
    const start = rowAt(ranges.start, k, length);
    const end = rowAt(ranges.end, k, length);
    const below = countLess(rows, found.length, ranges.reverse ? end : start);
    const place = ranges.reverse ? below - 1 : below;
    const isInside =
      place >= 0 && place < found.length && rows[place] >= start && rows[place] < end;
    answers[k] = isInside ? rows[place] : -1;
    // If the row was listed for an error, this throws that error.
    if (isInside && hasErrors) rowMatches(cursor, asIndex(rows[place]));
  }
  found.release();
}

/**
 * A row that cannot be tested is an error only for a query that reaches it. So such rows are listed too, and
 * the result is then false.
 */
function listMatches(cursor: Cursor, found: MatchList): boolean {
  try {
    cursor.select(0, cursor.length);
    searchRows(cursor);
    return true;
  } catch {
    found.length = 0;
    for (let row = 0; row < cursor.length; row++) if (stopsQueries(cursor, row)) found.add(row);
    return false;
  }
}

function stopsQueries(cursor: Cursor, row: number): boolean {
  try {
    return rowMatches(cursor, row);
  } catch {
    return true;
  }
}
