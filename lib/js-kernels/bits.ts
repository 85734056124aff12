// Searches bitmaps a byte at a time.

import { byteOf } from '../base/bitmap';
import { UINT8 } from '../base/element-types';
import { Op } from '../conditions/opcodes';
import { stepped } from '../geometry/strip';
import { scan } from './scan';

/** The distance from bit `from` to the first of `count` that is as wanted, or -1. `step` is 1 or -1. */
export function findBit(
  bytes: Uint8Array,
  from: number,
  step: number,
  count: number,
  wanted: boolean,
): number {
  const without = wanted ? 0 : 255;
  let at = byteOf(from);
  let bits = (bytes[at] ^ without) & (step > 0 ? 255 << (from % 8) : 255 >> (7 - (from % 8)));
  if (bits === 0) {
    const rest = Math.abs(byteOf(stepped(from, count - 1, step)) - at);
    const passed = scan(UINT8, bytes, at + step, step, rest, Op.NotEqual, without, without);
    if (passed < 0) return -1;
    at += (passed + 1) * step;
    bits = bytes[at] ^ without;
  }
  const index = Math.abs(8 * at + 31 - Math.clz32(step > 0 ? bits & -bits : bits) - from);
  return index < count ? index : -1;
}
