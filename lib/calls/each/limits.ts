// A condition that is one comparison for each query, with limits of the query's own.

import { type Comparison, NEVER } from '../../conditions/comparison';
import type { ArrayArgument, Criterion, Limits } from '../../conditions/criterion';
import { joinLimits, sidesOf } from '../../conditions/limit';
import { Form, Op } from '../../conditions/opcodes';
import type { Input } from '../../input/input';
import { limitAt, type NamedInput } from '../../input/named-input';
import type { Scope } from '../../program/scope';

export function hasOnlyQueryLimits(criterion: Criterion): criterion is Limits {
  if (typeof criterion === 'function' || criterion.form !== Form.Limits) return false;
  const { low, high } = criterion;
  return !('array' in low && low.movement) && !('array' in high && high.movement);
}

/** The comparison of query `k`. A null limit gives NEVER. */
export function comparisonOf(
  { op, low, high }: Limits,
  input: Input,
  scope: Scope,
  k: number,
): Comparison {
  if (op < Op.Range) return sideOf(op, low, input, scope, k);
  const [lowOp, highOp] = sidesOf(op);
  const lower = sideOf(lowOp, low, input, scope, k);
  const upper = sideOf(highOp, high, input, scope, k);
  return lower === NEVER || upper === NEVER ? NEVER : (joinLimits(op, lower, upper) as Comparison);
}

function sideOf(
  op: Op,
  bound: Comparison | ArrayArgument,
  input: Input,
  scope: Scope,
  k: number,
): Comparison {
  return 'array' in bound
    ? limitAt(scope.queryLimits?.get(bound) as NamedInput, k, op, input)
    : bound;
}
