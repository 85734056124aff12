// The first least or greatest element of a strip of any source.

import { extremeNatively, suitsKernels } from '../addon/entries';
import type { Key, Kind } from '../base/kinds';
import { beats, type Goal } from '../conditions/goal';
import { type Block, isBare } from '../geometry/block';
import { positionIn, type Strip } from '../geometry/strip';
import { LOOPS } from '../js-kernels/by-type';
import type { Source } from '../sources/source';
import { isBlock, nextPart } from './blocks';

/** For fewer elements than this, a loop in JavaScript is faster than a native call. */
export const LEAST_NATIVE = 48;

/** The index in the strip of its first extreme, or -1. */
export function extremeIn(source: Source, goal: Goal, strip: Strip, kind: Kind): number {
  let record: Key | undefined;
  let holder = -1;
  for (let from = 0, count = 0; from < strip.count && !Number.isNaN(record); from += count) {
    const part = nextPart(source, strip, from, kind, count);
    count = part.count;
    const best = isBlock(part) ? extremeInBlock(part, goal) : undefined;
    if (best !== undefined && count === strip.count) return best;
    if (best === -1) continue;
    const end = from + (best === undefined ? count : best + 1);
    for (let i = from + (best ?? 0); i < end && !Number.isNaN(record); i++) {
      const key = source.key(positionIn(strip, i), kind);
      if (key === undefined || !beats(key, record, goal)) continue;
      record = key;
      holder = i;
    }
  }
  return holder;
}

/** The index of the block's first extreme, or -1. Undefined if its elements must be read one by one. */
function extremeInBlock(block: Block, goal: Goal): number | undefined {
  const canLoop = isBare(block);
  if ((!canLoop || block.count >= LEAST_NATIVE) && suitsKernels(block))
    return extremeNatively(block, goal);
  if (canLoop) return LOOPS[block.type.code].extreme(block.data, block, goal);
  if (block.stride !== 0) return undefined;
  // Every element is the same one, so the first is the extreme unless it is null.
  return block.valid?.get(block.offset) === false ? -1 : 0;
}
