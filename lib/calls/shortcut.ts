// The one shortcut: a single comparison along a TypedArray, or along a 1-D view of one, goes straight to
// `find_1st<T, Op>` with no program. It allocates nothing and throws nothing. For anything unusual or wrong
// it returns undefined, and the call then takes the general route, which reports the error.

import { type Fields, isArray, isObject, isRecord } from '../base/checks';
import { type ElementType, elementTypeOf } from '../base/element-types';
import { takesNumbers } from '../base/kinds';
import { lengthOf } from '../base/typed-array';
import type { Comparison } from '../conditions/comparison';
import { type Criterion, isComparison } from '../conditions/criterion';
import type { Op } from '../conditions/opcodes';
import { EVERY_MATCH } from '../conditions/reporting';
import { clampBound } from '../geometry/range';
import { stepped } from '../geometry/strip';
import type { Settings } from '../input/options';
import { findInTyped } from '../js-kernels/by-type';
import { noteDistance } from '../js-kernels/head';
import { scan } from '../js-kernels/scan';
import type { TypedArray } from '../types/arrays';

function isInt32(value: unknown): value is number {
  return typeof value === 'number' && (value | 0) === value;
}

/** Whether the condition is nothing but limits on numbers. */
export function suitsShortcut(criterion: Criterion): criterion is Comparison {
  return (
    isComparison(criterion) &&
    takesNumbers(criterion.kind) &&
    !criterion.nulls &&
    criterion.refine === undefined
  );
}

/** The element type of a TypedArray, or of the TypedArray under a view. */
export function elementTypeUnder(array: unknown): ElementType | undefined {
  return elementTypeOf(array) ?? (isRecord(array) ? elementTypeOf(array.data) : undefined);
}

/**
 * The index of the first match, or -1. It takes the options `start`, `end` and `reverse` as the caller gave
 * them. The function is kept small, so that V8 inlines it.
 */
export function shortcut(
  array: unknown,
  op: Op,
  limit: unknown,
  upper: unknown,
  options: unknown,
): number | undefined {
  let start = 0;
  if (options !== undefined) {
    // The loop would not see the getters of a class.
    if (!isObject(options) || options.constructor !== Object) return undefined;
    start = -1;
    for (const key in options) {
      const value = options[key];
      start =
        key === 'start' && typeof value === 'number' && (value | 0) === value ? value | 0 : -1;
      if (start < 0) break;
    }
    if (start < 0) return searchRange(array, op, limit, upper, options);
  }
  const distance = findInTyped(array, start, op, limit, upper);
  if (distance === undefined) return searchLine(array, op, limit, upper, start, undefined, false);
  if (distance < 0) return -1;
  noteDistance(distance);
  return start + distance;
}

/** The same shortcut for a call that has other options too, such as `missing`, once those have been read. */
export function shortcutWithSettings(
  array: unknown,
  criterion: Criterion,
  settings: Settings,
): number | undefined {
  const { start = 0, end, reverse, sorted, axis, reporting } = settings;
  if (sorted || axis !== undefined || reporting !== EVERY_MATCH || !suitsShortcut(criterion))
    return undefined;
  return searchLine(array, criterion.op, criterion.limit, criterion.upper, start, end, reverse);
}

function searchRange(
  array: unknown,
  op: Op,
  limit: unknown,
  upper: unknown,
  options: Fields,
): number | undefined {
  let keys = 0;
  for (const key in options) {
    if (key !== 'start' && key !== 'end' && key !== 'reverse') return undefined;
    keys++;
  }
  const { start = 0, end, reverse = false } = options;
  return keys > 0 && typeof reverse === 'boolean'
    ? searchLine(array, op, limit, upper, start, end, reverse)
    : undefined;
}

function searchLine(
  array: unknown,
  op: Op,
  limit: unknown,
  upper: unknown,
  start: unknown,
  end: unknown,
  reverse: boolean,
): number | undefined {
  if (typeof limit !== 'number' && typeof limit !== 'bigint') return undefined;
  if (!isInt32(start) || !(end === undefined || isInt32(end))) return undefined;
  let data = array as TypedArray;
  let type = elementTypeOf(data);
  let offset: unknown = 0;
  let stride: unknown = 1;
  let length: unknown = type && lengthOf(data);
  if (type === undefined && isRecord(array)) {
    const { shape, stride: strides } = array;
    if (!isArray(shape) || !isArray(strides) || shape.length !== 1 || strides.length !== 1)
      return undefined;
    const { dtype = array.type } = array;
    offset = array.offset;
    stride = strides[0];
    length = shape[0];
    data = array.data as TypedArray;
    type = elementTypeOf(data);
    if (dtype !== undefined && dtype !== type?.dtype) return undefined;
  }
  if (!type || !isInt32(offset) || !isInt32(stride) || !isInt32(length)) return undefined;
  // Only the general route can tell an empty array from a detached one.
  if (length <= 0 || stride === 0) return undefined;
  const last = stepped(offset, length - 1, stride);
  const room = lengthOf(data);
  if (offset < 0 || last < 0 || offset >= room || last >= room) return undefined;

  const from = clampBound(start | 0, length);
  const to = end === undefined ? length : clampBound(end | 0, length);
  const first = reverse ? to - 1 : from;
  const step = reverse ? -1 : 1;
  const count = Math.max(to - from, 0);
  const index = scan(
    type,
    data,
    stepped(offset, first, stride),
    step * stride,
    count,
    op,
    limit,
    upper as typeof limit,
  );
  return index < 0 ? -1 : reverse ? first - index : first + index;
}
