import type { Bitmap } from '../../base/bitmap';
import type { Test } from '../../conditions/comparison';
import { BITS, type Block, blockOf } from '../../geometry/block';
import { positionIn, type Strip } from '../../geometry/strip';
import { Source } from '../source';
import type { Marks } from '../tile';

/** Arrow keeps a value and its validity at the same place in their bitmaps. */
export function blockOfBits(bits: Bitmap, valid: Bitmap | undefined, strip: Strip): Block {
  bits.checkIntact();
  return blockOf(
    bits.bytes,
    BITS,
    valid?.unshifted(),
    bits.offset + strip.offset,
    strip.stride,
    strip.count,
  );
}

/** A chunk of packed booleans. */
export class BoolSource extends Source {
  readonly domain = 'integer';

  constructor(
    private readonly bits: Bitmap,
    private readonly valid: Bitmap | undefined,
  ) {
    super();
  }

  value(position: number): boolean | undefined {
    return this.valid?.get(position) === false ? undefined : this.bits.get(position);
  }

  key(position: number): number | undefined {
    const value = this.value(position);
    return value === undefined ? undefined : Number(value);
  }

  checkIntact(): void {
    this.bits.checkIntact();
    this.valid?.checkIntact();
  }

  override copyNumbers(strip: Strip, from: number, to: number, out: Float64Array): number {
    const { bits, valid } = this;
    let i = from;
    for (let at = positionIn(strip, from); i < to && valid?.get(at) !== false; at += strip.stride)
      out[i++] = +bits.get(at);
    return i;
  }

  override marks(test: Test, strip: Strip): Marks {
    return { block: blockOfBits(this.bits, this.valid, strip), test };
  }
}
