import { rangeError } from './errors';
import { checkedLength } from './typed-array';

/**
 * The byte that holds a bit. `bit >> 3` would wrap at 2^32 bits, and `Math.floor(bit / 8)` would
 * make V8 use floats.
 */
export function byteOf(bit: number): number {
  return (bit - (bit & 7)) / 8;
}

/** Bits as Arrow packs them: the lowest bit of each byte comes first. Position 0 is bit `offset`. */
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

  /** The same bytes as a Bitmap whose position 0 is their very first bit. */
  unshifted(): Bitmap {
    return new Bitmap(this.bytes, 0, this.offset + this.length);
  }
}
