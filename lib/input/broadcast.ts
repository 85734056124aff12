// Stretches one array to the shape of another, by NumPy's rule: the shapes are matched from the last axis,
// and an axis that is missing or has length 1 is repeated. Such an axis gets a stride of 0, so nothing is copied.
import { valueError } from '../base/errors';
import { Kind } from '../base/kinds';
import { lengthOf } from '../base/typed-array';
import { rowMajor, sizeOf } from '../geometry/layout';
import { TypedSource } from '../sources/typed';
import { wholeBlock } from '../strips/blocks';
import { flattened, inputOf, wholeLine } from './input';
import { type NamedInput, named } from './named-input';

function fits(own: readonly number[], shape: readonly number[]): boolean {
  const missing = shape.length - own.length;
  return missing >= 0 && own.every((length, i) => length === 1 || length === shape[missing + i]);
}

const written = (shape: readonly number[]) => `[${shape.join(', ')}]`;

/** `owner` is what the error calls the array that has `shape`. `axis` is the call's, counted from 0. */
export function stretched(
  array: NamedInput,
  shape: readonly number[],
  owner: string,
  axis?: number,
): NamedInput {
  const { source, units, offset, path, shape: own } = array;
  if (!fits(own, shape)) {
    const advice = axis === undefined ? [] : adviceFor(own, shape, axis);
    throw valueError(
      [
        `${path} must have a shape that broadcasts to ${written(shape)}, the shape of ${owner}, but has ${written(own)}`,
        ...advice,
      ].join('. '),
    );
  }
  const missing = shape.length - own.length;
  const stride = shape.map((_, i) =>
    i < missing || own[i - missing] === 1 ? 0 : array.stride[i - missing],
  );
  return named(inputOf(source, { shape, stride, offset }, units), path);
}

function adviceFor(own: readonly number[], shape: readonly number[], axis: number): string[] {
  const advice: string[] = [];
  const howTo = (wanted: readonly number[]) =>
    `give it the shape ${written(wanted)}, as in ${wanted.length === 2 ? "T_(values) from 'find-1st/helpers', or " : ''}{ data: values, shape: ${written(wanted)} }`;
  const lanes = shape.toSpliced(axis, 1);
  if (fits(own, lanes)) {
    const padded = lanes.map((_, i) => own[i - lanes.length + own.length] ?? 1);
    advice.push(`For one value for each lane, ${howTo(padded.toSpliced(axis, 0, 1))}`);
  }
  if (own.length === 1 && own[0] === shape[axis])
    advice.push(
      `For one series for all lanes, ${howTo(shape.map((length, i) => (i === axis ? length : 1)))}`,
    );
  return advice;
}

/**
 * An array of limits as typed data, if it holds only numbers and is about to be stretched to this shape.
 * The addon can then read it for all lanes at once.
 */
export function asTypedLimits(limits: NamedInput, shape: readonly number[]): NamedInput {
  const isSmaller = sizeOf(limits.shape) < sizeOf(shape) && !limits.stride.includes(0);
  if (limits.source instanceof TypedSource || limits.units || !isSmaller) return limits;
  const line = flattened(limits);
  const block = wholeBlock(line.source, wholeLine(line), Kind.Number);
  if (block === undefined) return limits;
  const source = new TypedSource(block.data, block.type, lengthOf(block.data), block.valid);
  const stride = rowMajor(limits.shape).map((step) => step * block.stride);
  return named(inputOf(source, { shape: limits.shape, stride, offset: block.offset }), limits.path);
}
