// Element types by name, and the arrays that hold them.
import type { TypedArray } from '../types/arrays';
import { type ElementType, halfToNumber, numberToHalf, TypeCode } from './element-types';
import { mustBe, valueError } from './errors';
import { type Key, numberIfExact } from './kinds';
import { allocateScratch } from './memory';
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

const HALF_NAN = 0x7e00;

/** The class of the arrays that hold this type for the addon. Half floats are held as their bits. */
export function storageOf(type: ElementType): TypedArrayClass {
  return type.code === TypeCode.Float16 ? Uint16Array : classOfDtype(type.dtype);
}

/** The keys as elements of this type, or undefined if the type cannot hold one of them exactly. */
export function exactArrayOf(type: ElementType, keys: readonly Key[]): TypedArray | undefined {
  const data = allocateScratch(storageOf(type), keys.length);
  const isHalf = type.code === TypeCode.Float16;
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i];
    if (type.big && typeof key !== 'bigint' && !Number.isInteger(key)) return undefined;
    if (type.big) data[i] = BigInt(key);
    else data[i] = !isHalf ? Number(key) : Number.isNaN(key) ? HALF_NAN : numberToHalf(Number(key));
    const held: Key = isHalf ? halfToNumber(data[i] as number) : data[i];
    if (numberIfExact(held) !== numberIfExact(key) && !(Number.isNaN(held) && Number.isNaN(key)))
      return undefined;
  }
  return data;
}

/** The built-in class of a TypedArray, in this realm. */
export function classOf(data: unknown): TypedArrayClass {
  const tag = tagOf(data) as string;
  return CLASSES_BY_TAG.get(tag) ?? Reflect.get(globalThis, tag);
}
