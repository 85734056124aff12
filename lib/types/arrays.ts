// The public types of what is searched.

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

/** What elements are compared with. */
export type Limit = number | bigint | boolean | Date | string;

/** What a plain array can hold. A null, an undefined or a hole matches only the condition 'null'. */
export type Element = Limit | null | undefined;

/** Arrays within arrays. The innermost may be TypedArrays. */
export type Nested = readonly (TypedArray | readonly Element[] | Nested)[];

/** What a view can lie over. */
export type Data = TypedArray | readonly Element[];

/**
 * A window on `data`, counted in elements. With no `stride` it is row-major. `strides` and `dims`
 * are other spellings, so that an ndarray, a stdlib array or an ONNX tensor works as it is.
 */
export type View<D extends Data | ComplexArray = Data> = {
  readonly data: D;
  readonly stride?: readonly number[] | undefined;
  readonly strides?: readonly number[] | undefined;
  readonly offset?: number | undefined;
  /** With no strides: whether it is column-major. */
  readonly fortranOrder?: boolean | undefined;
} & ({ readonly shape: readonly number[] } | { readonly dims: readonly number[] });

/** The one-dimensional view that `strided` makes. */
export interface StridedView<D extends Data = Data> {
  data: D;
  shape: [number];
  stride: [number];
  offset: number;
}

/** An Arrow column: an apache-arrow Vector, or a flechette Column. */
export interface ArrowVector<Value = unknown> {
  readonly type: { readonly typeId: number };
  readonly data: readonly unknown[];
  get(index: number): Value;
}

export interface Complex {
  readonly re: number;
  readonly im: number;
}

/** stdlib's Complex64Array or Complex128Array. */
export interface ComplexArray {
  readonly buffer: ArrayBufferLike;
  readonly byteOffset: number;
  readonly length: number;
  // biome-ignore lint/suspicious/noConfusingVoidType: stdlib declares it so
  get(index: number): Complex | void;
}

declare const VALUE: unique symbol;

/** What `mapped` makes. */
export interface MappedArray<Value = unknown> {
  readonly [VALUE]: Value;
  readonly length: number;
}

/** What `indexed` makes. */
export interface IndexedArray<Value = unknown> {
  readonly [VALUE]: Value;
  readonly length: number;
  /** To be called after writing to this range of the data: all of it by default. */
  update(start?: number, end?: number): void;
}

/** The arrays that always have one dimension. */
export type Line = Data | StridedView | ArrowVector | MappedArray | ComplexArray;

/** The arrays whose predicate gets `array[i]` itself: no element is an array, or null. */
export type Flat = TypedArray | readonly (object & { [Symbol.iterator]?: undefined })[];

/** What a search takes. */
export type Searchable = Line | Nested | View<Data | ComplexArray>;

/** What a stream may yield. */
export type Chunk = Line | View;

/** The type of an array's elements, as a predicate gets them. */
export type ValueOf<A> =
  A extends ArrowVector<infer V>
    ? NonNullable<V>
    : A extends MappedArray<infer V>
      ? NonNullable<V>
      : A extends ComplexArray
        ? Complex
        : A extends { readonly dtype: 'complex64' | 'complex128' | 'c8' | 'c16' }
          ? Complex
          : A extends { readonly data: infer D }
            ? ValueOf<D>
            : A extends { readonly [index: number]: infer E; readonly length: number }
              ? E extends readonly unknown[] | TypedArray
                ? ValueOf<E>
                : NonNullable<E>
              : never;
