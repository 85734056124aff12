import { tagOf } from './typed-array';

/** The codes of native/core/element.h. */
export enum TypeCode {
  Int8,
  Uint8,
  Int16,
  Uint16,
  Int32,
  Uint32,
  Int64,
  Uint64,
  Float16,
  Float32,
  Float64,
}

export interface ElementType {
  readonly dtype: string;
  readonly code: TypeCode;
  readonly bytes: number;
  readonly domain: 'integer' | 'bigint' | 'float';
  /** Whether the elements are bigints. */
  readonly big: boolean;
}

function elementType(dtype: string, code: TypeCode, bytes: number): ElementType {
  const domain = code >= TypeCode.Float16 ? 'float' : bytes === 8 ? 'bigint' : 'integer';
  return { dtype, code, bytes, domain, big: domain === 'bigint' };
}

export const INT8 = elementType('int8', TypeCode.Int8, 1);
export const UINT8 = elementType('uint8', TypeCode.Uint8, 1);
export const INT16 = elementType('int16', TypeCode.Int16, 2);
export const UINT16 = elementType('uint16', TypeCode.Uint16, 2);
export const INT32 = elementType('int32', TypeCode.Int32, 4);
export const UINT32 = elementType('uint32', TypeCode.Uint32, 4);
export const INT64 = elementType('int64', TypeCode.Int64, 8);
export const UINT64 = elementType('uint64', TypeCode.Uint64, 8);
const FLOAT16 = elementType('float16', TypeCode.Float16, 2);
/** Half floats as the bits in a Uint16Array, as Arrow and ONNX keep them. */
export const HALF_BITS = elementType('float16', TypeCode.Float16, 2);
export const FLOAT32 = elementType('float32', TypeCode.Float32, 4);
export const FLOAT64 = elementType('float64', TypeCode.Float64, 8);

/** The element type of a TypedArray that can be read as it is. */
export function elementTypeOf(value: unknown): ElementType | undefined {
  const tag = tagOf(value);
  if (tag === undefined) return undefined;
  // A switch is faster than a table here: the tags are interned strings, so each case compares two
  // pointers.
  switch (tag) {
    case 'Float64Array':
      return FLOAT64;
    case 'Float32Array':
      return FLOAT32;
    case 'Int32Array':
      return INT32;
    case 'Uint8Array':
      return UINT8;
    case 'Int16Array':
      return INT16;
    case 'Uint32Array':
      return UINT32;
    case 'Uint16Array':
      return UINT16;
    case 'Int8Array':
      return INT8;
    case 'BigInt64Array':
      return INT64;
    case 'BigUint64Array':
      return UINT64;
    case 'Float16Array':
      return FLOAT16;
    case 'Uint8ClampedArray':
      return UINT8;
    default:
      return undefined;
  }
}

export function halfToNumber(bits: number): number {
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  const units = exponent === 0 ? fraction : (1024 + fraction) * (1 << (exponent - 1));
  const magnitude = exponent < 31 ? units / 2 ** 24 : fraction === 0 ? Infinity : NaN;
  return bits & 0x8000 ? -magnitude : magnitude;
}

/**
 * The bits of the half float that equals this number, which must be one that a half float holds
 * exactly.
 */
export function numberToHalf(number: number): number {
  const size = Math.abs(number);
  const units = size * 2 ** 24;
  let exponent = 0;
  while (exponent < 30 && units >= 2048 * 2 ** exponent) exponent++;
  const bits = size === Infinity ? 0x7c00 : (exponent << 10) + units / 2 ** exponent;
  return number < 0 ? bits | 0x8000 : bits;
}
