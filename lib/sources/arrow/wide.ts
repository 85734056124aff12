import type { Bitmap } from '../../base/bitmap';
import type { Numeric } from '../../base/kinds';
import { checkNotShrunk } from '../../base/typed-array';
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
    const { words, width } = this;
    const at = position * width;
    if (words[at + width - 1] === undefined) this.checkIntact();
    const high = width > 1 ? words[at + 1] : words[at] >> 31;
    const sign = high >> 31;
    let isSmall = high >> 21 === sign && this.factor === undefined;
    for (let i = 2; i < width; i++) isSmall &&= words[at + i] === sign;
    if (isSmall) return high * 2 ** 32 + (words[at] >>> 0);

    let whole = BigInt(words[at + width - 1]);
    for (let i = width - 2; i >= 0; i--) whole = (whole << 32n) | BigInt(words[at + i] >>> 0);
    return this.factor === undefined ? whole : whole * this.factor;
  }

  key(position: number): Numeric | undefined {
    return this.value(position);
  }

  checkIntact(): void {
    checkNotShrunk(this.words, this.length * this.width, 'array');
    this.valid?.checkIntact();
  }
}
