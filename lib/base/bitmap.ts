import { rangeError } from './errors';
import { checkedLength } from './typed-array';

/** A shift would wrap at 2^32 bits, and a division with a remainder would leave V8's integers. */
export function byteOf(bit: number): number {
  return (bit - (bit & 7)) / 8;
}

/** Bits as Arrow packs them, the lowest of each byte first. Position 0 is bit `offset`. */
export class Bitmap {
  constructor(
    readonly bytes: Uint8Array,
    readonly offset: number,
    private readonly length: number,
  ) {
    this.checkIntact();
  }

  checkIntact(): void {
    if (checkedLength(this.bytes, 'array') * 8 >= this.offset + this.length) return;
    throw rangeError(
      `a bitmap of array must have ${this.offset + this.length} bits, but has fewer`,
    );
  }

  get(position: number): boolean {
    const bit = this.offset + position;
    const byte = this.bytes[byteOf(bit)];
    if (byte === undefined) this.checkIntact();
    return ((byte >> (bit & 7)) & 1) === 1;
  }

  /** Whether no bit is set from this position on. */
  isClearFrom(start: number): boolean {
    for (let position = start; position < this.length; position++) {
      const bit = this.offset + position;
      if (bit % 8 === 0 && this.bytes[bit / 8] === 0) position += 7;
      else if (this.get(position)) return false;
    }
    return true;
  }

  /** The same bits, with position 0 at the first bit of the bytes. */
  unshifted(): Bitmap {
    return new Bitmap(this.bytes, 0, this.offset + this.length);
  }
}
