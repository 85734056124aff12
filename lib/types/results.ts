// The public types of the results, which follow the arguments.

import type { Chunk, Line, Nested } from './arrays';

/** Indices in a row-major view. */
export interface IndexView {
  data: Float64Array;
  shape: number[];
  stride: number[];
  offset: number;
}

type OneAxis = Line | { readonly shape: readonly [number] };

type Matrix = Nested | { readonly shape: readonly [number, number, ...number[]] };

type Option<O, K extends PropertyKey> = O extends unknown
  ? K extends keyof O
    ? O[K]
    : undefined
  : never;

type NoMatch<O> = [Option<O, 'raises'>] extends [true]
  ? never
  : Option<O, 'missing'> extends infer M
    ? M extends undefined
      ? -1
      : M
    : never;

/** One type with the `axis` option and another without it. */
export type ByAxis<O, With, Without> =
  Option<O, 'axis'> extends infer Axis ? (Axis extends number ? With : Without) : never;

/** An index for one dimension, coordinates for more, and a view of indices with `axis`. */
export type Found<A, O = undefined> = ByAxis<
  O,
  IndexView,
  | (A extends OneAxis
      ? number
      : A extends Matrix
        ? number[]
        : A extends readonly unknown[]
          ? number
          : number | number[])
  | NoMatch<O>
>;

/** What `search` returns for these needles. */
export type Positions<N> = N extends OneAxis
  ? Float64Array
  : N extends Matrix
    ? IndexView
    : Float64Array | IndexView;

/** What `scanner` makes. `C` is the type of its chunks. */
export interface Scanner<C = Chunk | ArrayBufferLike> {
  /** The number of rows that it has taken. */
  readonly length: number;
  /** The matches that this chunk has settled, counted over all the chunks. One may lie in an earlier chunk. */
  push(chunk: C): Float64Array;
  /** The matches that were waiting for rows that never came. After this, `push` throws. */
  end(): Float64Array;
}

/** The code that scans. */
export type Backend = 'avx512' | 'avx2' | 'sse2' | 'neon' | 'scalar' | 'js';
