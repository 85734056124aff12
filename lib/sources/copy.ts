// Copies typed data as it is.

import { classOf } from '../base/dtypes';
import type { Kind } from '../base/kinds';
import { allocateScratch } from '../base/memory';
import { bufferOf, byteOffsetOf } from '../base/typed-array';
import type { Block } from '../geometry/block';
import { positionIn, restOf, type Strip } from '../geometry/strip';
import type { TypedArray } from '../types/arrays';
import type { Source } from './source';
import { blockOfCopy, withNullAt } from './tile';

/**
 * Copies a strip's blocks into one, starting with `first`, which is already loaded. The copy ends
 * before a block of another type, or one that cannot be read. `most` limits the source's own tiles.
 */
export function copyOfBlocks(
  source: Source,
  strip: Strip,
  kind: Kind,
  first: Block,
  most: number,
): Block {
  const { type } = first;
  const data = allocateScratch(classOf(first.data), strip.count);
  let valid: Uint8Array | undefined;
  let count = 0;
  try {
    for (let block: Block | undefined = first; block?.type === type; ) {
      copyBlock(block, data, count);
      for (let i = 0; block.valid !== undefined && i < block.count; i++) {
        if (!block.valid.get(positionIn(block, i)))
          valid = withNullAt(valid, strip.count, count + i);
      }
      count += block.count;
      block = count < strip.count ? source.block(restOf(strip, count), kind, most) : undefined;
    }
  } catch {
    // The search throws this error again if it reaches that block.
  }
  return count > first.count ? blockOfCopy(data, type, valid, count) : first;
}

/**
 * Copies a block's data, including whatever is stored for its nulls. `out` holds numbers or
 * bigints, as the block does.
 */
export function copyBlock(
  { data, type, offset, stride, count }: Block,
  out: TypedArray,
  at: number,
): void {
  if (stride === 1 && count > 32) {
    const part = new (classOf(data))(
      bufferOf(data),
      byteOffsetOf(data) + offset * type.bytes,
      count,
    );
    (out as Float64Array).set(part as Float64Array, at);
  } else {
    for (let i = 0, position = offset; i < count; i++, position += stride)
      out[at + i] = data[position];
  }
}
