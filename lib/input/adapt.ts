// Adapts a comparison or a predicate to an input whose elements are ticks or complex numbers.

import type { Numeric } from '../base/kinds';
import type { Callback, Comparison } from '../conditions/comparison';
import { forComplex } from '../conditions/complex';
import { inTicks } from '../conditions/units';
import { type Input, requireKind } from './input';

export function adaptComparison(input: Input, comparison: Comparison, name?: string): Comparison {
  requireKind(input, comparison.kind, name);
  if (input.domain === 'complex') return forComplex(comparison);
  const { units, source } = input;
  return units ? inTicks(comparison, units, source.elementType?.big === true) : comparison;
}

export function adaptCallback({ units }: Input, callback: Callback): Callback {
  return units ? (ticks, index) => callback(units.toNumber(ticks as Numeric), index) : callback;
}
