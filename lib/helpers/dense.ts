// The helpers work on flat arrays. These functions turn their arguments into flat arrays, and their
// results back.

import { isArray } from '../base/checks';
import { classOf } from '../base/dtypes';
import { HALF_BITS } from '../base/element-types';
import { mustBe, rangeError, typeError } from '../base/errors';
import { claimHeap } from '../base/heap';
import { KIND_NAMES, Kind, kindOf } from '../base/kinds';
import { allocate } from '../base/memory';
import { elementAt } from '../base/plain-array';
import { bufferOf, byteOffsetOf, checkNotShrunk } from '../base/typed-array';
import { flatLayout, isList, type Layout, rowMajor, sizeOf, viewLayout } from '../geometry/layout';
import { arrayAsElementError, type Nesting, nestingOf } from '../geometry/nesting';
import { WHOLE } from '../geometry/range';
import { eachPosition, Walk } from '../geometry/walk';
import { notAnArray } from '../input/refusal';
import type { TypedArray } from '../types/arrays';

export type Values = TypedArray | unknown[];

export interface DenseArray extends Layout {
  /** Whether the argument was a plain array, so that the result must be one too. */
  readonly nested: boolean;
}

// V8 keeps a longer array as a slow dictionary.
const MAX_PLAIN = 2 ** 25;

/**
 * The most heap that each takes: a slot with a boxed number or bigint, an array without its slots,
 * and a DenseArray.
 */
export enum HeapBytes {
  Element = 32,
  Array = 64,
  DenseArray = 400,
}

/** Any input as a layout. Plain arrays are copied and checked whole. */
export function toDenseArray(array: unknown, name: string): DenseArray {
  claimHeap(1, HeapBytes.DenseArray);
  const nesting = nestingOf(array, name);
  if (nesting !== undefined) return flatten(nesting.shape, nesting);
  const layout = flatLayout(array, name) ?? viewLayout(array, name);
  if (layout === undefined) throw notAnArray(array, name);
  if (layout.type === HALF_BITS) {
    throw typeError(`${name} must be a Float16Array, but holds float16 bits in a Uint16Array`);
  }
  if (layout.isComplex) throw typeError(`${name} must have real elements, but has complex ones`);
  if (!isArray(array)) return { ...layout, nested: false };
  return flatten(layout.shape, { rowCount: 1, row: () => layout, pathTo: () => name });
}

function flatten(
  shape: readonly number[],
  rows: Pick<Nesting, 'rowCount' | 'row' | 'pathTo'>,
): DenseArray {
  const data = plainArray(shape);
  for (let row = 0, at = 0, { rowCount } = rows; row < rowCount; row++) {
    const { data: items, length } = rows.row(row);
    for (let i = 0; i < length; i++) {
      const item = elementAt(items, i);
      if (isList(item)) throw arrayAsElementError(`${rows.pathTo(row)}[${i}]`, item);
      data[at++] = item;
    }
  }
  return {
    data,
    type: undefined,
    length: data.length,
    isComplex: false,
    shape,
    stride: rowMajor(shape),
    offset: 0,
    nested: true,
  };
}

function plainArray(shape: readonly number[]): unknown[] {
  let size = 1;
  let slots = 0;
  for (const length of shape) {
    size *= length;
    slots += size;
  }
  if (slots <= MAX_PLAIN) {
    claimHeap(size, HeapBytes.Element);
    return new Array(size);
  }
  throw rangeError(
    `a plain array of shape [${shape}] is too large to allocate: use a TypedArray above ${MAX_PLAIN} elements`,
  );
}

/** An empty array for a result of this shape, with the element type of the given array. */
export function blankLike({ data, type }: Layout, shape: readonly number[]): Values {
  return type === undefined ? plainArray(shape) : allocate(classOf(data), sizeOf(shape));
}

/** The elements in row-major order, in a new array. */
export function copyOf(dense: Layout): Values {
  const values = blankLike(dense, dense.shape);
  const { data, type, length } = dense;
  if (type === undefined) {
    eachPosition(dense, (position, index) => {
      values[index] = elementAt(data, position);
    });
    return values;
  }
  const typed = data as TypedArray;
  checkNotShrunk(typed, length, 'array');
  const walk = new Walk(dense, WHOLE, true);
  do {
    const { offset, stride, count, index } = walk;
    if (stride === 1 && count > 32) {
      const Type = classOf(typed);
      const row = new Type(bufferOf(typed), byteOffsetOf(typed) + offset * type.bytes, count);
      (values as Float64Array).set(row as Float64Array, index);
    } else {
      for (let i = 0; i < count; i++) values[index + i] = typed[offset + i * stride];
    }
  } while (walk.next());
  return values;
}

/**
 * The kind of the values that are not null, which must all have the same one. It looks at every
 * `step`-th value from `first` on.
 */
export function commonKind(values: readonly unknown[], name: string, first = 0, step = 1): Kind {
  let common: Kind | undefined;
  for (let i = first; i < values.length; i += step) {
    const value = values[i];
    if (value === undefined || value === null) continue;
    const kind = kindOf(value);
    common ??= kind;
    if (kind === undefined || kind !== common) {
      throw typeError(mustBe(`each element of ${name}`, KIND_NAMES[common ?? Kind.Any], value));
    }
  }
  return common ?? Kind.Number;
}

/**
 * Turns row-major values into the form that the argument had: a flat array, a view or nested
 * arrays.
 */
export function present(values: Values, shape: readonly number[], { nested }: DenseArray): unknown {
  if (shape.length === 1) return values;
  if (!nested) return { data: values, shape: [...shape], stride: rowMajor(shape), offset: 0 };
  let arrays = 0;
  for (let axis = 0; axis < shape.length; axis++) arrays += sizeOf(shape.slice(0, axis));
  claimHeap(1, arrays * HeapBytes.Array + values.length * 8);
  const stride = rowMajor(shape);
  const nest = (axis: number, at: number): unknown =>
    axis === shape.length - 1
      ? values.slice(at, at + shape[axis])
      : Array.from({ length: shape[axis] }, (_, i) => nest(axis + 1, at + i * stride[axis]));
  return nest(0, 0);
}
