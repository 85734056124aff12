// Loads a segment: one block for each operand, from the cursor's row on.

import { UINT8 } from '../../base/element-types';
import type { Block } from '../../geometry/block';
import { restOf, type Strip } from '../../geometry/strip';
import { copyOfBlocks } from '../../sources/copy';
import { type Operand, Role } from '../operands';
import type { Cursor } from './cursor';

/** How many elements are copied at a seam. Copying more saves native calls where the chunks are short. */
const SEAM_LENGTH = 2048;
/** A block of up to this many rows is copied together with the next, which costs less than a native call for it. */
const LONGEST_FRAGMENT = 64;

/**
 * Returns how many of the next `wanted` rows all the operands now have blocks for, which may be none. A
 * source that must copy its elements makes a tile of at most `tileLength`.
 */
export function loadSegment(cursor: Cursor, wanted: number, tileLength: number): number {
  const { operands } = cursor.program;
  let count = wanted;
  for (let i = 0; i < operands.length && count > 0; i++) {
    const operand = operands[i];
    if (operand.isLoaded && operand.role !== Role.PerQuery)
      count = loadOperand(cursor, operand, count, tileLength);
  }
  return count;
}

/** At the ends of a line, a row may have no element to read, or no room for a sequence. Such rows need no block. */
function loadOperand(cursor: Cursor, operand: Operand, wanted: number, tileLength: number): number {
  const { direction, loaded } = cursor;
  const { data, shift, test, window, number } = operand;
  // The rows from `low` up to `high` have their elements.
  const low = Math.max(0 - shift, 0);
  const high = window ? cursor.sequenceEnd - window.shortest + 1 : cursor.length - shift;
  const place = direction.distance(direction.firstOf(low, high), cursor.row);
  const rowsBefore = Math.max(0 - place, 0);
  const rows = Math.min(wanted, high - low - place) - rowsBefore;
  loaded[number] = undefined;
  if (rows <= 0) return wanted;

  const firstRow = direction.advance(cursor.row, rowsBefore);
  // A row of a sequence reads elements after its own, but none past the end of the range.
  const highest = direction.lowestOf(firstRow, rows) + rows - 1;
  const reach = window?.reach ?? 1;
  const beyond = window ? Math.min(reach - 1, cursor.sequenceEnd - 1 - highest - shift) : 0;
  const row = direction.firstOf(firstRow, firstRow + beyond + 1);
  const strip = cursor.stripOf(data, row + shift, rows + beyond);
  // If a block ends before the strip does, it serves this many fewer rows than it has elements.
  const extra = direction.reverse ? beyond : reach - 1;
  const marks = test && data.source.marks(test, strip, tileLength);
  const block = test ? marks?.block : blockLongerThan(extra, operand, strip, tileLength);
  if (block === undefined || (window?.needsBytes && block.type !== UINT8)) return 0;
  const gap = cursor.across === undefined ? 0 : data.stride[cursor.across];
  loaded[number] = { block, row, test: marks?.test, gap };
  return block.count === strip.count ? wanted : rowsBefore + block.count - extra;
}

/** The strip's first block. If that is too short for a sequence, it copies across the seam of two chunks. */
function blockLongerThan(
  extra: number,
  { data, kind, role }: Operand,
  strip: Strip,
  tileLength: number,
): Block | undefined {
  if (role === Role.Codes) return data.source.codes?.(strip);
  const most = tileLength && tileLength + extra;
  const first = data.source.block(strip, kind, most);
  if (first === undefined || first.count === strip.count) return first;
  if (first.count > (extra && extra + LONGEST_FRAGMENT)) return first;
  const copy = copyOfBlocks(data.source, restOf(strip, 0, SEAM_LENGTH), kind, first, most);
  return copy.count > extra || copy.count === strip.count ? copy : undefined;
}
