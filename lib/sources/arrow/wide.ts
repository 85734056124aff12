import type { Bitmap } from '../../base/bitmap';
import { Kind, type Numeric } from '../../base/kinds';
import { checkNotShrunk } from '../../base/typed-array';
import { isSmall, smallAt } from '../../base/words';
import type { Test } from '../../conditions/comparison';
import { positionIn, type Strip } from '../../geometry/strip';
import { Source } from '../source';
import type { Marks } from '../tile';
import { marksOfNulls } from './nulls';

/** Signed integers of several 32-bit words each, the lowest first. Small ones are read as numbers. */
export class WideSource extends Source {
  readonly domain = 'bigint';

  constructor(
    private readonly words: Int32Array,
    private readonly width: number,
    private readonly length: number,
    private readonly valid: Bitmap | undefined,
    /** The factor by which each integer is multiplied, for a Decimal of negative scale. */
    private readonly factor: bigint | undefined,
  ) {
    super();
  }

  value(position: number): Numeric | undefined {
    if (this.valid?.get(position) === false) return undefined;
    const { words, width } = this;
    const at = position * width;
    if (words[at + width - 1] === undefined) this.checkIntact();
    if (this.factor === undefined && isSmall(words, at, width)) return smallAt(words, at, width);

    let whole = BigInt(words[at + width - 1]);
    for (let i = width - 2; i >= 0; i--) whole = (whole << 32n) | BigInt(words[at + i] >>> 0);
    return this.factor === undefined ? whole : whole * this.factor;
  }

  override copyNumbers(strip: Strip, from: number, to: number, out: Float64Array): number {
    this.checkIntact();
    // The loop indexes words with 32-bit arithmetic, which V8 does much faster.
    if (this.factor !== undefined || this.length * this.width > 0x7fffffff) return from;
    const { valid, words, width } = this;
    const stride = strip.stride | 0;
    let i = from | 0;
    for (
      let position = positionIn(strip, from) | 0;
      i < to;
      i++, position = (position + stride) | 0
    ) {
      const at = Math.imul(position, width);
      if (!isSmall(words, at, width) || valid?.get(position) === false) break;
      out[i] = smallAt(words, at, width);
    }
    return i;
  }

  override marks(test: Test, strip: Strip, most: number): Marks | undefined {
    if (test.kind === Kind.Present) return marksOfNulls(this.valid, test, strip);
    return super.marks(test, strip, most);
  }

  key(position: number): Numeric | undefined {
    return this.value(position);
  }

  checkIntact(): void {
    checkNotShrunk(this.words, this.length * this.width, 'array');
    this.valid?.checkIntact();
  }
}
