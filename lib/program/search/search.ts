// Searches one range of rows. The addon takes its segments, and the plain evaluator the rows that are in none.

import { Mode } from '../../addon/protocol';
import type { Comparison } from '../../conditions/comparison';
import { lineOf } from '../../geometry/range';
import { indexIn, stepped } from '../../geometry/strip';
import { findAlone, STOPPED } from '../../scans/find';
import { FAN_OUT } from '../../scans/summary';
import { ReadBy } from '../../sources/source';
import { nextTileLength } from '../../sources/tile';
import { NodeType } from '../nodes';
import type { Program } from '../program';
import { executeRange } from './encode';
import type { Rows } from './match-list';
import { FEW_ROWS, PASS_COST, passOver, searchPlainly, stopsAt } from './plainly';
import {
  collect,
  firstInSegment,
  hasUseOfSummary,
  loadBlocks,
  MOST_CROWD,
  settle,
} from './segment';

// The plain evaluator finishes so many rows before a native call has, if the sources pass over most of them.
const HEAD_ROWS = 64;
// The first candidate is often the match. If not, those of ever more rows are listed in one call.
const LEAST_CROWD = 128;

/** How far the last search went. After a near match the next begins without the addon: only the speed depends on it. */
let lastDistance = HEAD_ROWS;

/**
 * Searches the rows from `from` up to `to`, and returns the one at which it stopped, or -1. It stops
 * at the first match; or, with `found`, at the one that fills that list. A stretch is found at the row
 * that makes it long enough.
 */
export function searchRows(
  program: Program,
  from: number,
  to: number,
  reverse: boolean,
  found?: Rows,
): number {
  if (program.matchesNothing) {
    if (from < to) program.streak = 0;
    return -1;
  }
  if (program.runnings)
    for (const running of program.runnings) running.beginAt(reverse ? to - 1 : from, reverse);
  try {
    if (!program.suitsAddon && !program.single)
      return searchPlainly(program, from, to, reverse, found);
    if (program.single && !found) return searchSingle(program, program.single, from, to, reverse);
    const isNear = to - from <= HEAD_ROWS || lastDistance < HEAD_ROWS;
    const stop =
      isNear && program.single === undefined
        ? searchWithHead(program, from, to, reverse, found)
        : searchSegments(program, from, to, reverse, found, 0);
    lastDistance =
      stop < 0 ? HEAD_ROWS : Math.min(reverse ? to - 1 - stop : stop - from, HEAD_ROWS);
    return stop;
  } catch (error) {
    program.checkIntact();
    throw error;
  }
}

/** The first match of a lone comparison. It needs the program only for what `findAlone` leaves. */
function searchSingle(
  program: Program,
  comparison: Comparison,
  from: number,
  to: number,
  reverse: boolean,
): number {
  const { source, summary, offset, stride, copy } = program.operands[0];
  const strip = lineOf(program.length, stride, offset, { start: from, end: to, reverse });
  const suits = from < to && stride !== 0 && copy === undefined;
  const index = suits ? findAlone(source, summary, strip, comparison) : STOPPED;
  if (index > STOPPED) return indexIn(strip, index);
  return searchSegments(program, from, to, reverse, undefined, STOPPED - index);
}

/** Begins with the plain evaluator, for as long as that costs less than a native call. */
function searchWithHead(
  program: Program,
  from: number,
  to: number,
  reverse: boolean,
  found: Rows | undefined,
): number {
  const step = reverse ? -1 : 1;
  const near = reverse ? to - 1 : from;
  const head = Math.min(to - from, HEAD_ROWS);
  const wasClose = lastDistance < FEW_ROWS;
  // Where no match is likely to end the head, and one native call would do, it pays only if a few passes get through it.
  const leastPassed = lastDistance < HEAD_ROWS || program.needsSettling ? PASS_COST : head / 3;
  let isPassing = head > PASS_COST && lastDistance > PASS_COST;
  let done = 0;
  for (let budget = FEW_ROWS; budget > 0 && done < head; budget--, done++) {
    if (isPassing) {
      const passed = passOver(program, stepped(near, done, step), head - done, step);
      done += passed;
      if (passed > 0) budget -= PASS_COST;
      isPassing = passed >= leastPassed;
    }
    if (done === head || !(isPassing || wasClose)) break;
    const row = stepped(near, done, step);
    if (stopsAt(program, row, found)) return row;
  }
  return searchSegments(program, from, to, reverse, found, done);
}

/** Leaves out the `done` rows at the near end. */
function searchSegments(
  program: Program,
  start: number,
  end: number,
  reverse: boolean,
  found: Rows | undefined,
  done: number,
): number {
  let from = reverse ? start : start + done;
  let to = reverse ? end - done : end;
  const mostPlain = mostPlainRows(program);
  let crowd = found ? LEAST_CROWD : 1;
  for (let most = 0; from < to; ) {
    const isWorthLoading = to - from > mostPlain;
    if (isWorthLoading) program.catchUp(reverse ? to - 1 : from);
    const loaded = isWorthLoading
      ? loadBlocks(program, from, to, reverse, most > 0 && repaysTiles(program, found) ? most : 0)
      : 0;
    let count = loaded || Math.min(most || FEW_ROWS, to - from);
    const low = reverse ? to - count : from;
    let stop: number;
    if (loaded <= mostPlain) stop = searchPlainly(program, low, low + count, reverse, found);
    else if (program.suitsAddon && !program.needsSettling) {
      stop =
        found === undefined
          ? firstInSegment(program, low, low + count, reverse)
          : collect(program, low, low + count, reverse, found);
    } else {
      const first = firstInSegment(program, low, low + count, reverse);
      const passed = first < 0 ? count : reverse ? to - 1 - first : first - from;
      if (passed > 0) program.streak = 0;
      const some = Math.min(count - passed, crowd);
      stop = settle(program, reverse ? first + 1 - some : first, some, reverse, found);
      count = passed + some;
      if (some > 0) crowd = Math.min(Math.max(4 * crowd, LEAST_CROWD), MOST_CROWD);
    }
    if (stop >= 0 || count === to - from) return stop;

    const restFrom = reverse ? from : from + count;
    const restTo = reverse ? to - count : to;
    const skipped =
      countSkipped(program, restFrom, restTo, reverse) ||
      countRuledOut(program, restFrom, restTo, reverse);
    if (reverse) to -= count + skipped;
    else from += count + skipped;
    // After a long skip the match is likely to be next, so no tile is made yet.
    most = skipped > HEAD_ROWS ? 0 : nextTileLength(count, to - from);
  }
  return -1;
}

/** How long a segment may be, and still be left to the plain evaluator. */
function mostPlainRows({ single, hasTable, needsSettling }: Program): number {
  // One comparison needs no native call for a few rows, and a set would need a second table.
  if (single !== undefined || hasTable) return 0;
  // Candidates take two native calls, and then the plain evaluator all the same.
  return needsSettling ? 3 * FEW_ROWS : FEW_ROWS;
}

/** A tile goes past the match, which does no harm once matches have proved many. */
function repaysTiles({ single, operands }: Program, found: Rows | undefined): boolean {
  if (single === undefined || (found !== undefined && found.length > FEW_ROWS)) return true;
  return operands[0].source.repaysTiles(single.kind);
}

/** How many of the rows the summaries rule out, with no block loaded. */
function countSkipped(program: Program, from: number, to: number, reverse: boolean): number {
  const maySkip = to - from > 2 * FAN_OUT && program.suitsAddon && !program.runnings;
  if (!maySkip || !program.operands.some(hasUseOfSummary)) return 0;
  for (const operand of program.operands) operand.block = undefined;
  const row = executeRange(program, Mode.Skip, from, to, reverse);
  const skipped = row < 0 ? to - from : reverse ? to - 1 - row : row - from;
  if (skipped > 0) program.streak = 0;
  return skipped;
}

/**
 * How many of the rows the parts rule out, each by itself. That spares JavaScript the making of tiles, and
 * spares an `all` a native call for each chunk.
 */
function countRuledOut(program: Program, from: number, to: number, reverse: boolean): number {
  const { root, operands } = program;
  // The summaries together skip faster, unless they cannot tell of some leaf.
  const pays =
    program.readBy !== ReadBy.Kernels ||
    (operands.some(hasUseOfSummary) ? program.testsMarks : root.type === NodeType.All);
  return pays ? passOver(program, reverse ? to - 1 : from, to - from, reverse ? -1 : 1) : 0;
}
