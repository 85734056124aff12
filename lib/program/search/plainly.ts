// Searches rows with the plain evaluator.

import { stepped } from '../../geometry/strip';
import { findOneByOne, firstAccepted } from '../../scans/find';
import { countFailing } from '../failing';
import { NodeType, type PredicateLeaf, type TestLeaf } from '../nodes';
import type { Program } from '../program';
import { rowMatches } from './evaluate';
import type { Rows } from './match-list';

/** The plain evaluator finishes so few rows before a native call has. */
export const FEW_ROWS = 12;
/** Passing over the rows that the sources rule out costs as much as so many rows do. */
export const PASS_COST = 3;

export function searchPlainly(
  program: Program,
  from: number,
  to: number,
  reverse: boolean,
  found: Rows | undefined,
): number {
  const step = reverse ? -1 : 1;
  const near = reverse ? to - 1 : from;
  const { root } = program;
  if (root.type === NodeType.Predicate || root.type === NodeType.Test)
    return searchByLeaf(program, root, near, to - from, step, found);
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
    if (passed !== 0) program.streak = 0;
    if (passed < 0) break;
    row = stepped(row, passed, step);
    if (stopsAtMatch(program, row, found)) return row;
    row += step;
    left -= passed + 1;
  }
  return -1;
}

export function stopsAt(program: Program, row: number, found: Rows | undefined): boolean {
  if (rowMatches(program, row)) return stopsAtMatch(program, row, found);
  program.streak = 0;
  return false;
}

function stopsAtMatch(program: Program, row: number, found: Rows | undefined): boolean {
  if (program.stretch > 0 && ++program.streak !== program.stretch) return false;
  found?.add(row);
  return found === undefined || found.isFull;
}

/** Passes over those of `count` rows, from `row` on, that the sources rule out. Returns how many. */
export function passOver(program: Program, row: number, count: number, step: number): number {
  const passed = countFailing(program.root, row, count, step, program.length);
  if (passed > 0) program.streak = 0;
  return passed;
}
