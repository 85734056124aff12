import type { Data, Dtype, Element, Nested, TypedArray, View } from '../types/arrays';

/** What a helper takes. */
export type Gridded = Data | Nested | View;

/** The options of `sort`. */
export interface SortOptions {
  /** The column, or columns, that order the rows. A negative one counts from the last. */
  by?: number | readonly number[] | undefined;
  /** One flag for all columns, or one for each of `by`. */
  ascending?: boolean | readonly boolean[] | undefined;
}

/** The options of `irange`. */
export interface IrangeOptions<D extends Dtype = Dtype> {
  /** The element type of the result: 'float64' by default. */
  dtype?: D | undefined;
  /** How far from a whole number the number of steps may be: 1e-6 by default. */
  tol?: number | undefined;
  /** With `false`, it stops at the last step that fits, and is empty if none does. */
  raises?: boolean | undefined;
}

/** The options of `concat`. */
export interface ConcatOptions {
  /** The axis to join along: 0 by default. A negative one counts from the last. */
  axis?: number | undefined;
}

/** A view that a helper returns. */
export interface ResultView<D extends Data> {
  data: D;
  shape: number[];
  stride: number[];
  offset: number;
}

type Unwrapped<A> = A extends TypedArray
  ? A[number][]
  : A extends readonly (infer E)[]
    ? Unwrapped<E>[]
    : A;
type Fresh<A> = A extends Uint8Array ? Uint8Array : A;

/** A copy of an `A`. A view gives a flat array if it has one dimension, and a view otherwise. */
export type Copy<A> = A extends TypedArray
  ? Fresh<A>
  : A extends { readonly data: infer D extends Data }
    ? A extends { readonly shape: readonly [number] }
      ? Fresh<D>
      : Fresh<D> | ResultView<Fresh<D>>
    : Unwrapped<A>;

/** What `T_` makes of an `A`. */
export type Transposed<A> = A extends TypedArray
  ? ResultView<A>
  : A extends { readonly data: infer D extends Data }
    ? ResultView<D>
    : A extends readonly Element[]
      ? A[number][][]
      : A extends Nested
        ? Unwrapped<A> | Unwrapped<A[number]>
        : never;
