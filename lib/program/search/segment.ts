// Loads a segment, and has the addon search it. A segment is as many rows as every operand has one block for.

import { frame } from '../../addon/load';
import { Mode, Slot } from '../../addon/protocol';
import { asIndex } from '../../base/checks';
import { Form } from '../../conditions/opcodes';
import { reversed } from '../../geometry/block';
import { Shortcut } from '../../loops/head';
import { findInBlock } from '../../scans/find';
import type { Operand } from '../operand';
import { blocksSuit } from '../pairs/conversion';
import type { Program } from '../program';
import { executeRange } from './encode';
import { borrowList, type Rows, returnList, SPARE_LENGTH } from './match-list';
import { FEW_ROWS, searchPlainly, stopsAt } from './plainly';

/** `settle` takes up to so many rows at once. */
export const MOST_CROWD = SPARE_LENGTH;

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

/** For a single comparison: how far into the segment its first match is, or -1. It declines any other program. */
function findInLoaded({ single, operands }: Program, reverse: boolean): number {
  if (single === undefined) return Shortcut.Declined;
  const { block, standIn = single } = operands[0];
  return standIn.form === Form.Comparison && block !== undefined && !hasUseOfSummary(operands[0])
    ? findInBlock(reverse ? reversed(block) : block, standIn)
    : Shortcut.Declined;
}

/** The first match, or candidate, of a segment. */
export function firstInSegment(
  program: Program,
  from: number,
  to: number,
  reverse: boolean,
): number {
  const index = findInLoaded(program, reverse);
  if (index !== Shortcut.Declined) return index < 0 ? -1 : reverse ? to - 1 - index : from + index;
  if (!program.suitsAddon) return reverse ? to - 1 : from;
  const row = executeRange(program, Mode.First, from, to, reverse);
  if (program.stretch > 0 && !program.needsSettling) program.streak = asIndex(frame[Slot.Streak]);
  return row;
}

export function collect(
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
export function settle(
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

export function hasUseOfSummary({ skips, summary }: Operand): boolean {
  return skips && summary !== undefined;
}
