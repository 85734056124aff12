// An array of any kind, as the engine sees it: a source, with a shape and strides.

import { valueError } from '../base/errors';
import { type Domain, type Key, Kind } from '../base/kinds';
import type { Units } from '../conditions/units';
import { CONTIGUOUS, type Geometry, rowMajor } from '../geometry/layout';
import { GatheredSource } from '../sources/gathered';
import type { Source } from '../sources/source';

export interface Input extends Geometry {
  readonly source: Source;
  /** For a source that holds the ticks of an Arrow Date, Timestamp or Decimal column. */
  readonly units: Units | undefined;
}

export function lineInput(source: Source, length: number, units?: Units): Input {
  return { source, units, shape: [length], stride: CONTIGUOUS, offset: 0 };
}

export function rowMajorInput(source: Source, shape: readonly number[]): Input {
  return { source, units: undefined, shape, stride: rowMajor(shape), offset: 0 };
}

/** The same elements in longer runs, if its rows are short. For a search of the whole array. */
export function withLongRuns(input: Input): Input {
  const gathered = input.shape.length > 1 && GatheredSource.over(input.source, input);
  return gathered ? rowMajorInput(gathered, input.shape) : input;
}

export function requireOneDimension({ shape }: Geometry, who: string, cure: string): void {
  if (shape.length === 1) return;
  throw valueError(`${who} needs an array of 1 dimension, but it has ${shape.length}: ${cure}`);
}

/** Refuses a limit that none of the elements could be compared with. */
export function requireKind({ source, units }: Input, kind: Kind, name = 'the limit'): void {
  if (kind !== Kind.Date || !units?.isTime) source.requireKind(kind, name);
}

/** What the elements are, when they are read to be compared with a number. */
export function domainOf({ source, units }: Input): Domain {
  return units === undefined ? source.domain : 'float';
}

/**
 * A value and a distance from it, as they meet the input's elements. A bigint meets a column's ticks
 * as they are, so that none of its bits is lost.
 */
export function measured(
  input: Input,
  value: Key,
  reach: number | undefined,
): [Input, Key, number | undefined] {
  const { units } = input;
  if (units === undefined || typeof value !== 'bigint') return [input, value, reach];
  const scale = units.ticksPerBigint;
  return [{ ...input, units: undefined }, value * scale, reach && reach * Number(scale)];
}
