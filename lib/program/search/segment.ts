// Searches a segment whose blocks are loaded.
//
// The addon cannot call a predicate, or apply a comparison's `refine`. It takes such a leaf to match
// every row, so what it finds are candidates, which the plain evaluator then checks. No instruction
// negates another, so the candidates include all the matches.

import { takeStreak } from '../../addon/entries';
import { Mode } from '../../addon/protocol';
import { asIndex } from '../../base/checks';
import { Form } from '../../conditions/opcodes';
import { findInBlock } from '../../strips/find';
import { skipsBySummary } from '../operands';
import type { Cursor } from './cursor';
import { executeRange } from './encode';
import { borrowList, type MatchList, returnList } from './match-list';
import { ROWS_PER_NATIVE_CALL, searchPlainly, stopsAt } from './plainly';
import type { RowMarks } from './row-marks';

/**
 * Returns what `searchRows` does for the segment's `count` rows. Where it must check candidates, it checks
 * those in one batch of at most `batchRows` rows, and leaves the cursor after that batch.
 */
export function searchSegment(cursor: Cursor, count: number, batchRows: number): number {
  const { program } = cursor;
  const { found, marks } = cursor.reporter;
  const isFinal = !program.needsRecheck;
  const isRunByAddon = isFinal && program.suitsAddon;
  if (isRunByAddon && marks) return mark(cursor, count, marks);
  const distance =
    findOnlyComparison(cursor) ?? (isRunByAddon ? undefined : findCandidate(cursor, count));
  if (distance === undefined)
    return found ? collect(cursor, count, found) : findFirst(cursor, count);

  cursor.skip(distance < 0 ? count : distance);
  if (distance < 0) return -1;
  const rest = count - distance;
  if (isRunByAddon) return found ? collect(cursor, rest, found) : cursor.row;
  return checkCandidates(cursor, Math.min(rest, batchRows));
}

/**
 * A program of one comparison is what `find_1st` takes. That gives the 'js' back end its fast loops. Returns
 * how far ahead the first match is, or -1 for none. Undefined if the program or its block is anything else.
 */
function findOnlyComparison({ program, loaded }: Cursor): number | undefined {
  const { onlyComparison, operands } = program;
  const [only] = loaded;
  if (onlyComparison === undefined || only === undefined || skipsBySummary(operands[0]))
    return undefined;
  const { block, test = onlyComparison } = only;
  return test.form === Form.Comparison ? findInBlock(block, test) : undefined;
}

/** How far ahead the first candidate is, or -1 for none. Without the addon, every row is a candidate. */
function findCandidate(cursor: Cursor, count: number): number {
  if (!cursor.program.suitsAddon) return 0;
  const row = executeRange(cursor, Mode.First, count);
  return row < 0 ? -1 : cursor.direction.distance(cursor.row, row);
}

function findFirst(cursor: Cursor, count: number): number {
  const row = executeRange(cursor, Mode.First, count);
  cursor.reporter.streak = takeStreak();
  cursor.advance(count);
  return row;
}

function mark(cursor: Cursor, count: number, { room, first }: RowMarks): number {
  executeRange(cursor, Mode.Mark, count, listOutput(room, 0, room.length, 0 - first));
  cursor.advance(count);
  return -1;
}

/** The addon fills the room that the list has. If there are more matches, the list grows and it goes on. */
function collect(cursor: Cursor, count: number, found: MatchList): number {
  const { direction, program, reporter } = cursor;
  for (let left = count; left > 0; ) {
    const room = found.reserve();
    const written = executeRange(
      cursor,
      Mode.Collect,
      left,
      listOutput(found.data, found.length, room),
    );
    const last = written < room ? undefined : asIndex(found.data[found.length + written - 1]);
    reporter.takeWritten(written, found);
    if (found.isFull) return asIndex(found.data[found.length - 1]);
    if (last === undefined) {
      reporter.streak = takeStreak();
      cursor.advance(left);
      break;
    }
    const searched = direction.distance(cursor.row, last) + 1;
    reporter.streak = program.reporting.run;
    cursor.advance(searched);
    const skipped = Math.min(reporter.rowsHeldOff(cursor.row), left - searched);
    cursor.skip(skipped);
    cursor.catchUp();
    left -= searched + skipped;
  }
  return -1;
}

/** Has the plain evaluator decide the candidates among the next `count` rows. */
function checkCandidates(cursor: Cursor, count: number): number {
  if (!cursor.program.suitsAddon || count <= ROWS_PER_NATIVE_CALL)
    return searchPlainly(cursor, count);
  cursor.catchUp();
  const rows = borrowList();
  const candidates = executeRange(cursor, Mode.Collect, count, listOutput(rows, 0, rows.length));
  const leftAfterwards = cursor.left - count;
  let stop = -1;
  for (let i = 0; i < candidates && stop < 0; i++) {
    const row = asIndex(rows[i]);
    cursor.skip(cursor.direction.distance(cursor.row, row));
    if (stopsAt(cursor, row)) stop = row;
    cursor.advance(1);
  }
  cursor.skip(cursor.left - leftAfterwards);
  returnList(rows);
  return stop;
}

function listOutput(data: Float64Array, at: number, most: number, index = 0) {
  return { data, at, most, plane: 1, index, step: 1 };
}
