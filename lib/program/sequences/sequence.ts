// The values of `{ sequence }`, which are read once, at the call.

import { elementTypeOf, UINT8 } from '../../base/element-types';
import { rangeError, typeError, valueError } from '../../base/errors';
import { claimHeap } from '../../base/heap';
import { type Key, Kind } from '../../base/kinds';
import type { ArrayArgument, Path } from '../../conditions/criterion';
import type { Measure, Units } from '../../conditions/units';
import { convertKey } from '../../conditions/units';
import { positionIn } from '../../geometry/strip';
import type { Input } from '../../input/input';
import { measureOf, wholeLine } from '../../input/input';
import { toNamedInput } from '../../input/named-input';
import { requireReal } from '../../sources/complex';
import { Pattern } from './pattern';

const MOST_ELEMENTS = 2 ** 20;
/** The heap that one element needs, as a key and in the pattern that is made from it. */
const ELEMENT_BYTES = 48;

/** A pattern, and whether it is to be compared with a column's ticks and not with its numbers. */
export interface AdaptedPattern {
  readonly pattern: Pattern;
  readonly areTicks: boolean;
}

export class Sequence {
  readonly length: number;
  readonly kind: Kind;
  /** Whether it was given as a string, which stands for its UTF-8 bytes. */
  readonly isText: boolean;
  /** Whether it was given as a string or a Uint8Array. A stream of bytes then needs no `dtype`. */
  readonly isBytes: boolean;
  /** With `units`, the keys are ticks. */
  private readonly keys: Key[] = [];
  private readonly units: Units | undefined;
  private readonly path: Path;
  private readonly adapted = new Map<unknown, AdaptedPattern | undefined>();

  constructor({ array, path }: ArrayArgument) {
    this.path = path;
    this.isText = typeof array === 'string';
    this.isBytes = this.isText || elementTypeOf(array) === UINT8;
    // Each character is at least one byte, so more of a string than this need not be encoded to be refused.
    const values =
      typeof array === 'string' ? Buffer.from(array.slice(0, MOST_ELEMENTS + 1)) : array;
    const input = toNamedInput({ array: values, path }, 'an array or a string');
    const { source, units } = input;
    const line = wholeLine(input);
    requireReal(source, `${path}`, 'use `all` of `eq` and `previous`');
    if (line.count === 0) throw valueError(`${path} must have at least one element, but is empty`);
    if (line.count > MOST_ELEMENTS)
      throw rangeError(`${path} must have at most 2^20 elements, but has more`);

    claimHeap(line.count, ELEMENT_BYTES);
    const kind = source.kindIn(line) ?? Kind.Any;
    for (let i = 0; i < line.count; i++) {
      const key = source.key(positionIn(line, i), kind);
      if (key === undefined)
        throw valueError(`${path.to(i)} must not be null, since a null equals nothing`);
      this.keys.push(key);
    }
    this.length = line.count;
    this.kind = units?.isTime ? Kind.Time : kind;
    this.units = units;
  }

  /** The pattern to look for in an array. Undefined if a key lies between two of the array's ticks. */
  patternFor(input: Input): AdaptedPattern | undefined {
    const measure = this.units && measureOf(input);
    const target = input.units ?? measure?.holdsBigints;
    if (!this.adapted.has(target)) this.adapted.set(target, this.adapt(measureOf(input)));
    return this.adapted.get(target);
  }

  private adapt(measure: Measure): AdaptedPattern | undefined {
    const converted = this.keys.map((key) => convertKey(key, this.units, measure));
    const areTicks = converted[0].isTicks;
    if (measure.units && converted.some(({ isTicks }) => isTicks !== areTicks)) {
      throw typeError(
        `${this.path} must be all bigints or have none, since the column holds times or Decimals`,
      );
    }
    if (converted.some(({ isBetween }) => isBetween)) return undefined;
    return { pattern: new Pattern(converted.map(({ key }) => key)), areTicks };
  }
}
