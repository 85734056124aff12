// The arrays that a condition names.

import { valueError } from '../base/errors';
import { Kind, type Numeric } from '../base/kinds';
import { between, type Comparison, NEVER } from '../conditions/comparison';
import type { ArrayArgument, Path } from '../conditions/criterion';
import { toComparison } from '../conditions/limit';
import type { Op } from '../conditions/opcodes';
import { positionOfIndex } from '../geometry/layout';
import type { Input } from './input';
import { asInput } from './open';
import { notAnArray } from './refusal';

export interface NamedInput extends Input {
  readonly path: Path;
}

/** Opens an array that a condition names. `expected` describes what is accepted there, for the error. */
export function openArgument(
  { array, path, opened }: ArrayArgument,
  expected?: string,
): NamedInput {
  if (opened !== undefined) return opened as NamedInput;
  const input = asInput(array, path);
  if (input === undefined) throw notAnArray(array, `${path}`, expected);
  return named(input, path);
}

/** `openArgument` for an array that must have one dimension. */
export function toNamedInput(argument: ArrayArgument, expected?: string): NamedInput {
  return checkedLine(openArgument(argument, expected));
}

export function checkedLine(input: NamedInput): NamedInput {
  const { length } = input.shape;
  if (length === 1) return input;
  throw valueError(`${input.path} must have 1 dimension, but has ${length}: flatten it`);
}

export function named(input: Input, path: Path): NamedInput {
  const { source, domain, units, summary, shape, stride, offset } = input;
  return { source, domain, units, summary, shape, stride, offset, path };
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

/** `advice` says what the caller may have meant. */
export function requireLength(
  { shape, path }: NamedInput,
  length: number,
  like: Path | string,
  advice?: string,
): void {
  if (shape[0] === length) return;
  const message = `${path} must have the ${length} elements that ${like} has, but has ${shape[0]}`;
  throw valueError(advice === undefined ? message : `${message}: ${advice}`);
}

/** For a series that should have an element for each row of the searched array. */
export function paddingAdvice(series: Input, searched: Input): string | undefined {
  return series.shape[0] < searched.shape[0]
    ? "if it is an indicator's output, pad its start with NaN"
    : undefined;
}

export const FOR_A_SEQUENCE = 'to find these values one after another, use { sequence: values }';

/** The comparison with the limit whose row-major index is `k`. A null limit gives NEVER. */
export function limitAt(limits: NamedInput, k: number, op: Op): Comparison {
  const { source, units } = limits;
  const value = source.value(positionOfIndex(limits, k));
  if (value === undefined) return NEVER;
  const path = limits.path.to(k);
  const comparison = units?.isTime
    ? between(op, value as Numeric, value as Numeric, Kind.Time)
    : toComparison(op, value, path);
  const { form, limit, kind, nulls, refine } = comparison;
  // A complex limit keeps its own mark, by which `isComplex` knows it.
  return refine
    ? comparison
    : { form, op, limit, upper: limit, kind, nulls, refine, origin: { path, units } };
}

/** Throws unless the argument is a column's name, or a moving limit with no series. */
export function refuseSecondArray(argument: ArrayArgument, reason: string): void {
  const { array, movement, path } = argument;
  if (typeof array === 'string' || (movement !== undefined && array === undefined)) return;
  // A value that is no array at all gets the more specific error that this throws.
  openArgument(argument, A_LIMIT);
  throw valueError(`${path} must ${movement ? 'follow no other' : 'be no'} array: ${reason}`);
}
