// The first half of `nearest`: how far away the nearest element is.

import { neighboursNatively, suitsKernels } from '../addon/entries';
import type { Kind, Numeric } from '../base/kinds';
import type { Closest } from '../conditions/closest';
import { type Block, isBare } from '../geometry/block';
import { positionIn, restOf, type Strip } from '../geometry/strip';
import { LOOPS } from '../js-kernels/by-type';
import type { Source } from '../sources/source';
import { isBlock, nextPart } from './blocks';
import { LEAST_NATIVE } from './extreme';

const pair = new ArrayBuffer(16);
const PAIRS = {
  number: new Float64Array(pair),
  int64: new BigInt64Array(pair),
  uint64: new BigUint64Array(pair),
};

/**
 * Offers `closest` some of the strip's keys, among them the closest on each side of the target.
 * Returns the index of the first nearest element if it happens to learn that, and -1 otherwise.
 */
export function offerNeighbours(
  source: Source,
  target: Numeric,
  strip: Strip,
  kind: Kind,
  closest: Closest,
): number {
  for (let from = 0, count = 0; from < strip.count; from += count) {
    const part = nextPart(source, strip, from, kind, count);
    count = part.count;
    const found = isBlock(part) ? offerInBlock(part, target, closest) : undefined;
    if (found === undefined) {
      offerOneByOne(
        source,
        target,
        restOf(strip, from, part.stride === 0 ? 1 : count),
        kind,
        closest,
      );
    } else if (count === strip.count) return found;
  }
  return -1;
}

/** `offerNeighbours` for one block. Undefined if its elements must be read one by one. */
function offerInBlock(block: Block, target: Numeric, closest: Closest): number | undefined {
  const { data, type } = block;
  const canLoop = typeof target === 'number' && !type.big && isBare(block);
  // The kernel gives no index, so using it means a second pass. That pays only on a longer block.
  if ((!canLoop || block.count >= 4 * LEAST_NATIVE) && suitsKernels(block)) {
    const keys = type.big ? PAIRS[type.dtype as 'int64' | 'uint64'] : PAIRS.number;
    const count = neighboursNatively(block, target, keys);
    for (let i = 0; i < count; i++) closest.offer(keys[i]);
    return -1;
  }
  const index = canLoop ? LOOPS[type.code].nearest(data, block, target) : -1;
  if (index < 0) return undefined;
  closest.offer(data[positionIn(block, index)]);
  return index;
}

function offerOneByOne(
  source: Source,
  target: Numeric,
  strip: Strip,
  kind: Kind,
  closest: Closest,
): void {
  // The closest below and the closest above, for numbers and then for bigints. Their distances
  // round differently, so both kinds are kept.
  const best: (Numeric | undefined)[] = [undefined, undefined, undefined, undefined];
  for (let i = 0; i < strip.count; i++) {
    const key = source.key(positionIn(strip, i), kind) as Numeric | undefined;
    if (key === undefined || Number.isNaN(key)) continue;
    const isAbove = key > target;
    const slot = +isAbove + (typeof key === 'bigint' ? 2 : 0);
    const record = best[slot];
    if (record === undefined || (isAbove ? key < record : key > record)) best[slot] = key;
  }
  for (const key of best) if (key !== undefined) closest.offer(key);
}
