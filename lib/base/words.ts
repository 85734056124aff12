// Reads wide signed integers as 32-bit words, the lowest word first. V8 does that much faster than
// it reads bigints.

import type { TypedArray } from '../types/arrays';
import { bufferOf, byteOffsetOf, lengthOf } from './typed-array';

/** The words of a BigInt64Array. */
export function wordsOf(data: TypedArray): Int32Array {
  return new Int32Array(bufferOf(data), byteOffsetOf(data), 2 * lengthOf(data));
}

/** Whether the integer of `width` words at `at` is small enough for a number to hold exactly. */
export function isSmall(words: Int32Array, at: number, width: number): boolean {
  if (width === 1) return true;
  const sign = words[at + 1] >> 31;
  let excess = (words[at + 1] >> 21) ^ sign;
  for (let i = 2; i < width; i += 2) excess |= (words[at + i] ^ sign) | (words[at + i + 1] ^ sign);
  return excess === 0;
}

export function smallAt(words: Int32Array, at: number, width: number): number {
  return width === 1 ? words[at] : words[at + 1] * 2 ** 32 + (words[at] >>> 0);
}
