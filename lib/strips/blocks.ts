// Takes a strip of any source as typed data, as far as the source can give it.

import { classOf } from '../base/dtypes';
import { HALF_BITS } from '../base/element-types';
import type { Kind } from '../base/kinds';
import { allocateScratch } from '../base/memory';
import type { Block } from '../geometry/block';
import { positionIn, restOf, type Strip } from '../geometry/strip';
import { copyBlock, copyOfBlocks } from '../sources/copy';
import type { Source } from '../sources/source';
import { FIRST_TILE, nextTileLength, tileOf } from '../sources/tile';
import type { TypedArray } from '../types/arrays';

/**
 * The next part of a strip, from its element `from` on: a block, or else some elements to be read one
 * by one. `previous` is the length of the part before.
 */
export function nextPart(
  source: Source,
  strip: Strip,
  from: number,
  kind: Kind,
  previous: number,
): Block | Strip {
  if (from === 0) return source.block(strip, kind, 0) ?? restOf(strip, 0, FIRST_TILE);
  const rest = restOf(strip, from);
  const most = nextTileLength(previous, rest.count);
  return source.block(rest, kind, most) ?? restOf(rest, 0, most || rest.count);
}

export function isBlock(part: Block | Strip): part is Block {
  return (part as Block).data !== undefined;
}

/** All of a strip as one block, if that needs no copy. */
export function blockInPlace(source: Source, strip: Strip, kind: Kind): Block | undefined {
  const block = strip.count > 0 ? source.block(strip, kind, 0) : undefined;
  return block?.count === strip.count ? block : undefined;
}

/** All of a strip as one block, in place or copied. Undefined if no one TypedArray can hold it. */
export function wholeBlock(source: Source, strip: Strip, kind: Kind): Block | undefined {
  if (strip.count === 0) return undefined;
  try {
    const first = source.block(strip, kind, strip.count);
    if (first === undefined || first.count === strip.count) return first;
    const copy = copyOfBlocks(source, strip, kind, first, strip.count);
    const whole = copy.count === strip.count ? copy : tileOf(source, strip, kind, strip.count);
    return whole?.count === strip.count ? whole : undefined;
  } catch {
    // A chunk is malformed, or the copy does not fit in memory. The caller then reads the elements
    // one by one, and meets any real error.
    return undefined;
  }
}

/**
 * A copy of the keys of the elements that are not null. Undefined if no one TypedArray can hold
 * them.
 */
export function keysOf(source: Source, strip: Strip, kind: Kind): TypedArray | undefined {
  const block =
    source.elementType === HALF_BITS
      ? tileOf(source, strip, kind, strip.count)
      : wholeBlock(source, strip, kind);
  if (block?.count !== strip.count) return undefined;
  const keys = allocateScratch(classOf(block.data), block.count);
  copyBlock(block, keys, 0);
  if (block.valid === undefined) return keys;
  let count = 0;
  for (let i = 0; i < block.count; i++)
    if (block.valid.get(positionIn(block, i))) keys[count++] = keys[i];
  return keys.subarray(0, count);
}
