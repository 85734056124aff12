// Copies typed data as it is.

import { Bitmap } from '../base/bitmap';
import { classOf } from '../base/dtypes';
import type { Kind } from '../base/kinds';
import { allocateScratch } from '../base/memory';
import { bufferOf, byteOffsetOf } from '../base/typed-array';
import { type Block, blockOf } from '../geometry/block';
import { positionIn, restOf, type Strip } from '../geometry/strip';
import type { TypedArray } from '../types/arrays';
import type { Source } from './source';
import { withNullAt } from './tile';

export function joined(source: Source, strip: Strip, kind: Kind, first: Block): Block | undefined {
  const { type } = first;
  const data = allocateScratch(classOf(first.data), strip.count);
  let valid: Uint8Array | undefined;
  for (let from = 0; from < strip.count; ) {
    const block = from === 0 ? first : source.block(restOf(strip, from), kind, strip.count);
    if (block?.type !== type) return undefined;
    copyBlock(block, data, from);
    for (let i = 0; block.valid !== undefined && i < block.count; i++) {
      if (!block.valid.get(positionIn(block, i))) valid = withNullAt(valid, strip.count, from + i);
    }
    from += block.count;
  }
  return blockOf(data, type, valid && new Bitmap(valid, 0, strip.count), 0, 1, strip.count);
}

/** Copies the data, nulls' slots and all. `out` holds numbers or bigints, as the block does. */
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
