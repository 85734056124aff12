import { mustBe, typeError } from '../base/errors';
import { Kind, keyOf, kindOf } from '../base/kinds';
import { between, type Comparison } from './comparison';
import { asComplex, equalityWith, needsOrder } from './complex';
import { Op } from './opcodes';

/** A limit as a key, compared by `op`. */
export function toComparison(op: Op, limit: unknown, name: string): Comparison {
  if (typeof limit === 'number') return between(op, limit, limit, Kind.Number);
  const kind = kindOf(limit);
  if (kind === undefined) {
    const complex = asComplex(limit);
    if (complex !== undefined) {
      if (op !== Op.Equal && op !== Op.NotEqual) throw needsOrder(name);
      return equalityWith(op, complex.re, complex.im);
    }
    throw typeError(mustBe(name, 'a number, bigint, boolean, Date or string', limit));
  }
  const key = keyOf(limit, kind);
  return between(op, key, key, kind);
}
