// The types of the public interface.

/** Float16Array, where the program's `lib` setting declares it. */
type HalfArray = typeof globalThis extends { Float16Array: { prototype: infer T } } ? T : never;

/** Any TypedArray, or a Buffer. */
export type TypedArray =
  | HalfArray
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
export type Limit = number | bigint | boolean | Date | string;

/** What a plain array can hold. A null, an undefined or a hole matches only the condition 'null'. */
export type Element = Limit | null | undefined;

/** Arrays within arrays. The innermost may be TypedArrays. */
export type Nested = readonly (TypedArray | readonly Element[] | Nested)[];

/** A `cmp_*` constant, or its string. */
export type Operator = -2 | -1 | 0 | 1 | 2 | 3 | '<' | '<=' | '==' | '>=' | '>' | '!=';

/** What a view can lie over. */
export type Data = TypedArray | readonly Element[];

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

/** An Apache Arrow Vector. */
export interface ArrowVector<Value = unknown> {
  readonly type: { readonly typeId: number };
  readonly data: readonly unknown[];
  get(index: number): Value;
}

/** What a search takes. */
export type Searchable = Data | Nested | View | ArrowVector;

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

/** What to give when nothing matches. */
export interface AnswerOptions<Missing = unknown> {
  /** What to return in place of -1. A number, where the result is an index array. */
  missing?: Missing;
  /** Throws an error with the code `ERR_NOT_FOUND` in place of any -1. */
  raises?: boolean;
}

/** The options of `first_n`, `first_nonzero` and the `argmin` family. */
export interface AxisOptions<Missing = unknown> extends RangeOptions, AnswerOptions<Missing> {
  /** Gives one answer per lane along this axis. A negative one counts from the last. */
  axis?: number;
}

/** The options of `first`, `first_above` and `first_below`. */
export interface FirstOptions extends AxisOptions, SortedOptions {}

/** The options of `find`. */
export interface FindOptions extends FirstOptions {
  /** The tolerance as a share of the value: 1e-5 by default. */
  rtol?: number;
  /** The absolute tolerance: 1e-8 by default. */
  atol?: number;
}

/** The options of `search`. */
export interface SearchOptions<Missing = number>
  extends RangeOptions,
    SortedOptions,
    AnswerOptions<Missing> {}

/** The options of `nearest`. */
export interface NearestOptions extends SearchOptions<unknown> {
  /** The greatest distance that counts as a match. */
  atol?: number;
}

/** The options of `first_async`. */
export interface AsyncOptions extends SearchOptions<unknown> {
  /** Ends the search, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** The options of `first_in_stream`. */
export interface StreamOptions extends AnswerOptions {
  /** The type of the elements in chunks of bytes. */
  dtype?: Dtype;
  /** Their byte order: 'little' by default. */
  endian?: 'little' | 'big';
  /** The bytes of a header to skip. */
  byteOffset?: number;
  /** Takes one element in so many. The result counts those. */
  stride?: number;
  /** Ends the search, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** What a stream may yield. */
export type Chunk = Data | View | ArrowVector;

/** The type of a stream's elements, as a predicate gets them. */
export type StreamValue<C, O> = O extends { dtype: infer D }
  ? D extends 'int64' | 'uint64'
    ? bigint
    : number
  : ValueOf<C>;

/** The type of an array's elements, as a predicate gets them. */
export type ValueOf<A> =
  A extends ArrowVector<infer V>
    ? NonNullable<V>
    : A extends { readonly data: infer D }
      ? ValueOf<D>
      : A extends { readonly [index: number]: infer E; readonly length: number }
        ? E extends readonly unknown[] | TypedArray
          ? ValueOf<E>
          : NonNullable<E>
        : never;

type OneOf<T> = {
  [K in keyof T]: Pick<T, K> & Partial<Record<Exclude<keyof T, K>, never>>;
}[keyof T];

/** What `first` looks for. One lower and one upper bound together make a range. */
export type Condition<Value = Limit> =
  | OneOf<Record<'lt' | 'lte' | 'gt' | 'gte' | 'eq' | 'ne', Limit>>
  | (OneOf<Record<'gt' | 'gte', Limit>> & OneOf<Record<'lt' | 'lte', Limit>>)
  | { outside: readonly [Limit, Limit] }
  | 'nan'
  | 'nonfinite'
  | 'null'
  | 'valid'
  | ((value: Value, flatIndex: number) => unknown);

/** Only a predicate can test a plain array of objects. */
export type ConditionFor<A> = [A] extends [Searchable]
  ? Condition<ValueOf<A>>
  : (value: ValueOf<A>, flatIndex: number) => unknown;

/** Indices in a row-major view. */
export interface IndexView {
  data: Float64Array;
  shape: number[];
  stride: number[];
  offset: number;
}

type Line = Data | ArrowVector | { readonly shape: readonly [number] };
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
  | (A extends Line
      ? number
      : A extends Matrix
        ? number[]
        : A extends readonly unknown[]
          ? number
          : number | number[])
  | NoMatch<O>
>;

/** What `search` returns for these needles. */
export type Positions<N> = N extends Line
  ? Float64Array
  : N extends Matrix
    ? IndexView
    : Float64Array | IndexView;

/** `O` itself, unless it has a key that `Known` lacks. */
export type Only<O, Known> = O & Partial<Record<Exclude<keyof O, keyof Known>, never>>;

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

/** The TypedArray for each name of an element type. */
export interface ArraysByDtype {
  int8: Int8Array;
  uint8: Uint8Array;
  int16: Int16Array;
  uint16: Uint16Array;
  int32: Int32Array;
  uint32: Uint32Array;
  int64: BigInt64Array;
  uint64: BigUint64Array;
  float16: HalfArray;
  float32: Float32Array;
  float64: Float64Array;
}

/** The name of an element type. */
export type Dtype = keyof ArraysByDtype;
