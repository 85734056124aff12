// Adapts a comparison or a predicate to an input whose elements are ticks or complex numbers.

import type { Numeric } from '../base/kinds';
import { numberIfExact } from '../base/kinds';
import type { Callback, Comparison } from '../conditions/comparison';
import { between } from '../conditions/comparison';
import { forComplex } from '../conditions/complex';
import type { Units } from '../conditions/units';
import { convertKey, inTicks, limitFor } from '../conditions/units';
import { type Input, mayRefuse, measureOf, requireKind } from './input';

/** `name` is what an error calls the limit. */
export function adaptComparison(input: Input, comparison: Comparison, name?: string): Comparison {
  const { op, limit, kind, origin } = comparison;
  requireKind(input, kind, origin && mayRefuse(input, kind) ? `the limit ${origin.path}` : name);
  if (origin?.units !== undefined) {
    const converted = convertKey(limit, origin.units as Units, measureOf(input));
    const key = numberIfExact(limitFor(op, converted));
    const plain = between(op, key, key, kind);
    return converted.isTicks ? plain : adaptComparison(input, plain);
  }
  if (input.domain === 'complex') return forComplex(comparison);
  const { units, source } = input;
  return units ? inTicks(comparison, units, source.elementType?.big === true) : comparison;
}

export function adaptCallback({ units }: Input, callback: Callback): Callback {
  return units ? (ticks, index) => callback(units.toNumber(ticks as Numeric), index) : callback;
}
