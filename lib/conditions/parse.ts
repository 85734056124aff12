// The `condition` argument of `first` and its relatives.

import { type Fields, isArray, isObject, looksTyped } from '../base/checks';
import { describe, mustBe, typeError, valueError } from '../base/errors';
import { KIND_NAMES, Kind } from '../base/kinds';
import { elementAt, lengthOfPlain } from '../base/plain-array';
import { between, type Callback, type Comparison, type Criterion, sameAs } from './comparison';
import { toComparison } from './limit';
import { Op } from './opcodes';

const NAMED = new Map<unknown, Comparison>([
  ['nan', sameAs(NaN, Kind.Any)],
  ['nonfinite', between(Op.NotInRange, -Number.MAX_VALUE, Number.MAX_VALUE, Kind.Any)],
  ['null', { ...between(Op.Equal, NaN, NaN, Kind.Present), nulls: true }],
  ['valid', between(Op.AtLeast, -Infinity, -Infinity, Kind.Present)],
]);

const FORMS =
  "{ lt | lte | gt | gte | eq | ne: limit }, a lower and an upper bound, { outside: [low, high] }, 'nan', 'nonfinite', 'null', 'valid' or a function";

const { hasOwnProperty: owns } = Object.prototype;

export function toCriterion(given: unknown): Criterion {
  if (isObject(given)) return withLimits(given);
  const criterion = typeof given === 'function' ? (given as Callback) : NAMED.get(given);
  if (criterion === undefined) throw valueError(mustBe('condition', FORMS, given));
  return criterion;
}

function withLimits(given: Fields): Comparison {
  if (isLongToList(given)) throw notACondition(given);
  let found: Comparison | undefined;
  for (const key in given) {
    const limit = given[key];
    if (limit === undefined || !owns.call(given, key)) continue;
    const part = partOf(key, limit);
    found = found === undefined ? part : part && rangeOf(found, part);
    if (found === undefined) break;
  }
  if (found === undefined) throw notACondition(given);
  return found;
}

/** The indices of a huge array would take long to list. */
function isLongToList(given: Fields): boolean {
  return given.constructor !== Object && (isArray(given) || looksTyped(given));
}

function notACondition(given: Fields): Error {
  const keys = isLongToList(given) ? [] : Object.keys(given);
  // A lone key may be known, with `undefined` for its limit: that has an error of its own.
  if (keys.length === 1) partOf(keys[0], undefined);
  const came =
    keys.length > 0 ? `has the keys ${keys.slice(0, 5).join(', ')}` : `is ${describe(given)}`;
  return valueError(`condition must be ${FORMS}, but ${came}`);
}

function partOf(key: string, limit: unknown): Comparison | undefined {
  switch (key) {
    case 'gt':
      return toComparison(Op.Greater, limit, 'condition.gt');
    case 'lt':
      return toComparison(Op.Less, limit, 'condition.lt');
    case 'gte':
      return toComparison(Op.AtLeast, limit, 'condition.gte');
    case 'lte':
      return toComparison(Op.AtMost, limit, 'condition.lte');
    case 'eq':
      return toComparison(Op.Equal, limit, 'condition.eq');
    case 'ne':
      return toComparison(Op.NotEqual, limit, 'condition.ne');
    case 'outside':
      return outside(limit);
    default:
      return undefined;
  }
}

function rangeOf(one: Comparison, other: Comparison): Comparison | undefined {
  const [low, high] = one.op > other.op ? [one, other] : [other, one];
  const openLow = low.op === Op.Greater;
  const openHigh = high.op === Op.Less;
  if ((!openLow && low.op !== Op.AtLeast) || (!openHigh && high.op !== Op.AtMost)) return undefined;
  return bounded(Op.Range + (openLow ? 1 : 0) + (openHigh ? 2 : 0), low, high);
}

function outside(bounds: unknown): Comparison {
  if (!isArray(bounds) || lengthOfPlain(bounds) !== 2) {
    throw valueError(mustBe('condition.outside', '[low, high]', bounds));
  }
  const low = toComparison(Op.Less, elementAt(bounds, 0), 'condition.outside[0]');
  return bounded(
    Op.Outside,
    low,
    toComparison(Op.Greater, elementAt(bounds, 1), 'condition.outside[1]'),
  );
}

function bounded(op: Op, low: Comparison, high: Comparison): Comparison {
  if (low.kind === high.kind) return between(op, low.limit, high.limit, low.kind);
  throw typeError(
    `the condition's bounds must be of one kind, but are ${KIND_NAMES[low.kind]} and ${KIND_NAMES[high.kind]}`,
  );
}
