// The range of each query of `first_each`.

import { mustBe, rangeError, typeError } from '../../base/errors';
import { clampBound } from '../../geometry/range';
import { positionIn, restOf } from '../../geometry/run';
import { lineShareOf } from '../../input/indexed';
import type { NamedInput } from '../../input/named-input';
import { copyTyped } from '../copy';

export interface Bounds {
  readonly start: number | NamedInput | undefined;
  readonly end: number | NamedInput | undefined;
  readonly relative: boolean;
}

/** Writes the starts of `count` queries from `first` on, and then their ends. */
export function writeRanges(
  { start, end, relative }: Bounds,
  length: number,
  first: number,
  count: number,
  ranges: Float64Array,
): void {
  // A start of -1 leaves an empty range, and an end of -1 sets no bound: both are then `length`.
  for (let side = 0, at = 0; side < 2; side++, at += count) {
    const bound = side === 0 ? start : end;
    if (typeof bound === 'object') readIndices(bound, length, first, count, ranges, at);
    else if (bound === undefined) ranges.fill(side * length, at, at + count);
    else if (!relative) ranges.fill(clampBound(bound, length), at, at + count);
    else
      for (let k = 0; k < count; k++)
        ranges[at + k] = Math.min(Math.max(first + k + bound, 0), length);
  }
}

function readIndices(
  bound: NamedInput,
  length: number,
  first: number,
  count: number,
  ranges: Float64Array,
  at: number,
): void {
  const { source, path } = bound;
  const run = restOf(lineShareOf(bound), first, count);
  const isCopied = copyTyped(source, run, ranges, at);
  for (let k = 0; k < count; k++) {
    const value = isCopied ? ranges[at + k] : source.value(positionIn(run, k));
    if (typeof value !== 'number' && typeof value !== 'bigint') {
      throw typeError(mustBe(`${path}[${first + k}]`, 'an index or -1', value));
    }
    const index = Number(value);
    if (!(index >= -1) || Math.floor(index) !== index)
      throw rangeError(mustBe(`${path}[${first + k}]`, 'an index or -1', value));
    ranges[at + k] = index < 0 || index > length ? length : index;
  }
}
