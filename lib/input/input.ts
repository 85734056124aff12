// An array of any kind, as the engine sees it: a source, with a shape and strides.

import { valueError } from '../base/errors';
import type { Numeric } from '../base/kinds';
import { type Domain, type Key, Kind } from '../base/kinds';
import type { Measure, Units } from '../conditions/units';
import { CONTIGUOUS, type Geometry, isRowMajor, rowMajor, sizeOf } from '../geometry/layout';
import { WHOLE } from '../geometry/range';
import type { IndexedStrip } from '../geometry/strip';
import { positionIn } from '../geometry/strip';
import { Walk } from '../geometry/walk';
import { GatheredSource, suitsGathering } from '../sources/gathered';
import { NumbersSource } from '../sources/numbers';
import type { Source } from '../sources/source';
import type { Summary } from '../strips/summary';

export interface Input extends Geometry {
  readonly source: Source;
  /** A copy of `source.domain`. V8 reads it faster here, since sources have many classes. */
  readonly domain: Domain;
  /** For a source that holds the ticks of an Arrow Date, Timestamp or Decimal column. */
  readonly units: Units | undefined;
  /** The summary of a 1-D input. It goes by the input's indices, and not by positions in the source. */
  readonly summary: Summary | undefined;
}

export function inputOf(
  source: Source,
  { shape, stride, offset }: Geometry,
  units?: Units,
  summary?: Summary,
): Input {
  return { source, domain: source.domain, units, summary, shape, stride, offset };
}

export function lineInput(source: Source, length: number, units?: Units): Input {
  const { domain } = source;
  return {
    source,
    domain,
    units,
    summary: undefined,
    shape: [length],
    stride: CONTIGUOUS,
    offset: 0,
  };
}

export function rowMajorInput(source: Source, shape: readonly number[]): Input {
  return inputOf(source, { shape, stride: rowMajor(shape), offset: 0 });
}

/** All the elements of a 1-D input. */
export function wholeLine({ shape, stride, offset }: Input): IndexedStrip {
  return { offset, stride: stride[0], count: shape[0], index: 0, step: 1 };
}

/**
 * The same elements in longer strips, if the input's rows are short. Use it only to search the
 * whole array.
 */
export function withLongStrips(input: Input): Input {
  const { source, offset, shape } = input;
  if (shape.length < 2 || isRowMajor(input)) return input;
  const { axes } = new Walk(input, WHOLE, true);
  return suitsGathering(source, axes) && !input.stride.includes(0)
    ? rowMajorInput(new GatheredSource(source, offset, axes), shape)
    : input;
}

/** The same elements in one dimension, in row-major order. */
export function flattened(input: Input): Input {
  if (input.shape.length === 1) return input;
  const { source, units } = input;
  const { axes, offset, stride, count, isOneStrip } = new Walk(input, WHOLE, true);
  return isOneStrip
    ? inputOf(source, { shape: [count], stride: [stride], offset }, units)
    : lineInput(new GatheredSource(source, offset, axes), sizeOf(input.shape), units);
}

/** The input without its units, so that limits are compared with its ticks directly. */
export function asTicks(input: Input): Input {
  return inputOf(input.source, input, undefined, input.summary);
}

/** The input with its ticks converted to the numbers that they stand for. */
export function asNumbers(input: Input): Input {
  return input.units ? inputOf(new NumbersSource(input.source, input.units), input) : input;
}

/** The kind of the elements, as limits for another array. Undefined if all are null. */
export function kindOfElements(input: Input): Kind | undefined {
  const walk = new Walk(input, WHOLE, false);
  do {
    const kind = input.source.kindIn(walk);
    if (kind !== undefined) return input.units?.isTime ? Kind.Time : kind;
  } while (walk.next());
  return undefined;
}

export function requireOneDimension({ shape }: Geometry, who: string, advice: string): void {
  if (shape.length === 1) return;
  throw valueError(`${who} needs an array of 1 dimension, but it has ${shape.length}: ${advice}`);
}

/**
 * Whether `requireKind` could throw. If not, a caller need not build the limit's name, which takes
 * time.
 */
export function mayRefuse({ domain }: Input, kind: Kind): boolean {
  return domain !== 'mixed' && kind !== (domain === 'string' ? Kind.String : Kind.Number);
}

/** Refuses a limit that none of the elements could be compared with. */
export function requireKind(input: Input, kind: Kind, name = 'the limit'): void {
  if (input.domain !== 'mixed' && !mayRefuse(input, kind)) return;
  if (kind !== Kind.Date || !input.units?.isTime) input.source.requireKind(kind, name);
}

/** The domain of the elements as a number limit sees them. Ticks count as floats. */
export function domainOf({ domain, units }: Input): Domain {
  return units === undefined ? domain : 'float';
}

/** A guess at what a plain array holds looks no further than this, so that a long run of nulls costs nothing. */
const MOST_SAMPLED = 32;

/** The first element that is not null, if one is near the start. */
export function sampleOf(input: Input): unknown {
  const strip = new Walk(input, WHOLE, false);
  try {
    for (let i = 0; i < Math.min(strip.count, MOST_SAMPLED); i++) {
      const value = input.source.value(positionIn(strip, i));
      if (value !== undefined) return value;
    }
  } catch {
    // The search throws this error again if it reaches that element.
  }
  return undefined;
}

/** A plain array counts as bigints if it begins with one. */
export function measureOf(input: Input): Measure {
  const { units, domain } = input;
  return {
    units,
    holdsBigints: domain === 'mixed' ? typeof sampleOf(input) === 'bigint' : domain === 'bigint',
  };
}

/**
 * Prepares an input, a value and a tolerance to be compared. A bigint is compared with a column's
 * ticks directly, so that none of its bits is lost.
 */
export function withComparableValue<Reach extends Numeric | undefined>(
  input: Input,
  value: Key,
  reach: Reach,
): [Input, Key, Reach | number] {
  const { units } = input;
  if (units === undefined || typeof value !== 'bigint') return [input, value, reach];
  const scale = units.ticksPerBigint;
  return [asTicks(input), value * scale, reach && Number(reach) * Number(scale)];
}
