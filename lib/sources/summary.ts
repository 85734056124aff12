// The least and the greatest of every 32 elements, then of every 32 of those, and so on up to a
// level of at most 32. Level 0 is the data itself. native/core/summary.h has the same layout.

import { classOfDtype } from '../base/dtypes';
import { type ElementType, HALF_BITS, TypeCode, UINT8 } from '../base/element-types';
import { allocate } from '../base/memory';
import { restOf } from '../geometry/run';
import { FAN_OUT, writeBounds } from './bounds';
import { typedSourceOf } from './native';
import type { Share } from './source';
import type { TypedSource } from './typed';

/** For fewer elements it would save no time, and could take more than an eighth of their bytes. */
export const LEAST_SUMMARISED = 512;

export class Summary {
  readonly bytes: Uint8Array;
  readonly lows: TypedSource;
  readonly highs: TypedSource;
  /** For floats: 1 where there is a NaN, which the bounds leave out. */
  readonly nans: TypedSource | undefined;
  /** By level: how many entries it has, and where the first is. */
  readonly counts: number[];
  readonly starts: number[] = [0];

  /** `data` is all of the array, which the entries of `type` can hold or, for wide ones, enclose. */
  constructor(data: Share, type: ElementType) {
    const counts = [data.count];
    while ((counts.at(-1) as number) > FAN_OUT)
      counts.push(Math.ceil((counts.at(-1) as number) / FAN_OUT));
    let entries = 0;
    for (let level = counts.length - 1; level > 0; entries += counts[level--])
      this.starts[level] = entries;
    this.counts = counts;

    const isFloat = type.domain === 'float';
    const isHalf = type.code === TypeCode.Float16;
    this.bytes = allocate(Uint8Array, entries * (2 * type.bytes + +isFloat));
    const part = (at: number, held: ElementType) => {
      const Type = held === HALF_BITS ? Uint16Array : classOfDtype(held.dtype);
      return typedSourceOf(new Type(this.bytes.buffer, at, entries), held, entries);
    };
    this.lows = part(0, isHalf ? HALF_BITS : type);
    this.highs = part(entries * type.bytes, this.lows.type);
    this.nans = isFloat ? part(2 * entries * type.bytes, UINT8) : undefined;
    this.update(data, 0, data.count);
  }

  /** Reads the elements from `start` up to `end` again, and the rest of their blocks. */
  update(data: Share, start: number, end: number): void {
    const { counts, starts, lows, highs, nans } = this;
    let [from, to] = [start, end];
    for (let level = 1; level < counts.length && from < to; level++) {
      from = Math.floor(from / FAN_OUT);
      to = Math.ceil(to / FAN_OUT);
      const first = from * FAN_OUT;
      const count = Math.min(to * FAN_OUT, counts[level - 1]) - first;
      const at = starts[level] + from;
      if (level === 1) {
        writeBounds(data.source, restOf(data, first, count), { at, lows, highs, nans });
        continue;
      }
      const below = { offset: starts[level - 1] + first, stride: 1, count };
      writeBounds(lows, below, { at, lows, highs: undefined, nans: undefined });
      for (const source of nans ? [highs, nans] : [highs]) {
        writeBounds(source, below, { at, lows: undefined, highs: source, nans: undefined });
      }
    }
  }
}
