// Element types by name, and the arrays that hold them.
import type { TypedArray } from '../types/arrays';
import { mustBe, valueError } from './errors';
import { tagOf } from './typed-array';

export interface TypedArrayClass {
  new (length: number): TypedArray;
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): TypedArray;
  readonly BYTES_PER_ELEMENT: number;
  readonly name: string;
}

const CLASSES = new Map<unknown, TypedArrayClass>([
  ['int8', Int8Array],
  ['uint8', Uint8Array],
  ['int16', Int16Array],
  ['uint16', Uint16Array],
  ['int32', Int32Array],
  ['uint32', Uint32Array],
  ['int64', BigInt64Array],
  ['uint64', BigUint64Array],
  ['float32', Float32Array],
  ['float64', Float64Array],
]);

export function classOfDtype(dtype: unknown): TypedArrayClass {
  const Type = dtype === 'float16' ? Reflect.get(globalThis, 'Float16Array') : CLASSES.get(dtype);
  if (Type !== undefined) return Type;
  throw valueError(mustBe('options.dtype', `one of ${[...CLASSES.keys()].join(', ')}`, dtype));
}

// Reading a class from the global object is slow, so the usual ones are kept here.
const CLASSES_BY_TAG = new Map([...CLASSES.values()].map((Type) => [Type.name, Type]));

/** The built-in class of a TypedArray, in this realm. */
export function classOf(data: unknown): TypedArrayClass {
  const tag = tagOf(data) as string;
  return CLASSES_BY_TAG.get(tag) ?? Reflect.get(globalThis, tag);
}
