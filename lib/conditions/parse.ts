// The `condition` argument of `first` and its relatives.

import { isArray, isObject, looksTyped } from '../base/checks';
import { describe, mustBe, typeError, valueError } from '../base/errors';
import { KIND_NAMES, Kind } from '../base/kinds';
import { between, type Callback, type Comparison, sameAs, toComparison } from './comparison';
import { Op } from './opcodes';

const NAMED = new Map<unknown, Comparison>([
  ['nan', sameAs(NaN, Kind.Any)],
  ['nonfinite', between(Op.NotInRange, -Number.MAX_VALUE, Number.MAX_VALUE, Kind.Any)],
  ['null', { ...between(Op.Equal, NaN, NaN, Kind.Any), nulls: true }],
  ['valid', between(Op.AtLeast, -Infinity, -Infinity, Kind.Any)],
]);

const COMPARISONS = new Map([
  ['lt', Op.Less],
  ['lte', Op.AtMost],
  ['eq', Op.Equal],
  ['gte', Op.AtLeast],
  ['gt', Op.Greater],
  ['ne', Op.NotEqual],
]);

const FORMS =
  "{ lt | lte | gt | gte | eq | ne: limit }, a lower and an upper bound, { outside: [low, high] }, 'nan', 'nonfinite', 'null', 'valid' or a function";

export function toCriterion(given: unknown, sorted: boolean): Comparison | Callback {
  const condition = typeof given === 'function' ? (given as Callback) : NAMED.get(given);
  if (condition === undefined) return withLimits(given);
  if (sorted) {
    throw valueError(`options.sorted needs a condition with limits, not ${describe(given)}`);
  }
  return condition;
}

function withLimits(given: unknown): Comparison {
  if (!isObject(given)) throw valueError(mustBe('condition', FORMS, given));
  // The indices of a huge array would take long to list.
  const keys = isArray(given) || looksTyped(given) ? [] : Object.keys(given);
  const limitOf = (key: string) =>
    toComparison(COMPARISONS.get(key) as Op, given[key], `condition.${key}`);
  if (keys.length === 1 && keys[0] === 'outside') return outside(given.outside);
  if (keys.length === 1 && COMPARISONS.has(keys[0])) return limitOf(keys[0]);

  const low = keys.find((key) => key === 'gt' || key === 'gte');
  const high = keys.find((key) => key === 'lt' || key === 'lte');
  if (keys.length !== 2 || low === undefined || high === undefined) {
    const came =
      keys.length > 0 ? `has the keys ${keys.slice(0, 5).join(', ')}` : `is ${describe(given)}`;
    throw valueError(`condition must be ${FORMS}, but ${came}`);
  }
  const op = Op.Range + (low === 'gt' ? 1 : 0) + (high === 'lt' ? 2 : 0);
  return bounded(op, limitOf(low), limitOf(high));
}

function outside(bounds: unknown): Comparison {
  if (!isArray(bounds) || bounds.length !== 2) {
    throw valueError(mustBe('condition.outside', '[low, high]', bounds));
  }
  const low = toComparison(Op.Less, bounds[0], 'condition.outside[0]');
  return bounded(Op.Outside, low, toComparison(Op.Greater, bounds[1], 'condition.outside[1]'));
}

function bounded(op: Op, low: Comparison, high: Comparison): Comparison {
  if (low.kind === high.kind) return between(op, low.limit, high.limit, low.kind);
  throw typeError(
    `the condition's bounds must be of one kind, but are ${KIND_NAMES[low.kind]} and ${KIND_NAMES[high.kind]}`,
  );
}
