// The arrays that a condition names.

import { isObject } from '../base/checks';
import { elementTypeOf } from '../base/element-types';
import { valueError } from '../base/errors';
import { lengthOf } from '../base/typed-array';
import type { ArrayArgument, Path } from '../conditions/criterion';
import type { TypedArray } from '../types/arrays';
import type { Input } from './input';
import { asInput } from './open';
import { notAnArray } from './refusal';

export interface NamedInput extends Input {
  readonly path: Path;
}

/** Stands for an array that has been opened already. */
export class Opened {
  constructor(readonly input: Input) {}
}

/** `expected` says what else would have done. */
export function toNamedInput({ array, path }: ArrayArgument, expected?: string): NamedInput {
  // Nothing can be wrong with such a one, so its name need not be spelled out.
  const isSound = elementTypeOf(array) !== undefined && lengthOf(array as TypedArray) > 0;
  const input =
    isObject(array) && array instanceof Opened
      ? array.input
      : asInput(array, isSound ? 'array' : `${path}`);
  if (input === undefined) throw notAnArray(array, `${path}`, expected);
  const { source, units, shape, stride, offset } = input;
  if (shape.length !== 1) {
    throw valueError(`${path} must have 1 dimension, but has ${shape.length}: flatten it`);
  }
  return { source, units, shape, stride, offset, path };
}

export const A_LIMIT = 'a number, bigint, boolean, Date or string, or an array of them';

export function checkStillThere({ source, path }: NamedInput): void {
  try {
    source.checkIntact();
  } catch (error) {
    if (error instanceof Error) error.message = error.message.replace(/^array\b/, `${path}`);
    throw error;
  }
}

export function requireLength(
  { shape, path }: NamedInput,
  length: number,
  like: Path | string,
): void {
  if (shape[0] === length) return;
  throw valueError(
    `${path} must have the ${length} elements that ${like} has, but has ${shape[0]}`,
  );
}
