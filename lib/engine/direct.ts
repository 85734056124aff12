// The short way for the commonest call: one comparison along a TypedArray, or a 1-D view of one,
// within a range. It builds no view and no condition, so it allocates nothing. It throws nothing
// either: whatever is unusual or wrong is declined, and takes the long way.
import type { Op } from '../conditions/opcodes';
import { type Fields, isArray, isObject } from '../input/checks';
import { elementTypeOf } from '../input/element-types';
import type { Numeric } from '../input/kinds';
import { clampBound } from '../input/options';
import { lengthOf } from '../input/typed-array';
import { addon } from '../kernels/addon';
import { glance } from '../kernels/loops';
import { findNatively } from '../kernels/native';
import { scan } from '../kernels/scan';
import { Short } from '../kernels/tuning';
import type { TypedArray } from '../types/arrays';

export enum Direct {
  Declined = -2,
}

function isInt32(value: unknown): value is number {
  return typeof value === 'number' && (value | 0) === value;
}

/** The index of the match, -1, or Declined. Kept small: its size shows in the time of an early match. */
export function compareDirectly(array: unknown, limit: unknown, op: Op, options: unknown): number {
  let start = 0;
  if (options !== undefined) {
    // The loop would not see the getters of a class.
    if (!isObject(options) || options.constructor !== Object) return Direct.Declined;
    start = -1;
    for (const key in options) {
      const value = options[key];
      start =
        key === 'start' && typeof value === 'number' && (value | 0) === value ? value | 0 : -1;
      if (start < 0) break;
    }
    if (start < 0) return compareInRange(array, limit, op, options);
  }
  const index = glance(array, start, op, limit);
  return index >= 0 ? index : compareAfterGlance(array, limit, op, start);
}

function compareAfterGlance(array: unknown, limit: unknown, op: Op, start: number): number {
  const type = elementTypeOf(array);
  const data = array as TypedArray;
  const wasRead =
    type !== undefined && (type.big ? typeof limit === 'bigint' : typeof limit === 'number');
  const count = wasRead ? lengthOf(data) - start : 0;
  if (count > 0 && count <= Short.Alike) return -1;
  if (!wasRead || count <= 0 || addon === undefined)
    return compareAlong(array, limit, op, start, undefined, false);
  const key = limit as Numeric;
  const index = findNatively(addon, type.code, data, start, 1, count, op, key, key);
  return index < 0 ? -1 : start + index;
}

function compareInRange(array: unknown, limit: unknown, op: Op, options: Fields): number {
  let isEmpty = true;
  for (const key in options) {
    if (key !== 'start' && key !== 'end' && key !== 'reverse') return Direct.Declined;
    isEmpty = false;
  }
  const { start = 0, end, reverse = false } = options;
  if (
    isEmpty ||
    !isInt32(start) ||
    (end !== undefined && !isInt32(end)) ||
    typeof reverse !== 'boolean'
  ) {
    return Direct.Declined;
  }
  return compareAlong(array, limit, op, start | 0, end, reverse);
}

function compareAlong(
  array: unknown,
  given: unknown,
  op: Op,
  start: number,
  end: number | undefined,
  reverse: boolean,
): number {
  const limit = typeof given === 'boolean' ? Number(given) : given;
  if (typeof limit !== 'number' && typeof limit !== 'bigint') return Direct.Declined;

  let data = array as TypedArray;
  let type = elementTypeOf(array);
  let offset = 0;
  let stride = 1;
  let length: number;
  if (type !== undefined) {
    length = lengthOf(data);
  } else {
    if (!isObject(array) || isArray(array)) return Direct.Declined;
    const { shape, stride: strides, offset: origin, dtype } = array;
    data = array.data as TypedArray;
    type = elementTypeOf(data);
    if (
      type === undefined ||
      (dtype === undefined ? array.type !== undefined : dtype !== type.dtype)
    ) {
      return Direct.Declined;
    }
    if (!isArray(shape) || !isArray(strides) || shape.length !== 1 || strides.length !== 1) {
      return Direct.Declined;
    }
    length = shape[0] as number;
    stride = strides[0] as number;
    if (!isInt32(length) || !isInt32(stride) || !isInt32(origin) || stride === 0) {
      return Direct.Declined;
    }
    offset = origin;
    const last = offset + (length - 1) * stride;
    if (Math.min(offset, last) < 0 || Math.max(offset, last) >= lengthOf(data)) {
      return Direct.Declined;
    }
  }
  // Only the long way can tell an empty array from a detached one.
  if (length <= 0) return Direct.Declined;

  const from = clampBound(start, length);
  const to = end === undefined ? length : clampBound(end | 0, length);
  const first = reverse ? to - 1 : from;

  const index = scan(
    type,
    data,
    offset + first * stride,
    reverse ? -stride : stride,
    to - from,
    op,
    limit,
    limit,
  );
  return index < 0 ? -1 : reverse ? first - index : first + index;
}
