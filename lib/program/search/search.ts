// The one loop that runs every program: load blocks, run, and go on to the next rows.
//
// A segment is as many rows as every operand has one block for. For a TypedArray that is the whole range,
// and for an Arrow column it is a chunk. Other arrays are copied into tiles, which start short and grow, so
// that an early match wastes little copying. The addon searches each segment. The plain evaluator takes
// the rows that have no blocks: the first few of a plain array, and those that no tile can hold.

import { Mode } from '../../addon/protocol';
import { nextTileLength } from '../../sources/tile';
import { FAN_OUT } from '../../strips/summary';
import { skipsBySummary } from '../operands';
import { blocksSuitAddon } from '../pairs/type-check';
import { checkArraysIntact } from '../program';
import type { Cursor } from './cursor';
import { executeRange } from './encode';
import { rowMatches } from './evaluate';
import { loadSegment } from './load';
import { ROWS_PER_NATIVE_CALL, searchPlainly } from './plainly';
import { searchSegment } from './segment';

/** Asking the summaries is a native call, which cannot pay for itself on fewer rows than this. */
const LEAST_WORTH_SKIPPING = 2 * FAN_OUT;

/**
 * Searches the next `count` rows. Returns the row of the first match, or of the match that fills the
 * cursor's list. If there is no such row, it returns -1 and leaves the cursor after those rows.
 */
export function searchRows(cursor: Cursor, count = cursor.left): number {
  return cursor.stage ? cursor.stage.search(count) : runProgram(cursor, count);
}

/** `searchRows` without the stage after the program. */
export function runProgram(cursor: Cursor, count: number): number {
  try {
    if (cursor.program.matchesNothing || (cursor.hasRowsAlike && !allMatch(cursor))) {
      cursor.skip(cursor.left);
      return -1;
    }
    const { suitsAddon, onlyComparison } = cursor.program;
    const usesBlocks = (suitsAddon || onlyComparison !== undefined) && count > 1;
    return usesBlocks ? searchSegments(cursor, count) : searchPlainly(cursor, count);
  } catch (error) {
    // If the caller's code has detached an array meanwhile, that is the cause to report.
    checkArraysIntact(cursor.program);
    throw error;
  }
}

/** Along a stride of 0, one row answers for all. A list that could not hold all their matches is refused at once. */
function allMatch(cursor: Cursor): boolean {
  if (cursor.left === 0 || !rowMatches(cursor, cursor.row)) return false;
  const { found } = cursor.reporter;
  found?.reserve(Math.min(cursor.left, found.most - found.length));
  return true;
}

/** Where the first match among the line's rows from `start` up to `end` begins, or -1. */
export function firstRow(cursor: Cursor, start: number, end: number, sequenceEnd = end): number {
  cursor.select(start, end, sequenceEnd);
  const row = searchRows(cursor);
  return row < 0 ? -1 : cursor.reporter.beginningOf(row);
}

function searchSegments(cursor: Cursor, count: number): number {
  const leftAfterwards = cursor.left - count;
  for (let left = count, tileLength = 0; left > 0; left = cursor.left - leftAfterwards) {
    cursor.catchUp();
    const loaded = loadSegment(cursor, left, tileLength);
    const plainRows = tileLength || ROWS_PER_NATIVE_CALL;
    const stop =
      loaded > 0 && blocksSuitAddon(cursor)
        ? searchSegment(cursor, loaded, plainRows)
        : searchPlainly(cursor, Math.min(plainRows, loaded || left));
    if (stop >= 0) return stop;

    const rest = cursor.left - leftAfterwards;
    const skipped = skipBySummaries(cursor, rest);
    // A long skip ends at a block that may well hold the match, so the tiles start short again.
    tileLength = skipped > LEAST_WORTH_SKIPPING ? 0 : nextTileLength(left - rest, rest - skipped);
  }
  return -1;
}

/** Skips those of the next `count` rows that the summaries rule out, with no chunk opened. Returns how many. */
function skipBySummaries(cursor: Cursor, count: number): number {
  const { suitsAddon, runningPairs, operands } = cursor.program;
  const maySkip = count > LEAST_WORTH_SKIPPING && suitsAddon && runningPairs.length === 0;
  if (!maySkip || !operands.some(skipsBySummary)) return 0;
  cursor.loaded.fill(undefined);
  const row = executeRange(cursor, Mode.Skip, count);
  const skipped = row < 0 ? count : cursor.direction.distance(cursor.row, row);
  cursor.skip(skipped);
  return skipped;
}
