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

/** One match, with the option `details`. A miss has the part -1 and the length 0. */
export interface Match<Missing = never> {
  index: number | Missing;
  /** The place, in the condition's outermost `any`, of the longest part that matches. */
  part: number;
  /** That part's length: a sequence's own, or 1. */
  length: number;
}

/** Many matches, with the option `details`. */
export interface Matches {
  index: Float64Array;
  part: Float64Array;
  length: Float64Array;
}

/** Many matches, with the options `details` and `ends`. */
export interface MatchesAndEnds extends Matches {
  /** 1 for a row that ends an episode, and 0 for one that begins it. */
  is_end: Uint8Array;
}

export type MatchesFor<Ends> = Ends extends true ? MatchesAndEnds : Matches;

/** One type with the option `details` and another without it. */
export type ByDetails<Flag, With, Without> = Flag extends true ? With : Without;

/** A key of the option `by`. */
export type GroupKey = string | number | bigint | boolean | Date;

/** What `scanner` makes. `C` is the type of its chunks, and `Result` that of its matches. */
export interface Scanner<C = Chunk | ArrayBufferLike, Result = Float64Array> {
  /** The number of rows that it has taken. */
  readonly length: number;
  /** The first row that is not decided. No later `push` reports a match below it. */
  readonly settled: number;
  /** The matches that this chunk has settled, counted over all the chunks. One may lie in an earlier chunk. */
  push(chunk: C): Result;
  /** The matches that were waiting for rows that never came. After this, `push` throws. */
  end(): Result;
  /** With the option `by`: drops the state of every key whose last row lies before this one, and returns those keys. */
  forget_before(row: number): GroupKey[];
}

/** Node's Buffer, where the program has Node's types. */
type Bytes = typeof globalThis extends { Buffer: { isBuffer(value: unknown): value is infer B } }
  ? B
  : Uint8Array;

/** Some of a splitter's input: one whole match, or bytes between matches. */
export interface Piece {
  /** It may be a view of the chunk that was just pushed. */
  bytes: Bytes;
  /** The match's place in the `any`, or -1 for bytes between matches. */
  part: number;
}

/** What `splitter` makes. */
export interface Splitter {
  /** The pieces that this chunk has settled. */
  push(chunk: Uint8Array | ArrayBufferLike): Piece[];
  /** The pieces that were waiting for bytes that never came. After this, `push` throws. */
  end(): Piece[];
}

/** The code that scans. */
export type Backend = 'avx512' | 'avx2' | 'sse2' | 'neon' | 'scalar' | 'js';
