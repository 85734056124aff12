import { valueError } from '../base/errors';
import type { Geometry } from '../geometry/layout';
import { copyOf, present, toDenseArray } from './dense';
import type { Gridded, Transposed } from './types';

/**
 * Swaps the last two axes. One dimension becomes a column, and a column one dimension. Typed input
 * and views give a view of the same data.
 *
 * @example
 * T_([[1, 2], [3, 4]]); // [[1, 3], [2, 4]]
 * T_([1, 2]); // [[1], [2]]
 */
export function T_<A extends Gridded>(array: A): Transposed<A> {
  const dense = toDenseArray(array, 'array');
  const axes = swapped(dense);
  const result = dense.nested
    ? present(copyOf({ ...dense, ...axes }), axes.shape, dense)
    : { data: dense.data, ...axes, offset: dense.offset };
  return result as Transposed<A>;
}

function swapped({ shape, stride }: Geometry): { shape: number[]; stride: number[] } {
  if (shape.length === 0) {
    throw valueError('T_ needs an array of 1 dimension or more, but it has 0');
  }
  if (shape.length === 1) return { shape: [shape[0], 1], stride: [stride[0], 1] };
  if (shape.length === 2 && shape[1] === 1) return { shape: [shape[0]], stride: [stride[0]] };
  const swap = (axes: readonly number[]) => [...axes.slice(0, -2), ...axes.slice(-2).reverse()];
  return { shape: swap(shape), stride: swap(stride) };
}
