// What a pair means: whether one row's element compares as it should with that row's own limit.

import { describe, typeError } from '../../base/errors';
import { Kind, keyOf, kindOf, type Numeric } from '../../base/kinds';
import { asComplex } from '../../conditions/complex';
import { exactPlusOf } from '../../conditions/exact-plus';
import { matches } from '../../conditions/matches';
import type { Scale } from '../../conditions/moving';
import { Op } from '../../conditions/opcodes';
import type { Units } from '../../conditions/units';
import type { PairLeaf } from '../nodes';
import type { Operand } from '../operands';
import type { Cursor } from '../search/cursor';
import { checkScale } from './checks';
import { relates } from './relates';

function valueAt(cursor: Cursor, { input, shift }: Operand, row: number): unknown {
  const index = row + shift;
  return cursor.has(index) ? input.source.value(cursor.positionOf(input, index)) : undefined;
}

export function pairHolds(cursor: Cursor, leaf: PairLeaf, row: number): boolean {
  const { subject, limit, op, running, scale } = leaf;
  const x = valueAt(cursor, subject, row);
  if (x === undefined) return false;
  const extreme = running && cursor.extremes[running.number];
  extreme?.catchUp(cursor, row);
  const base = extreme ? extreme.value : valueAt(cursor, limit, row);
  if (base === undefined) return false;
  const limitUnits = extreme ? extreme.units : limit.input.units;
  const holds = scale
    ? holdsScaled(leaf, scale, x, base, limitUnits)
    : relates(x, subject.input.units, op, base, limitUnits);
  if (holds !== undefined) return holds;
  if (subject.input.domain === 'complex' || limit.input.domain === 'complex') {
    const [a, b] = [asComplex(x), asComplex(base)];
    if (a && b) return (a.re === b.re && a.im === b.im) === (op === Op.Equal);
  }
  throw typeError(
    `each of ${leaf.path} must be of one kind with the element that it meets, but ${describe(base)} meets ${describe(x)}`,
  );
}

/** Whether a value is a bigint or the ticks of a time column, to which `plus` is added exactly. */
function countsWholeUnits(value: unknown, units: Units | undefined): boolean {
  return units ? units.isTime : typeof value === 'bigint';
}

function holdsScaled(
  { subject, op, path }: PairLeaf,
  scale: Scale,
  x: unknown,
  base: unknown,
  limitUnits: Units | undefined,
): boolean | undefined {
  const elementUnits = subject.input.units;
  const kind = limitUnits?.isTime ? Kind.Time : kindOf(base);
  checkScale(scale, kind, path);
  const plus = countsWholeUnits(base, limitUnits) ? exactPlusOf(scale, limitUnits) : undefined;
  if (plus !== undefined) {
    const { numerator, denominator } = plus;
    const limit = BigInt(base as Numeric) * denominator + numerator;
    if (denominator === 1n) return relates(x, elementUnits, op, limit, limitUnits);
    // Both sides are multiplied by the denominator, so that they stay integers.
    if (countsWholeUnits(x, elementUnits))
      return relates(BigInt(x as Numeric) * denominator, elementUnits, op, limit, limitUnits);
  }

  const number = limitUnits
    ? limitUnits.toNumber(base as Numeric)
    : Number(keyOf(base, kind as Kind));
  const limit = number * (scale.times ?? 1) + Number(scale.plus);
  if (kind === Kind.Number) return relates(x, elementUnits, op, limit, undefined);
  // A time may have become a fraction of a millisecond, which no Date can hold.
  if (relates(x, elementUnits, op, base, limitUnits) === undefined) return undefined;
  const units = elementUnits ?? (typeof x === 'bigint' ? limitUnits : undefined);
  return matches(
    units ? units.toNumber(x as Numeric) : keyOf(x, kindOf(x) as Kind),
    op,
    limit,
    limit,
  );
}
