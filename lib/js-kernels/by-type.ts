// V8 specialises a function for the types that it has seen, and a loop that has seen every kind of
// TypedArray is several times slower. Closures of one function share its type feedback, so they do
// not help. Instead the bundler makes a copy of typed.ts for each element type. No code is
// generated at run time.

import { TypeCode } from '../base/element-types';
import { tagOf } from '../base/typed-array';
import type { Op } from '../conditions/opcodes';
import { Count } from './head';
import * as float16 from './typed.ts?float16#copy';
import * as float32 from './typed.ts?float32#copy';
import * as float64 from './typed.ts?float64#copy';
import * as int8 from './typed.ts?int8#copy';
import * as int16 from './typed.ts?int16#copy';
import * as int32 from './typed.ts?int32#copy';
import * as int64 from './typed.ts?int64#copy';
import * as uint8 from './typed.ts?uint8#copy';
import * as uint16 from './typed.ts?uint16#copy';
import * as uint32 from './typed.ts?uint32#copy';
import * as uint64 from './typed.ts?uint64#copy';

/** By TypeCode. */
export const LOOPS = [
  int8.loops,
  uint8.loops,
  int16.loops,
  uint16.loops,
  int32.loops,
  uint32.loops,
  int64.loops,
  uint64.loops,
  float16.loops,
  float32.loops,
  float64.loops,
];

/**
 * How far past `start` the first match is, or -1. Undefined unless the array is a TypedArray with
 * elements from `start` on, and the limits are numbers or bigints as its elements are. A call site
 * for each type is faster than a table of functions.
 */
export function findInTyped(
  array: unknown,
  start: number,
  op: Op,
  limit: unknown,
  upper: unknown,
): number | undefined {
  if (typeof limit === 'number' && typeof upper === 'number') {
    switch (tagOf(array) ?? '') {
      case 'Float64Array':
        return float64.find(TypeCode.Float64, array, start, 1, Count.ToTheEnd, op, limit, upper);
      case 'Float32Array':
        return float32.find(TypeCode.Float32, array, start, 1, Count.ToTheEnd, op, limit, upper);
      case 'Int32Array':
        return int32.find(TypeCode.Int32, array, start, 1, Count.ToTheEnd, op, limit, upper);
      case 'Uint8Array':
        return uint8.find(TypeCode.Uint8, array, start, 1, Count.ToTheEnd, op, limit, upper);
      case 'Int16Array':
        return int16.find(TypeCode.Int16, array, start, 1, Count.ToTheEnd, op, limit, upper);
      case 'Uint32Array':
        return uint32.find(TypeCode.Uint32, array, start, 1, Count.ToTheEnd, op, limit, upper);
      case 'Uint16Array':
        return uint16.find(TypeCode.Uint16, array, start, 1, Count.ToTheEnd, op, limit, upper);
      case 'Int8Array':
        return int8.find(TypeCode.Int8, array, start, 1, Count.ToTheEnd, op, limit, upper);
      case 'Float16Array':
        return float16.find(TypeCode.Float16, array, start, 1, Count.ToTheEnd, op, limit, upper);
      case 'Uint8ClampedArray':
        return uint8.find(TypeCode.Uint8, array, start, 1, Count.ToTheEnd, op, limit, upper);
    }
  } else if (typeof limit === 'bigint' && typeof upper === 'bigint') {
    switch (tagOf(array) ?? '') {
      case 'BigInt64Array':
        return int64.find(TypeCode.Int64, array, start, 1, Count.ToTheEnd, op, limit, upper);
      case 'BigUint64Array':
        return uint64.find(TypeCode.Uint64, array, start, 1, Count.ToTheEnd, op, limit, upper);
    }
  }
  return undefined;
}
