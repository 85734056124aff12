// The types of the public interface.

/** Any TypedArray, or a Buffer. */
export type TypedArray =
  | Int8Array
  | Uint8Array
  | Uint8ClampedArray
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array
  | Float32Array
  | Float64Array
  | BigInt64Array
  | BigUint64Array;

/** What elements are compared with. */
export type Limit = number | bigint | boolean;

/** A `cmp_*` constant, or its string. */
export type Operator = -2 | -1 | 0 | 1 | 2 | 3 | '<' | '<=' | '==' | '>=' | '>' | '!=';

/** What a view can lie over. */
export type Data = TypedArray;

/**
 * A window on `data`, counted in elements. With no `stride` it is row-major. `strides` and `dims`
 * are other spellings, so that an ndarray, a stdlib array or an ONNX tensor works as it is.
 */
export type View<D extends Data = Data> = {
  readonly data: D;
  readonly stride?: readonly number[];
  readonly strides?: readonly number[];
  readonly offset?: number;
} & ({ readonly shape: readonly number[] } | { readonly dims: readonly number[] });

/** The one-dimensional view that `strided` makes. */
export interface StridedView<D extends Data = Data> {
  data: D;
  shape: [number];
  stride: [number];
  offset: number;
}

/** What a search takes. */
export type Searchable = TypedArray | View;

/** Where to search, and from which end. */
export interface RangeOptions {
  /** The first index of the range. A negative one counts from the end. */
  start?: number;
  /** The index after the range. A negative one counts from the end. */
  end?: number;
  /** Finds the last match instead of the first. */
  reverse?: boolean;
}

/** For the searches that can bisect. */
export interface SortedOptions {
  /** Promises ascending order, NaN last and no nulls. One dimension only. */
  sorted?: boolean;
}

/** Which elements `strided` picks. */
export interface StridedOptions {
  /** Where the first element is. By default the first of `data`, or its last if `stride` is negative. */
  offset?: number;
  /** The step from one element to the next: 1 by default. */
  stride?: number;
  /** The number of elements: by default all that fit. */
  length?: number;
}

/** The code that scans. */
export type Backend = 'avx512' | 'avx2' | 'sse2' | 'neon' | 'scalar' | 'js';
