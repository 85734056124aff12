// Searches rows one by one, with the plain evaluator.

import { isYes } from '../../conditions/comparison';
import { stepped } from '../../geometry/strip';
import { NodeType, type PredicateLeaf } from '../nodes';
import type { Cursor } from './cursor';
import { rowMatches } from './evaluate';

/** The plain evaluator gets through about this many rows in the time that one native call takes. */
export const ROWS_PER_NATIVE_CALL = 12;

/** Does what `searchRows` does, with no blocks. */
export function searchPlainly(cursor: Cursor, count: number): number {
  const { root } = cursor.program;
  if (root.type === NodeType.Predicate) return searchByPredicate(cursor, root, count);
  const { sign } = cursor.direction;
  for (let left = count, { row } = cursor; left > 0; left--, row += sign) {
    if (stopsAt(cursor, row)) return row;
  }
  cursor.advance(count);
  return -1;
}

/** Where the whole condition is one predicate, walking the tree for each row would add over half to the time. */
function searchByPredicate(
  cursor: Cursor,
  { subject, callback }: PredicateLeaf,
  count: number,
): number {
  const { direction, row } = cursor;
  const { source } = subject.input;
  const { offset, stride } = cursor.stripOf(subject.input, row, count);
  const step = direction.along(cursor.step);
  let index = stepped(cursor.index, row, cursor.step);
  for (let i = 0, position = offset; i < count; i++, position += stride, index += step) {
    const value = source.value(position);
    if (value === undefined || !isYes(callback(value, index))) cursor.streak = 0;
    else if (cursor.stopsAtMatch(direction.advance(row, i))) return direction.advance(row, i);
  }
  cursor.advance(count);
  return -1;
}

/** Evaluates one row, and returns whether the search stops there. */
export function stopsAt(cursor: Cursor, row: number): boolean {
  if (rowMatches(cursor, row)) return cursor.stopsAtMatch(row);
  cursor.streak = 0;
  return false;
}
