// The one shortcut: a single comparison along a TypedArray, or a 1-D view of one, within a range.
// It allocates nothing. It throws nothing either: whatever is unusual or wrong is declined, and
// takes the general way.
import { type Fields, isArray, isObject, isRecord } from '../base/checks';
import { elementTypeOf } from '../base/element-types';
import { lengthOf } from '../base/typed-array';
import type { Op } from '../conditions/opcodes';
import { clampBound } from '../geometry/range';
import { stepped } from '../geometry/strip';
import { findInTyped } from '../loops/by-type';
import { noteDistance, Shortcut } from '../loops/head';
import { scan } from '../loops/scan';
import type { TypedArray } from '../types/arrays';

function isInt32(value: unknown): value is number {
  return typeof value === 'number' && (value | 0) === value;
}

/** The index of the match, -1, or Declined. Kept small: its size shows in the time of an early match. */
export function shortcut(array: unknown, limit: unknown, op: Op, options: unknown): number {
  let start = 0;
  if (options !== undefined) {
    // The loop would not see the getters of a class.
    if (!isObject(options) || options.constructor !== Object) return Shortcut.Declined;
    start = -1;
    for (const key in options) {
      const value = options[key];
      start =
        key === 'start' && typeof value === 'number' && (value | 0) === value ? value | 0 : -1;
      if (start < 0) break;
    }
    if (start < 0) return inRange(array, limit, op, options);
  }
  const distance = findInTyped(array, start, op, limit);
  if (distance === Shortcut.Declined) return along(array, limit, op, start, undefined, false);
  if (distance < 0) return -1;
  noteDistance(distance);
  return start + distance;
}

function inRange(array: unknown, limit: unknown, op: Op, options: Fields): number {
  let keys = 0;
  for (const key in options) {
    if (key !== 'start' && key !== 'end' && key !== 'reverse') return Shortcut.Declined;
    keys++;
  }
  const { start = 0, end, reverse = false } = options;
  return keys > 0 &&
    isInt32(start) &&
    (end === undefined || isInt32(end)) &&
    typeof reverse === 'boolean'
    ? along(array, limit, op, start | 0, end, reverse)
    : Shortcut.Declined;
}

function along(
  array: unknown,
  limit: unknown,
  op: Op,
  start: number,
  end: number | undefined,
  reverse: boolean,
): number {
  if (typeof limit !== 'number' && typeof limit !== 'bigint') return Shortcut.Declined;
  let data = array as TypedArray;
  let type = elementTypeOf(data);
  let offset: unknown = 0;
  let stride: unknown = 1;
  let length: unknown = type && lengthOf(data);
  if (type === undefined && isRecord(array)) {
    const { shape, stride: strides, dtype = array.type } = array;
    if (!isArray(shape) || !isArray(strides) || shape.length !== 1 || strides.length !== 1) {
      return Shortcut.Declined;
    }
    offset = array.offset;
    stride = strides[0];
    length = shape[0];
    data = array.data as TypedArray;
    type = elementTypeOf(data);
    if (dtype !== undefined && dtype !== type?.dtype) return Shortcut.Declined;
  }
  if (!type || !isInt32(offset) || !isInt32(stride) || !isInt32(length)) return Shortcut.Declined;
  // Only the general way can tell an empty array from a detached one.
  if (length <= 0 || stride === 0) return Shortcut.Declined;
  const last = stepped(offset, length - 1, stride);
  const room = lengthOf(data);
  if (offset < 0 || last < 0 || offset >= room || last >= room) return Shortcut.Declined;

  const from = clampBound(start, length);
  const to = end === undefined ? length : clampBound(end | 0, length);
  const first = reverse ? to - 1 : from;
  const step = reverse ? -1 : 1;
  const index = scan(
    type,
    data,
    stepped(offset, first, stride),
    step * stride,
    Math.max(to - from, 0),
    op,
    limit,
    limit,
  );
  return index < 0 ? -1 : reverse ? first - index : first + index;
}
