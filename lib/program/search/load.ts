// Loads a segment: one block for each operand, from the cursor's row on.

import { type Operand, Role } from '../operands';
import { blocksSuitAddon } from '../pairs/type-check';
import type { Cursor } from './cursor';

/**
 * Returns how many of the next `wanted` rows all the operands now have blocks for, which may be none. A
 * source that must copy its elements makes a tile of at most `tileLength`.
 */
export function loadSegment(cursor: Cursor, wanted: number, tileLength: number): number {
  const { operands, pairsNeedingTypeCheck } = cursor.program;
  let count = wanted;
  for (let i = 0; i < operands.length && count > 0; i++) {
    const operand = operands[i];
    if (operand.isLoaded && operand.role !== Role.PerQuery)
      count = loadOperand(cursor, operand, count, tileLength);
  }
  for (let i = 0; i < pairsNeedingTypeCheck.length && count > 0; i++) {
    if (!blocksSuitAddon(cursor, pairsNeedingTypeCheck[i])) return 0;
  }
  return count;
}

/** A shifted operand has no element for the rows at one end of the line. Such rows need no block. */
function loadOperand(cursor: Cursor, operand: Operand, wanted: number, tileLength: number): number {
  const { direction, length, loaded } = cursor;
  const { data, shift, test, number } = operand;
  const lineStart = direction.firstOf(0, length);
  const place = direction.distance(lineStart, cursor.row + shift);
  const rowsBefore = Math.max(0 - place, 0);
  const count = Math.min(wanted, length - place) - rowsBefore;
  loaded[number] = undefined;
  if (count <= 0) return wanted;

  const row = direction.advance(cursor.row, rowsBefore);
  const strip = cursor.stripOf(data, row + shift, count);
  const marks = test && data.source.marks(test, strip, tileLength);
  const block = test ? marks?.block : data.source.block(strip, operand.kind, tileLength);
  if (block === undefined) return 0;
  loaded[number] = { block, row, test: marks?.test };
  return block.count === count ? wanted : rowsBefore + block.count;
}
