// Flat arrays and `{ data, shape, stride, offset }` objects, checked against their buffer.

import { asIndex, type Fields, isArray, isObject, toCount, toInteger } from '../base/checks';
import { type ElementType, elementTypeOf } from '../base/element-types';
import { mustBe, rangeError, typeError, valueError } from '../base/errors';
import { lengthOfPlain } from '../base/plain-array';
import { checkedLength } from '../base/typed-array';
import type { TypedArray } from '../types/arrays';
import { declaredType, partsOfComplexArray } from './declared-type';

/** Where each element is: at `offset` plus the sum of coordinate times `stride`. */
export interface Geometry {
  readonly shape: readonly number[];
  readonly stride: readonly number[];
  readonly offset: number;
}

export interface Layout extends Geometry {
  readonly data: TypedArray | readonly unknown[];
  /** Undefined for a plain array. */
  readonly type: ElementType | undefined;
  /** The length that `data` had when it was checked. */
  readonly length: number;
  /** Whether each element is two of `data`'s: a real part and an imaginary one. */
  readonly isComplex: boolean;
}

export const MAX_DIMENSIONS = 32;
export const CONTIGUOUS = [1];

export function sizeOf(shape: readonly number[]): number {
  let size = 1;
  for (let axis = 0; axis < shape.length; axis++) size = shape[axis] === 0 ? 0 : size * shape[axis];
  return size;
}

export function rowMajor(shape: readonly number[]): number[] {
  const stride = new Array<number>(shape.length);
  for (let axis = shape.length - 1, step = 1; axis >= 0; axis--) {
    stride[axis] = step;
    step *= shape[axis];
  }
  return stride;
}

/** Where the element with this row-major index is. */
export function positionOfIndex({ shape, stride, offset }: Geometry, index: number): number {
  let position = offset;
  let rest = index;
  for (let axis = shape.length - 1; axis > 0; axis--) {
    const coordinate = rest % shape[axis];
    position += coordinate * stride[axis];
    rest = (rest - coordinate) / shape[axis];
  }
  return asIndex(rest === 0 ? position : position + rest * stride[0]);
}

export function isRowMajor({ shape, stride }: Geometry): boolean {
  for (let axis = shape.length - 1, step = 1; axis >= 0; step *= shape[axis--]) {
    if (stride[axis] !== step) return false;
  }
  return true;
}

export function isList(value: unknown): value is TypedArray | unknown[] {
  return isArray(value) || elementTypeOf(value) !== undefined;
}

/** The 1-D layout of all of `data`. Undefined unless it is a TypedArray or a plain array. */
export function flatLayout(data: unknown, name: string): Layout | undefined {
  const type = elementTypeOf(data);
  if (type === undefined && !isArray(data)) return undefined;
  const length = type ? checkedLength(data as TypedArray, name) : lengthOfPlain(data as unknown[]);
  // Only a Proxy can have such a length.
  if (!isIndex(length)) throw typeError(mustBe(`${name}.length`, 'a whole number', length));
  return {
    data: data as Layout['data'],
    type,
    length,
    isComplex: false,
    shape: [length],
    stride: CONTIGUOUS,
    offset: 0,
  };
}

export function dataLayout(data: unknown, name: string): Layout {
  const layout = flatLayout(data, name);
  if (layout === undefined) throw typeError(mustBe(name, 'a TypedArray or an array', data));
  return layout;
}

/** The layout of a view object, or undefined for anything else. */
export function viewLayout(view: unknown, name: string): Layout | undefined {
  if (!isObject(view)) return undefined;
  const { data } = view;
  const givenShape = view.shape ?? view.dims;
  if (data === undefined || typeof data === 'function' || givenShape === undefined)
    return undefined;

  const shape = toAxes(givenShape, name, '.shape', 0);
  const stride = strideOf(view, shape, name);
  // An empty `ndarray` that was reversed has a negative offset, which leads to no element.
  const isEmpty = shape.includes(0) && Number.isSafeInteger(view.offset);
  const givenOffset = isEmpty ? Math.max(view.offset as number, 0) : (view.offset ?? 0);
  const offset = isIndex(givenOffset)
    ? asIndex(givenOffset)
    : toCount(givenOffset, `${name}.offset`);
  const declared = view.dtype ?? view.type;

  // The data's length is read last, because the getters above may have shrunk the data.
  const flat = flatLayout(data, name);
  const parts = flat ? undefined : partsOfComplexArray(data);
  const whole = flat ?? dataLayout(parts ?? data, `${name}.data`);
  const type = parts ? 'complex' : declaredType(declared, whole.type, name);
  const isComplex = type === 'complex';
  const { length } = whole;
  const layout = {
    data: whole.data,
    type: isComplex ? whole.type : type,
    length,
    isComplex,
    shape,
    stride,
    offset,
  };
  checkBounds(layout, isComplex ? Math.floor(length / 2) : length, name);
  return layout;
}

function isIndex(value: unknown, least = 0): value is number {
  return Number.isSafeInteger(value) && (value as number) >= least;
}

// Reads a shape or strides. This runs on every call, so it builds a name only when there is an
// error.
function toAxes(value: unknown, name: string, field: string, least: number): number[] {
  if (!isList(value)) {
    throw typeError(mustBe(name + field, 'an array of integers', value));
  }
  const given: ArrayLike<unknown> = value;
  const count = given.length;
  if (!isIndex(count) || count > MAX_DIMENSIONS) {
    throw rangeError(mustBe(`${name}${field}.length`, `${MAX_DIMENSIONS} or less`, count));
  }
  const axes = new Array<number>(count);
  for (let axis = 0; axis < count; axis++) {
    const item = given[axis];
    const check = least === 0 ? toCount : toInteger;
    axes[axis] = isIndex(item, least) ? asIndex(item) : check(item, `${name}${field}[${axis}]`);
  }
  return axes;
}

function strideOf(view: Fields, shape: readonly number[], name: string): number[] {
  const given = view.stride ?? view.strides;
  if (given === undefined) {
    return view.fortranOrder === true ? rowMajor(shape.toReversed()).reverse() : rowMajor(shape);
  }
  const stride = toAxes(given, name, '.stride', Number.MIN_SAFE_INTEGER);
  if (stride.length === shape.length) return stride;
  // stdlib gives a 0-d array one stride.
  if (shape.length === 0 && stride.length === 1) return [];
  throw valueError(
    mustBe(`${name}.stride.length`, `${shape.length}, as the shape's`, stride.length),
  );
}

/** The number of elements. Throws if there are too many for each to have an exact index. */
export function checkSize(shape: readonly number[], name: string): number {
  const size = sizeOf(shape);
  if (size <= Number.MAX_SAFE_INTEGER) return size;
  throw rangeError(`${name} must have under 2^53 elements, but has shape [${shape}]`);
}

/**
 * Overlapping strides or shared rows let a few kB stand for more elements than a search could ever
 * read. This refuses such arrays.
 */
export function checkReads(reads: number, name: string): void {
  if (reads <= 2 ** 36) return;
  throw rangeError(
    `${name} must have 2^36 elements or fewer if it is nested or its strides overlap, but has ${reads}: search it in parts`,
  );
}

export function checkBounds(
  { shape, stride, offset }: Geometry,
  length: number,
  name: string,
): void {
  if (checkSize(shape, name) === 0) return;
  let lowest = offset;
  let highest = offset;
  let reads = 1;
  for (let axis = 0; axis < shape.length; axis++) {
    const reach = (shape[axis] - 1) * stride[axis];
    if (reach < 0) lowest += reach;
    else highest += reach;
    if (reach !== 0) reads *= shape[axis];
  }
  if (lowest < 0 || highest >= length) {
    const position = lowest < 0 ? lowest : highest;
    throw rangeError(
      `${name} must stay within its ${length} elements of data, but reaches index ${position}`,
    );
  }
  if (reads > length) checkReads(reads, name);
}
