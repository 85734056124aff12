// Searches one range of rows, a segment at a time. A segment is as many rows as every operand has
// one block for. The addon takes those, and the plain evaluator the rows that have none.

import { frame } from '../addon/load';
import { Mode, Slot } from '../addon/protocol';
import { asIndex } from '../base/checks';
import type { Comparison } from '../conditions/comparison';
import { Form } from '../conditions/opcodes';
import { reversed } from '../geometry/block';
import { indexIn, stepped } from '../geometry/strip';
import { Shortcut } from '../loops/head';
import { findAlone, findInBlock, findOneByOne, firstAccepted, STOPPED } from '../scans/find';
import { FAN_OUT } from '../scans/summary';
import { ReadBy } from '../sources/source';
import { nextTileLength } from '../sources/tile';
import { executeRange } from './encode';
import { rowMatches } from './evaluate';
import { countFailing } from './failing';
import { blocksSuit } from './meeting';
import { NodeType, type PredicateLeaf, type TestLeaf } from './nodes';
import type { Operand } from './operand';
import type { Program } from './program';
import { borrowList, type Rows, returnList, SPARE_LENGTH } from './rows';

// The plain evaluator finishes so few rows before a native call has.
const FEW_ROWS = 12;
// And so many, if the sources pass over most of them. Each time that they do costs as much as a few rows.
const HEAD_ROWS = 64;
const PASS_COST = 3;
// The first candidate is often the match. If not, those of ever more rows are listed in one call.
const LEAST_CROWD = 128;
const MOST_CROWD = SPARE_LENGTH;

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
        : searchSegments(program, from, to, reverse, found);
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
  const step = reverse ? -1 : 1;
  const near = reverse ? to - 1 : from;
  const strip = {
    offset: stepped(offset, near, stride),
    stride: stepped(0, stride, step),
    count: to - from,
    index: near,
    step,
  };
  const suits = from < to && stride !== 0 && copy === undefined;
  const index = suits ? findAlone(source, summary, strip, comparison) : STOPPED;
  if (index > STOPPED) return indexIn(strip, index);
  const done = STOPPED - index;
  return reverse
    ? searchSegments(program, from, to - done, true, undefined)
    : searchSegments(program, from + done, to, false, undefined);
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
  return reverse
    ? searchSegments(program, from, to - done, true, found)
    : searchSegments(program, from + done, to, false, found);
}

/** Passes over those of `count` rows, from `row` on, that the sources rule out. Returns how many. */
function passOver(program: Program, row: number, count: number, step: number): number {
  const passed = countFailing(program.root, row, count, step, program.length);
  if (passed > 0) program.streak = 0;
  return passed;
}

function searchSegments(
  program: Program,
  start: number,
  end: number,
  reverse: boolean,
  found: Rows | undefined,
): number {
  let from = start;
  let to = end;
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

/** Returns how many of the rows, from the near end on, all the operands have blocks for. */
export function loadBlocks(
  program: Program,
  from: number,
  to: number,
  reverse: boolean,
  most: number,
): number {
  const { operands, length } = program;
  let count = to - from;
  for (let i = 0; i < operands.length && count > 0; i++) {
    const operand = operands[i];
    if (!operand.isRead || operand.isPerQuery) continue;
    count = reverse
      ? operand.load(to - count, to, true, length, most)
      : operand.load(from, from + count, false, length, most);
  }
  return count > 0 && program.choosy?.every(blocksSuit) === false ? 0 : count;
}

function hasUseOfSummary({ skips, summary }: Operand): boolean {
  return skips && summary !== undefined;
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

/** For a single comparison: how far into the segment its first match is, or -1. It declines any other program. */
function findInLoaded({ single, operands }: Program, reverse: boolean): number {
  if (single === undefined) return Shortcut.Declined;
  const { block, standIn = single } = operands[0];
  return standIn.form === Form.Comparison && block !== undefined && !hasUseOfSummary(operands[0])
    ? findInBlock(reverse ? reversed(block) : block, standIn)
    : Shortcut.Declined;
}

/** The first match, or candidate, of a segment. */
function firstInSegment(program: Program, from: number, to: number, reverse: boolean): number {
  const index = findInLoaded(program, reverse);
  if (index !== Shortcut.Declined) return index < 0 ? -1 : reverse ? to - 1 - index : from + index;
  if (!program.suitsAddon) return reverse ? to - 1 : from;
  const row = executeRange(program, Mode.First, from, to, reverse);
  if (program.stretch > 0 && !program.needsSettling) program.streak = asIndex(frame[Slot.Streak]);
  return row;
}

function collect(
  program: Program,
  start: number,
  end: number,
  reverse: boolean,
  found: Rows,
): number {
  // Many segments have no match, and a lone comparison tells that with no program.
  const first = findInLoaded(program, reverse);
  if (first === -1) return -1;
  const passed = Math.max(first, 0);
  for (
    let from = reverse ? start : start + passed, to = reverse ? end - passed : end;
    from < to;
  ) {
    const most = found.reserve();
    const { data, length: at } = found;
    const count = executeRange(program, Mode.Collect, from, to, reverse, {
      data,
      at,
      most,
      plane: 1,
      index: 0,
      step: 1,
    });
    found.length += count;
    program.streak = count < most ? asIndex(frame[Slot.Streak]) : program.stretch;
    if (count < most) break;
    const last = asIndex(data[found.length - 1]);
    if (found.isFull) return last;
    if (reverse) to = last;
    else from = last + 1;
    program.catchUp(reverse ? to - 1 : from);
  }
  return -1;
}

/** Has the plain evaluator decide the candidates among some rows of a segment. */
function settle(
  program: Program,
  from: number,
  count: number,
  reverse: boolean,
  found: Rows | undefined,
): number {
  const to = from + count;
  const near = reverse ? to - 1 : from;
  if (!program.suitsAddon || count <= FEW_ROWS)
    return searchPlainly(program, from, to, reverse, found);

  program.catchUp(near);
  const data = borrowList();
  const answers = { data, at: 0, most: MOST_CROWD, plane: 1, index: 0, step: 1 };
  const candidates = executeRange(program, Mode.Collect, from, to, reverse, answers);
  const step = reverse ? -1 : 1;
  let stop = -1;
  let next = near;
  for (let i = 0; i < candidates && stop < 0; i++) {
    const row = asIndex(data[i]);
    if (row !== next) program.streak = 0;
    if (stopsAt(program, row, found)) stop = row;
    next = row + step;
  }
  if (next !== near + count * step) program.streak = 0;
  returnList(data);
  return stop;
}

function searchPlainly(
  program: Program,
  from: number,
  to: number,
  reverse: boolean,
  found: Rows | undefined,
): number {
  const step = reverse ? -1 : 1;
  const near = reverse ? to - 1 : from;
  const { root } = program;
  if (program.stretch === 0 && (root.type === NodeType.Predicate || root.type === NodeType.Test)) {
    return searchByLeaf(program, root, near, to - from, step, found);
  }
  const passed = to - from > PASS_COST ? passOver(program, near, to - from, step) : 0;
  for (
    let left = to - from - passed, row = stepped(near, passed, step);
    left > 0;
    left--, row += step
  ) {
    if (stopsAt(program, row, found)) return row;
  }
  return -1;
}

/** For `count` rows from `near` on, where the leaf is the whole program. */
function searchByLeaf(
  program: Program,
  leaf: PredicateLeaf | TestLeaf,
  near: number,
  count: number,
  step: number,
  found: Rows | undefined,
): number {
  const { source, offset, stride } = leaf.subject;
  for (let row = near, left = count; left > 0; ) {
    const strip = {
      offset: stepped(offset, row, stride),
      stride: stepped(0, stride, step),
      count: left,
      index: stepped(program.index, row, program.step),
      step: stepped(0, program.step, step),
    };
    const passed =
      leaf.type === NodeType.Test
        ? findOneByOne(source, strip, left, leaf.test)
        : firstAccepted(source, strip, leaf.callback);
    if (passed < 0) break;
    row = stepped(row, passed, step);
    found?.add(row);
    if (found === undefined || found.isFull) return row;
    row += step;
    left -= passed + 1;
  }
  return -1;
}

function stopsAt(program: Program, row: number, found: Rows | undefined): boolean {
  const isMatch = rowMatches(program, row);
  if (program.stretch > 0) {
    program.streak = isMatch ? program.streak + 1 : 0;
    if (program.streak !== program.stretch) return false;
  } else if (!isMatch) return false;
  found?.add(row);
  return found === undefined || found.isFull;
}
