// Turns the limits in a condition into comparisons.

import { isObject } from '../base/checks';
import { mustBe, typeError } from '../base/errors';
import { KIND_NAMES, Kind, keyOf, kindOf } from '../base/kinds';
import { isList } from '../geometry/layout';
import { between, type Comparison } from './comparison';
import { asComplex, equalityWith, needsOrder } from './complex';
import type { Limits, Path } from './criterion';
import { MovingLimit } from './moving';
import { Form, Op } from './opcodes';

/** The comparison of an element with one constant limit. `name` is the limit's, for errors. */
export function toComparison(op: Op, limit: unknown, name: string | Path): Comparison {
  if (typeof limit === 'number') return between(op, limit, limit, Kind.Number);
  const kind = kindOf(limit);
  if (kind === undefined) {
    const complex = asComplex(limit);
    if (complex !== undefined) {
      if (op !== Op.Equal && op !== Op.NotEqual) throw needsOrder(`${name}`);
      return equalityWith(op, complex.re, complex.im);
    }
    throw typeError(mustBe(`${name}`, 'a number, bigint, boolean, Date or string', limit));
  }
  const key = keyOf(limit, kind);
  return between(op, key, key, kind);
}

/** `toComparison` for a limit that may also be an array or a moving limit. */
export function toLimits(op: Op, limit: unknown, path: Path): Comparison | Limits {
  if (typeof limit === 'number') return between(op, limit, limit, Kind.Number);
  if (!isObject(limit)) return toComparison(op, limit, path);
  const isSeries = isList(limit);
  const movement = isSeries ? undefined : MovingLimit.open(limit, path);
  const isValue = !movement && !isSeries && (kindOf(limit) !== undefined || asComplex(limit));
  if (isValue) return toComparison(op, limit, path);
  const bound = { array: movement ? movement.series : limit, path, movement };
  return { form: Form.Limits, op, low: bound, high: bound };
}

/** Combines a lower and an upper limit into one comparison. */
export function joinLimits(
  op: Op,
  low: Comparison | Limits,
  high: Comparison | Limits,
): Comparison | Limits {
  if (low.form === Form.Limits || high.form === Form.Limits) {
    const boundOf = (side: Comparison | Limits) => (side.form === Form.Limits ? side.low : side);
    return { form: Form.Limits, op, low: boundOf(low), high: boundOf(high) };
  }
  const [one, other] = low.kind === Kind.Time ? [high.kind, low.kind] : [low.kind, high.kind];
  if (one === other || (other === Kind.Time && one !== Kind.String)) {
    return between(op, low.limit, high.limit, one);
  }
  throw typeError(
    `the condition's bounds must be of one kind, but are ${KIND_NAMES[low.kind]} and ${KIND_NAMES[high.kind]}`,
  );
}
