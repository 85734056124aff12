// Many ranges of rows: the queries of `first_each`, the windows of the `argmin` family, or lanes.

import { asIndex } from '../base/checks';

/** Where each range starts, or ends: a list with a row for each, or `base + slope * k` for range `k`. */
export type Edge = Float64Array | { readonly base: number; readonly slope: 0 | 1 };

export interface Ranges {
  readonly count: number;
  readonly start: Edge;
  readonly end: Edge;
  readonly reverse: boolean;
}

/** Where range `k` starts, or ends, in an array of this length. */
export function rowAt(edge: Edge, k: number, length: number): number {
  if (edge instanceof Float64Array) return asIndex(edge[k]);
  return Math.min(Math.max(edge.slope === 0 ? edge.base : edge.base + k, 0), length);
}

/** `count` of the ranges of lanes, from range `first` on. */
export function someRanges({ start, end, reverse }: Ranges, first: number, count: number): Ranges {
  const part = (edge: Edge) =>
    edge instanceof Float64Array ? edge.subarray(first, first + count) : edge;
  return { count, start: part(start), end: part(end), reverse };
}

/** The rows that hold all the ranges of lanes of this length. */
export function extentOf({ start, end }: Ranges, length: number): [start: number, end: number] {
  return [
    start instanceof Float64Array ? 0 : start.base,
    end instanceof Float64Array ? length : end.base,
  ];
}

/** The ranges, each ending this many rows sooner. */
export function shortened(ranges: Ranges, rows: number): Ranges {
  if (rows === 0) return ranges;
  const { end } = ranges;
  return {
    ...ranges,
    end:
      end instanceof Float64Array
        ? end.map((row) => Math.max(row - rows, 0))
        : { base: end.base - rows, slope: end.slope },
  };
}

/** An upper bound on the number of rows in any one range. */
export function mostRowsOf({ start, end }: Ranges): number {
  if (start instanceof Float64Array || end instanceof Float64Array) return Infinity;
  return start.slope >= end.slope ? end.base - start.base : Infinity;
}
