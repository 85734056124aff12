import type { Bitmap } from '../../base/bitmap';
import type { Numeric } from '../../base/kinds';
import { checkNotShrunk } from '../../base/typed-array';
import type { Test } from '../../conditions/comparison';
import { matches } from '../../conditions/matches.ts?wide#copy';
import { Form } from '../../conditions/opcodes';
import { positionIn, type Strip } from '../../geometry/strip';
import { Source } from '../source';

/** Signed integers of several 32-bit words each, the lowest first. Small ones are read as numbers. */
export class WideSource extends Source {
  readonly domain = 'bigint';

  constructor(
    private readonly words: Int32Array,
    private readonly width: number,
    private readonly length: number,
    private readonly valid: Bitmap | undefined,
    /** What each is multiplied by, for a Decimal of negative scale. */
    private readonly factor: bigint | undefined,
  ) {
    super();
  }

  value(position: number): Numeric | undefined {
    if (this.valid?.get(position) === false) return undefined;
    const small = this.smallAt(position);
    if (!Number.isNaN(small)) return small;

    const { words, width } = this;
    const at = position * width;
    let whole = BigInt(words[at + width - 1]);
    for (let i = width - 2; i >= 0; i--) whole = (whole << 32n) | BigInt(words[at + i] >>> 0);
    return this.factor === undefined ? whole : whole * this.factor;
  }

  /** NaN for one that must be a bigint. */
  private smallAt(position: number): number {
    const { words, width } = this;
    const at = position * width;
    if (words[at + width - 1] === undefined) this.checkIntact();
    const high = width > 1 ? words[at + 1] : words[at] >> 31;
    const sign = high >> 31;
    let excess = (high >> 21) ^ sign;
    for (let i = 2; i < width; i++) excess |= words[at + i] ^ sign;
    return excess === 0 && this.factor === undefined ? high * 2 ** 32 + (words[at] >>> 0) : NaN;
  }

  override copyNumbers(strip: Strip, from: number, to: number, out: Float64Array): number {
    const { valid } = this;
    let i = from;
    for (let at = positionIn(strip, from); i < to; i++, at += strip.stride) {
      const small = this.smallAt(at);
      if (Number.isNaN(small) || valid?.get(at) === false) break;
      out[i] = small;
    }
    return i;
  }

  override countFailing(test: Test, strip: Strip, from: number, to: number): number {
    if (test.form !== Form.Comparison || test.nulls) return 0;
    const { op, limit, upper } = test;
    let i = from;
    for (let at = positionIn(strip, from); i < to; i++, at += strip.stride) {
      const small = this.smallAt(at);
      if (Number.isNaN(small) || matches(small, op, limit, upper)) break;
    }
    return i - from;
  }

  key(position: number): Numeric | undefined {
    return this.value(position);
  }

  checkIntact(): void {
    checkNotShrunk(this.words, this.length * this.width, 'array');
    this.valid?.checkIntact();
  }
}
