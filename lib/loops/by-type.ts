// V8 specialises a function for the types that it has seen, and a loop that has seen every kind
// of array is several times slower. Closures share that fate, so each type gets a copy of the
// source, made by the bundler: no code is generated at run time.

import { tagOf } from '../base/typed-array';
import * as plain from '../conditions/matches.ts?plain#copy';
import type { Op } from '../conditions/opcodes';
import * as float16 from './typed.ts?float16#copy';
import * as float32 from './typed.ts?float32#copy';
import * as float64 from './typed.ts?float64#copy';
import * as int8 from './typed.ts?int8#copy';
import * as int16 from './typed.ts?int16#copy';
import * as int32 from './typed.ts?int32#copy';
import * as int64 from './typed.ts?int64#copy';
import * as mixed from './typed.ts?mixed#copy';
import * as uint8 from './typed.ts?uint8#copy';
import * as uint16 from './typed.ts?uint16#copy';
import * as uint32 from './typed.ts?uint32#copy';
import * as uint64 from './typed.ts?uint64#copy';

/** For a number against a bigint, which no other copy should see. */
export const mixedLoop = mixed.loop;

/** For the numbers of a plain array. */
export const numberMatches = plain.matches;

/** By TypeCode. */
export const LOOPS = [
  int8.loop,
  uint8.loop,
  int16.loop,
  uint16.loop,
  int32.loop,
  uint32.loop,
  int64.loop,
  uint64.loop,
  float16.loop,
  float32.loop,
  float64.loop,
];

/**
 * The index of a match from `start` on, in a short array or a long one's head, or -1: also if `array` and `limit`
 * are anything but a TypedArray and a value of its kind. A call site for each type is faster than a
 * table.
 */
export function glance(array: unknown, start: number, op: Op, limit: unknown): number {
  if (typeof limit === 'number') {
    switch (tagOf(array) ?? '') {
      case 'Float64Array':
        return float64.glance(array, start, op, limit);
      case 'Float32Array':
        return float32.glance(array, start, op, limit);
      case 'Int32Array':
        return int32.glance(array, start, op, limit);
      case 'Uint8Array':
        return uint8.glance(array, start, op, limit);
      case 'Int16Array':
        return int16.glance(array, start, op, limit);
      case 'Uint32Array':
        return uint32.glance(array, start, op, limit);
      case 'Uint16Array':
        return uint16.glance(array, start, op, limit);
      case 'Int8Array':
        return int8.glance(array, start, op, limit);
      case 'Float16Array':
        return float16.glance(array, start, op, limit);
      case 'Uint8ClampedArray':
        return uint8.glance(array, start, op, limit);
    }
  } else if (typeof limit === 'bigint') {
    switch (tagOf(array) ?? '') {
      case 'BigInt64Array':
        return int64.glance(array, start, op, limit);
      case 'BigUint64Array':
        return uint64.glance(array, start, op, limit);
    }
  }
  return -1;
}
