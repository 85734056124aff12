// Comparisons with complex numbers. The opcode tests the real part, and `refine` tests the
// imaginary part.

import { isObject } from '../base/checks';
import { typeError } from '../base/errors';
import { type Domain, hasLimits, type Key, Kind, kindOf, type Numeric } from '../base/kinds';
import type { Complex } from '../types/arrays';
import { between, type Comparison, type Refine, refined } from './comparison';
import { distance, within } from './distance';
import { matches } from './matches';
import { Op } from './opcodes';
import { radiusOf } from './tolerance';

/** A `{ re, im }` object or a real number as a complex number. Undefined for anything else. */
export function asComplex(value: unknown): Complex | undefined {
  if (!isObject(value))
    return kindOf(value) === Kind.Number ? { re: Number(value), im: 0 } : undefined;
  const { re, im } = value;
  return typeof re === 'number' && typeof im === 'number' ? { re, im } : undefined;
}

export function needsOrder(what: string): TypeError {
  return typeError(`${what} needs values that have an order, but complex numbers have none`);
}

const EVERY_NUMBER = between(Op.NotEqual, NaN, NaN, Kind.Number);

/** `op` is Equal or NotEqual. */
export function equalityWith(op: Op, re: Key, im: number): Comparison {
  if (op === Op.Equal) return ofComplex(between(op, re, re, Kind.Number), (_, y) => y === im);
  return ofComplex(EVERY_NUMBER, (x, y) => y !== im || matches(x, op, re, re));
}

/** A comparison as it applies to complex elements. */
export function forComplex(comparison: Comparison): Comparison {
  const { op, limit, kind } = comparison;
  if (!hasLimits(kind) || isComplex(comparison)) return comparison;
  if (op === Op.Equal || op === Op.NotEqual) return equalityWith(op, limit, 0);
  throw needsOrder('the condition');
}

export function isComplex(comparison: Comparison): boolean {
  return 'complex' in comparison;
}

function ofComplex(range: Comparison, refine: Refine): Comparison {
  return Object.assign(refined(range, refine), { complex: true });
}

/** NumPy's `isclose`, by the modulus. NaN finds NaN, and an infinity only itself. */
export function closeToComplex(
  { re, im }: Complex,
  rtol: number | undefined,
  atol: number | undefined,
  domain: Domain,
): Comparison {
  if (Number.isNaN(re) || Number.isNaN(im)) {
    return ofComplex(EVERY_NUMBER, (x, y) => Number.isNaN(x) || Number.isNaN(y));
  }
  if (!Number.isFinite(re) || !Number.isFinite(im)) return equalityWith(Op.Equal, re, im);
  const radius = radiusOf(Math.min(Math.hypot(re, im), Number.MAX_VALUE), rtol, atol);
  return ofComplex(
    within(re, radius, domain, Kind.Number),
    (x, y) => !Number.isNaN(y) && Math.hypot(Number(distance(x as Numeric, re)), y - im) <= radius,
  );
}
