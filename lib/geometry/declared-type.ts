// Interprets a view's `dtype` or `type`. If that names another type than the data has, the data
// must be packed values or raw bytes, and the view is refused.

import { isObject, isRecord } from '../base/checks';
import {
  type ElementType,
  FLOAT32,
  FLOAT64,
  HALF_BITS,
  UINT8,
  UINT16,
} from '../base/element-types';
import { mustBe, nameOf, typeError } from '../base/errors';

const BYTE_NAMES = ['bool', 'buffer', 'binary', 'uint8c', 'uint8_clamped'];
const NUMPY_KINDS: Readonly<Record<string, string>> = {
  i: 'int',
  u: 'uint',
  f: 'float',
  c: 'complex',
};

const STRUCT_CODES = new Map(
  Object.entries({
    b: 'int8',
    h: 'int16',
    i: 'int32',
    q: 'int64',
    e: 'float16',
    f: 'float32',
    d: 'float64',
  }),
);

/**
 * Translates an h5wasm dtype such as '<d', or gives undefined. h5wasm has already put the data in
 * this machine's byte order.
 */
function fromStruct(name: string): string | undefined {
  const [, signed, unsigned] = /^[<>](?:([a-z])|([BHIQ]))$/.exec(name) ?? [];
  return unsigned ? `u${STRUCT_CODES.get(unsigned.toLowerCase())}` : STRUCT_CODES.get(signed);
}

/**
 * Translates a NumPy dtype such as '<i4'. A big-endian dtype is left as it is, so it matches no
 * data and is refused.
 */
function fromNumpy(name: string): string {
  const [, kind, bytes] = /^[<|=]?([biufc])(\d+)$/.exec(name) ?? [];
  if (kind === undefined) return name;
  return kind === 'b' ? 'bool' : `${NUMPY_KINDS[kind]}${8 * Number(bytes)}`;
}

/**
 * The type to read the data as, or 'complex' if two of its elements make one number. `type` is
 * undefined for a plain array.
 */
export function declaredType(
  declared: unknown,
  type: ElementType | undefined,
  name: string,
): ElementType | 'complex' | undefined {
  if (declared === undefined || declared === type?.dtype) return type;
  const given = (isObject(declared) && nameOf(declared)) || declared;
  const dtype = typeof given === 'string' ? (fromStruct(given) ?? fromNumpy(given)) : undefined;
  if (dtype === 'complex64' && (type ?? FLOAT32) === FLOAT32) return 'complex';
  if (dtype === 'complex128' && (type ?? FLOAT64) === FLOAT64) return 'complex';
  if (type === undefined) {
    if (dtype !== undefined && !/complex|int[124]$/i.test(dtype)) return type;
    throw typeError(
      mustBe(`the declared type of ${name}`, 'one with a value in each element', given),
    );
  }
  if (dtype === type.dtype || dtype === `big${type.dtype}`) return type;
  if (type === UINT16 && dtype === 'float16') return HALF_BITS;
  // npyjs converts half floats to Float32, but keeps the dtype of half floats.
  if (type === FLOAT32 && dtype === 'float16' && given !== dtype) return type;
  if (type === UINT8 && BYTE_NAMES.includes(dtype as string)) return type;
  throw typeError(mustBe(`the declared type of ${name}`, `'${type.dtype}', as its data is`, given));
}

/** The floats of a stdlib Complex64Array or Complex128Array; or undefined for anything else. */
export function partsOfComplexArray(value: unknown): Float32Array | Float64Array | undefined {
  if (!isRecord(value) || typeof value.constructor !== 'function') return undefined;
  const { name } = value.constructor;
  const Type =
    name === 'Complex64Array' ? Float32Array : name === 'Complex128Array' && Float64Array;
  if (!Type) return undefined;
  try {
    // The DataView constructor throws unless it gets a real buffer.
    const { buffer } = new DataView(value.buffer as ArrayBuffer);
    return new Type(buffer, value.byteOffset as number, 2 * (value.length as number));
  } catch {
    throw typeError(`a ${name} must have its memory, but its buffer is detached or has shrunk`);
  }
}
