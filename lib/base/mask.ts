// A mask has a bit for each element of a block, the lowest bit of each word first.

export type Mask = Int32Array;

export const MASK_BITS = 2 ** 14;

const spare: Mask[] = [];

/** All zeros. One that an error leaves in use is never given back, and so need not be cleared. */
export function takeMask(): Mask {
  return spare.pop() ?? new Int32Array(MASK_BITS / 32);
}

/** It must be all zeros again. */
export function giveBack(mask: Mask): void {
  if (spare.length < 64) spare.push(mask);
}

export function wordsFor(bits: number): number {
  return (bits + 31) >> 5;
}

export function setBit(mask: Mask, bit: number): void {
  mask[bit >> 5] |= 1 << bit;
}

export function hasBit(mask: Mask, bit: number): boolean {
  return (mask[bit >> 5] & (1 << bit)) !== 0;
}

export function clearMask(mask: Mask, bits: number): void {
  if (bits <= 32) mask[0] = 0;
  else mask.fill(0, 0, wordsFor(bits));
}

/** 32 for a word of 0. */
export function trailingZeros(word: number): number {
  return 32 - Math.clz32(~word & (word - 1));
}
