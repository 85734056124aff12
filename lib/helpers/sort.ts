import { isArray, toAxis, toFields, toFlag, toInteger } from '../base/checks';
import { mustBe, valueError } from '../base/errors';
import { claimHeap } from '../base/heap';
import { type Key, keyOf } from '../base/kinds';
import { allocate } from '../base/memory';
import type { TypedArray } from '../types/arrays';
import {
  blankLike,
  commonKind,
  copyOf,
  HeapBytes,
  present,
  toDenseArray,
  type Values,
} from './dense';
import type { Copy, Gridded, SortOptions } from './types';

type Keys = ArrayLike<Key | null | undefined>;

/** The columns that come first, each with its direction, and the direction of all others. */
interface Order {
  readonly by: readonly number[];
  readonly ascending: readonly boolean[];
  readonly restAscending: boolean;
}

/**
 * A sorted copy: of one dimension by value, and otherwise of each matrix's rows, by the columns
 * `by` and then by the others from the left. NaN comes last in either direction.
 *
 * @example
 * sort(Uint8Array.of(2, 0, 9), { ascending: false }); // Uint8Array.of(9, 2, 0)
 * sort([[1, 9], [3, 5], [2, 5]], { by: 1 }); // [[2, 5], [3, 5], [1, 9]]
 */
export function sort<A extends Gridded>(array: A, options?: SortOptions): Copy<A> {
  const { by, ascending } = toFields(options, ['by', 'ascending']);
  const dense = toDenseArray(array, 'array');
  const { shape } = dense;
  if (shape.length === 0) {
    throw valueError('sort needs an array of 1 dimension or more, but it has 0');
  }
  if (shape.length === 1 && by !== undefined) {
    throw valueError('options.by needs an array of 2 dimensions or more, but it has 1');
  }
  const [rows, width = 1] = shape.slice(-2);
  const order = toOrder(by, ascending, width);

  const values = copyOf(dense);
  if (shape.length === 1 && !Array.isArray(values)) {
    return sortValues(values, order.restAscending) as Copy<A>;
  }

  const sorted = blankLike(dense, shape);
  const compare = rowComparer(keysOf(values, width), width, order);
  // A sort with a comparer works on two copies in the heap.
  claimHeap(values.length === 0 ? 0 : rows, HeapBytes.Element);
  const rowOrder = allocate(Float64Array, values.length === 0 ? 0 : rows);
  for (let matrix = 0; matrix < values.length; matrix += rows * width) {
    for (let row = 0; row < rows; row++) rowOrder[row] = matrix + row * width;
    rowOrder.sort(compare).forEach((start, row) => {
      for (let i = 0; i < width; i++) sorted[matrix + row * width + i] = values[start + i];
    });
  }
  return present(sorted, shape, dense) as Copy<A>;
}

function toOrder(givenBy: unknown, ascending: unknown, width: number): Order {
  const by: number[] = [];
  const columns = isArray(givenBy) ? givenBy : givenBy === undefined ? [] : [givenBy];
  for (let i = 0; i < columns.length; i++) {
    claimHeap(1, HeapBytes.Element);
    by.push(toAxis(toInteger(columns[i], 'options.by'), width, 'options.by'));
  }
  const flagOf = (flag: unknown) => toFlag(flag === undefined ? true : flag, 'options.ascending');
  if (!isArray(ascending)) {
    return { by, ascending: by.map(() => flagOf(ascending)), restAscending: flagOf(ascending) };
  }
  if (ascending.length !== by.length) {
    throw valueError(
      mustBe(
        'options.ascending.length',
        `${by.length}, one for each of options.by`,
        ascending.length,
      ),
    );
  }
  return { by, ascending: by.map((_, i) => flagOf(ascending[i])), restAscending: true };
}

function sortValues(values: TypedArray, ascending: boolean): TypedArray {
  values.sort();
  let numbers = values.length;
  while (Number.isNaN(values[numbers - 1])) numbers--;
  if (!ascending) values.subarray(0, numbers).reverse();
  return values;
}

function keysOf(values: Values, width: number): Keys {
  if (!Array.isArray(values) || values.length === 0) return values as Keys;
  claimHeap(values.length + width, HeapBytes.Element);
  const kinds = Array.from({ length: width }, (_, column) =>
    commonKind(values, width > 1 ? `column ${column} of array` : 'array', column, width),
  );
  return values.map((value, i) =>
    value === undefined || value === null ? value : keyOf(value, kinds[i % width]),
  );
}

function rowComparer(keys: Keys, width: number, { by, ascending, restAscending }: Order) {
  return (a: number, b: number): number => {
    let order = 0;
    for (let i = 0; i < by.length && order === 0; i++) {
      order = compareKeys(keys[a + by[i]], keys[b + by[i]], ascending[i]);
    }
    // The columns of `by` are equal by now, so comparing them again does no harm.
    for (let i = 0; i < width && order === 0; i++) {
      order = compareKeys(keys[a + i], keys[b + i], restAscending);
    }
    return order;
  };
}

function compareKeys(a: Keys[number], b: Keys[number], ascending: boolean): number {
  const lateness = (key: Keys[number]) =>
    key === undefined || key === null ? 2 : +Number.isNaN(key);
  if (lateness(a) + lateness(b) > 0) return lateness(a) - lateness(b);
  const order = (a as Key) < (b as Key) ? -1 : +((a as Key) > (b as Key));
  return ascending ? order : -order;
}
