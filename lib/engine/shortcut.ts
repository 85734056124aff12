// The short way for the commonest call: one comparison along a TypedArray, or a 1-D view of one,
// within a range. It builds no view and no condition, so it allocates nothing. It throws nothing
// either: whatever is unusual or wrong is declined, and takes the long way.

import { findNatively } from '../addon/calls';
import { addon } from '../addon/load';
import { type Fields, isArray, isObject, isRecord } from '../base/checks';
import { type ElementType, elementTypeOf } from '../base/element-types';
import type { Numeric } from '../base/kinds';
import { lengthOf } from '../base/typed-array';
import type { Op } from '../conditions/opcodes';
import { clampBound } from '../geometry/range';
import { glance } from '../loops/by-type';
import { scan } from '../loops/scan';
import { Short } from '../loops/tuning';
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
  if (type === undefined) return compareInStrided(array, limit, op, start, undefined, false);
  const data = array as TypedArray;
  const length = lengthOf(data);
  const count = length - start;
  const wasRead = count > 0 && (type.big ? typeof limit === 'bigint' : typeof limit === 'number');
  if (wasRead && count <= Short.Alike) return -1;
  if (!wasRead || addon === undefined) {
    return compareAlong(type, data, 0, 1, length, limit, op, start, undefined, false);
  }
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
  const type = elementTypeOf(array);
  if (type === undefined) return compareInStrided(array, limit, op, start | 0, end, reverse);
  const data = array as TypedArray;
  return compareAlong(type, data, 0, 1, lengthOf(data), limit, op, start | 0, end, reverse);
}

function compareInStrided(
  view: unknown,
  limit: unknown,
  op: Op,
  start: number,
  end: number | undefined,
  reverse: boolean,
): number {
  if (!isRecord(view)) return Direct.Declined;
  const { shape, stride: strides, offset, dtype } = view;
  const data = view.data as TypedArray;
  const type = elementTypeOf(data);
  if (
    type === undefined ||
    (dtype === undefined ? view.type !== undefined : dtype !== type.dtype) ||
    !isArray(shape) ||
    !isArray(strides) ||
    shape.length !== 1 ||
    strides.length !== 1
  ) {
    return Direct.Declined;
  }
  const length = shape[0];
  const stride = strides[0];
  if (!isInt32(length) || !isInt32(stride) || !isInt32(offset) || stride === 0) {
    return Direct.Declined;
  }
  const last = offset + (length - 1) * stride;
  if (Math.min(offset, last) < 0 || Math.max(offset, last) >= lengthOf(data)) {
    return Direct.Declined;
  }
  return compareAlong(type, data, offset, stride, length, limit, op, start, end, reverse);
}

function compareAlong(
  type: ElementType,
  data: TypedArray,
  offset: number,
  stride: number,
  length: number,
  given: unknown,
  op: Op,
  start: number,
  end: number | undefined,
  reverse: boolean,
): number {
  const limit = typeof given === 'boolean' ? Number(given) : given;
  if (typeof limit !== 'number' && typeof limit !== 'bigint') return Direct.Declined;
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
