// Which elements of an axis the options `start`, `end` and `reverse` select.

import { valueError } from '../base/errors';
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

export function checkHasLine(shape: readonly number[], { start, end }: Range): void {
  if (shape.length === 1 || (start === undefined && end === undefined)) return;
  throw valueError(
    `options.start and options.end need an array of 1 dimension or an axis, but it has ${shape.length}`,
  );
}

/** The first index of the range, on an axis of this length. */
export function startOf({ start }: Range, length: number): number {
  return start === undefined ? 0 : clampBound(start, length);
}

/** The index after the range. It may be less than the start, and the range is then empty. */
export function endOf({ end }: Range, length: number): number {
  return end === undefined ? length : clampBound(end, length);
}

/** The elements of one axis that the range picks. */
export function lineOf(length: number, stride: number, offset: number, range: Range): IndexedStrip {
  const { reverse } = range;
  const from = startOf(range, length);
  const to = endOf(range, length);
  const index = reverse ? to - 1 : from;
  // `0 - stride` avoids -0, which V8 would have to store as a float.
  return {
    offset: stepped(offset, index, stride),
    stride: reverse ? 0 - stride : stride,
    count: Math.max(to - from, 0),
    index,
    step: reverse ? -1 : 1,
  };
}

/** `lineOf` for an array of one dimension. */
export function lineIn({ shape, stride, offset }: Geometry, range: Range): IndexedStrip {
  return lineOf(shape[0], stride[0], offset, range);
}
