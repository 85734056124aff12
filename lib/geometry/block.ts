import type { Bitmap } from '../base/bitmap';
import { type ElementType, HALF_BITS, UINT8 } from '../base/element-types';
import type { TypedArray } from '../types/arrays';
import { type Strip, stepped } from './strip';

/** Some elements as typed data, which the kernels can read: a strip that lies inside `data`. */
export interface Block extends Strip {
  readonly data: TypedArray;
  readonly type: ElementType;
  /** By position in `data`: which elements are not null. */
  readonly valid: Bitmap | undefined;
}

/**
 * The type of Arrow's packed booleans, whose positions count bits. Only `Source.marks` gives such
 * blocks.
 */
export const BITS: ElementType = { ...UINT8, dtype: 'bool' };

export function blockOf(
  data: TypedArray,
  type: ElementType,
  valid: Bitmap | undefined,
  offset: number,
  stride: number,
  count: number,
): Block {
  return { offset, stride, count, data, type, valid };
}

/** `count` of the block's elements from `from` on. With a `step` of 0, the element at `from` is repeated. */
export function partOfBlock(block: Block, from: number, count: number, step: 0 | 1 = 1): Block {
  const { data, type, valid, offset, stride } = block;
  return blockOf(data, type, valid, stepped(offset, from, stride), stepped(0, stride, step), count);
}

/** Whether `data[position]` is the element itself, with no nulls to check and no bits to decode. */
export function isBare({ type, valid }: Block): boolean {
  return valid === undefined && type !== HALF_BITS && type !== BITS;
}
