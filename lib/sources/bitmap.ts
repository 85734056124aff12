import { putRun, takeResult } from '../addon/calls';
import { addon, frame } from '../addon/load';
import { Slot } from '../addon/protocol';
import { TypeCode } from '../base/element-types';
import { rangeError } from '../base/errors';
import { checkedLength } from '../base/typed-array';
import type { Run } from '../geometry/run';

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
    const byte = this.bytes[Math.floor(bit / 8)];
    if (byte === undefined) this.checkIntact();
    return ((byte >> (bit % 8)) & 1) === 1;
  }

  /** The index in the run of the first bit that is `wanted`, and is set in `valid`, which has the same offset. */
  find(wanted: boolean, { offset, stride, count }: Run, valid?: Bitmap): number {
    if (addon !== undefined && count > 16 && Math.abs(stride) === 1) {
      this.checkIntact();
      valid?.checkIntact();
      putRun(TypeCode.Uint8, this.offset + offset, stride, count, valid === undefined ? -1 : 0);
      frame[Slot.Wanted] = +wanted;
      addon.findBit(this.bytes, valid?.bytes);
      return takeResult();
    }
    for (let i = 0, at = offset; i < count; i++, at += stride) {
      if (this.get(at) === wanted && valid?.get(at) !== false) return i;
    }
    return -1;
  }
}

/** The index in the run of the first null. */
export function findNull(valid: Bitmap | undefined, run: Run): number {
  return valid === undefined ? -1 : valid.find(false, run);
}
