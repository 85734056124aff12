// What `start`, `end` and `reverse` pick of an axis.
import type { Geometry } from './layout';
import { type IndexedStrip, stepped } from './strip';

export interface Range {
  readonly start: number | undefined;
  readonly end: number | undefined;
  readonly reverse: boolean;
}

/** `start` or `end` as `subarray` reads it. */
export function clampBound(bound: number, length: number): number {
  return bound < 0 ? Math.max(length + bound, 0) : Math.min(bound, length);
}

export const WHOLE: Range = { start: undefined, end: undefined, reverse: false };

/** The first index of the range, on an axis of this length. */
export function startOf({ start }: Range, length: number): number {
  return start === undefined ? 0 : clampBound(start, length);
}

/** The index after it, which may be below its start. */
export function endOf({ end }: Range, length: number): number {
  return end === undefined ? length : clampBound(end, length);
}

/** The elements of one axis that the range picks. */
export function lineOf(length: number, stride: number, offset: number, range: Range): IndexedStrip {
  const { reverse } = range;
  const from = startOf(range, length);
  const to = endOf(range, length);
  const index = reverse ? to - 1 : from;
  // `0 -` keeps -0 out, which V8 would box.
  return {
    offset: stepped(offset, index, stride),
    stride: reverse ? 0 - stride : stride,
    count: Math.max(to - from, 0),
    index,
    step: reverse ? -1 : 1,
  };
}

/** The same for an array of one dimension. */
export function lineIn({ shape, stride, offset }: Geometry, range: Range): IndexedStrip {
  return lineOf(shape[0], stride[0], offset, range);
}
