import { isArray, toAxis, toFields, toInteger } from '../base/checks';
import { mustBe, typeError, valueError } from '../base/errors';
import { claimHeap } from '../base/heap';
import { elementAt } from '../base/plain-array';
import { sizeOf } from '../geometry/layout';
import {
  blankLike,
  commonKind,
  copyOf,
  type DenseArray,
  HeapBytes,
  present,
  toDenseArray,
} from './dense';
import type { ConcatOptions, Copy, Gridded } from './types';

/**
 * Joins arrays of one element type along an axis. Their other axes must agree.
 *
 * @example
 * concat([Int8Array.of(1), Int8Array.of(2, 3)]); // Int8Array.of(1, 2, 3)
 * concat([[[1], [2]], [[3], [4]]], { axis: 1 }); // [[1, 3], [2, 4]]
 */
export function concat<A extends Gridded>(arrays: readonly A[], options?: ConcatOptions): Copy<A> {
  const { axis: givenAxis = 0 } = toFields(options, ['axis']);
  const wantedAxis = toInteger(givenAxis, 'options.axis');
  if (!isArray(arrays)) throw typeError(mustBe('arrays', 'an array of arrays', arrays));
  const parts = toParts(arrays);
  if (parts.length === 0) throw valueError('arrays must hold at least one array, but is empty');

  const [first] = parts;
  const axis = toAxis(wantedAxis, first.shape.length);
  const shape = first.shape.map((length, i) => (i === axis ? 0 : length));
  for (const [i, part] of parts.entries()) {
    checkAlike(part, first, axis, `arrays[${i}]`);
    shape[axis] += part.shape[axis];
  }

  // Each part adds one block to every slab of the axes before `axis`.
  const joined = blankLike(first, shape);
  const slab = sizeOf(shape.slice(axis));
  let start = 0;
  for (const part of parts) {
    const values = copyOf(part);
    const block = sizeOf(part.shape.slice(axis));
    for (let from = 0, to = start; from < values.length; from += block, to += slab) {
      for (let i = 0; i < block; i++) joined[to + i] = values[from + i];
    }
    start += block;
  }
  if (Array.isArray(joined)) commonKind(joined, 'arrays');
  return present(joined, shape, first) as Copy<A>;
}

/**
 * Copies of plain parts can leave half of each page of V8's heap empty, and V8 does not count that
 * as used. So whenever the copied total doubles, the heap that the result will need is claimed
 * early.
 */
function toParts(arrays: readonly unknown[]): DenseArray[] {
  const parts: DenseArray[] = [];
  for (let i = 0, copied = 0, claimed = 0; i < arrays.length; i++) {
    const part = toDenseArray(elementAt(arrays, i), `arrays[${i}]`);
    parts.push(part);
    if (part.nested) copied += part.length;
    if (copied > 2 * claimed) {
      claimHeap(copied, HeapBytes.Element);
      claimed = copied;
    }
  }
  return parts;
}

function checkAlike(part: DenseArray, first: DenseArray, axis: number, name: string): void {
  if (part.type !== first.type) {
    const [wanted, came] = [first, part].map(({ type }) => type?.dtype ?? 'plain');
    throw typeError(`${name} must have ${wanted} elements, as arrays[0] has, but has ${came} ones`);
  }
  const agrees = (length: number, i: number) => i === axis || length === first.shape[i];
  if (part.shape.length !== first.shape.length || !part.shape.every(agrees)) {
    throw valueError(
      `${name} must have shape [${first.shape}] but for axis ${axis}, but has [${part.shape}]`,
    );
  }
}
