// What a leaf means that compares each element with a limit of its own.

import { describe, typeError } from '../../base/errors';
import { KIND_NAMES, Kind, keyOf, kindOf, type Numeric } from '../../base/kinds';
import { asComplex } from '../../conditions/complex';
import type { Path } from '../../conditions/criterion';
import { exactPlusOf } from '../../conditions/exact-plus';
import { matches } from '../../conditions/matches';
import type { Scale } from '../../conditions/moving';
import { Op } from '../../conditions/opcodes';
import type { Units } from '../../conditions/units';
import type { PairLeaf } from '../nodes';
import type { Operand } from '../operand';
import { relates } from './relates';

function valueAt(operand: Operand, row: number, length: number): unknown {
  const position = operand.positionAt(row, length);
  return position < 0 ? undefined : operand.input.source.value(position);
}

export function pairHolds(leaf: PairLeaf, row: number, length: number): boolean {
  const { subject, limit, op, running, scale } = leaf;
  const x = valueAt(subject, row, length);
  if (x === undefined) return false;
  running?.catchUp(row);
  const base = running ? running.value : valueAt(limit, row, length);
  if (base === undefined) return false;
  const theirs = running ? running.units : limit.input.units;
  const holds = scale
    ? holdsScaled(leaf, scale, x, base, theirs)
    : relates(x, subject.input.units, op, base, theirs);
  if (holds !== undefined) return holds;
  if (subject.source.domain === 'complex' || limit.source.domain === 'complex') {
    const [a, b] = [asComplex(x), asComplex(base)];
    if (a && b) return (a.re === b.re && a.im === b.im) === (op === Op.Equal);
  }
  throw typeError(
    `each of ${leaf.path} must be of one kind with the element that it meets, but ${describe(base)} meets ${describe(x)}`,
  );
}

/** Refuses arithmetic that a base of this kind does not have. A complex number has no kind. */
export function checkScale({ times }: Scale, kind: Kind | undefined, path: Path): void {
  if (kind === Kind.Number) return;
  if (kind === Kind.Date || kind === Kind.Time) {
    if (times === undefined) return;
    throw typeError(
      `${path} must have no \`times\`, since its series holds times: use \`plus\`, in milliseconds`,
    );
  }
  const held = kind === Kind.String ? KIND_NAMES[kind] : 'no real number or Date';
  throw typeError(
    `${path} must have no \`times\` and no \`plus\`, since an element of its series is ${held}`,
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
  theirs: Units | undefined,
): boolean | undefined {
  const own = subject.input.units;
  const kind = theirs?.isTime ? Kind.Time : kindOf(base);
  checkScale(scale, kind, path);
  const plus = countsWholeUnits(base, theirs) ? exactPlusOf(scale, theirs) : undefined;
  if (plus !== undefined) {
    const { numerator, denominator } = plus;
    const limit = BigInt(base as Numeric) * denominator + numerator;
    if (denominator === 1n) return relates(x, own, op, limit, theirs);
    // Both sides are multiplied by the denominator, so that they stay integers.
    if (countsWholeUnits(x, own))
      return relates(BigInt(x as Numeric) * denominator, own, op, limit, theirs);
  }

  const number = theirs ? theirs.toNumber(base as Numeric) : Number(keyOf(base, kind as Kind));
  const limit = number * (scale.times ?? 1) + Number(scale.plus);
  if (kind === Kind.Number) return relates(x, own, op, limit, undefined);
  // A time may have become a fraction of a millisecond, which no Date can hold.
  if (relates(x, own, op, base, theirs) === undefined) return undefined;
  const units = own ?? (typeof x === 'bigint' ? theirs : undefined);
  return matches(
    units ? units.toNumber(x as Numeric) : keyOf(x, kindOf(x) as Kind),
    op,
    limit,
    limit,
  );
}
