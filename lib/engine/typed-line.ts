// Values of any kind of array, in a form that the addon can read.

import { type Key, Kind } from '../base/kinds';
import { roomOnHeap } from '../base/memory';
import { sizeOf } from '../geometry/layout';
import { WHOLE } from '../geometry/range';
import { eachPosition, Walk } from '../geometry/walk';
import type { Input } from '../input/input';
import { toInput } from '../input/open';
import type { Share } from '../sources/source';
import { TypedSource } from '../sources/typed';

/** The keys in a TypedArray, if one can hold them all. */
export function packedLine(keys: readonly (Key | undefined)[]): Share | undefined {
  const isInt64 = (key: Key | undefined) =>
    typeof key === 'bigint' && BigInt.asIntN(64, key) === key;
  const packed = keys.every((key) => typeof key === 'number')
    ? new Float64Array(keys as number[])
    : keys.every(isInt64) && new BigInt64Array(keys as bigint[]);
  return packed
    ? { source: toInput(packed).source, offset: 0, stride: 1, count: keys.length }
    : undefined;
}

/** The numbers of an input in row-major order, as one run of a TypedArray: in place, or copied. */
export function asTypedLine(input: Input): Share | undefined {
  const { source } = input;
  const { offset, stride, count, isOneRun } = new Walk(input, WHOLE, true);
  if (source instanceof TypedSource && isOneRun && stride !== 0)
    return { source, offset, stride, count };
  const size = sizeOf(input.shape);
  if (size > 2 ** 25 || roomOnHeap(size, 48) < size) return undefined;
  const keys: (Key | undefined)[] = [];
  eachPosition(input, (position) => keys.push(source.key(position, Kind.Number)));
  return packedLine(keys);
}
