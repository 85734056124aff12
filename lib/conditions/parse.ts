// Parses the `condition` argument of `first` and its relatives into a Criterion.

import { type Fields, isArray, isObject, looksTyped, toFlag } from '../base/checks';
import { describe, mustBe, typeError, valueError } from '../base/errors';
import { Kind } from '../base/kinds';
import { elementAt, lengthOfPlain } from '../base/plain-array';
import { between, type Callback, type Comparison, sameAs } from './comparison';
import { type ArrayArgument, CONDITION, type Criterion, type Limits, type Path } from './criterion';
import { anyOf } from './gather';
import { joinLimits, toLimits } from './limit';
import { Form, Op } from './opcodes';
import { Prepared } from './prepared';
import { TreeSize } from './tree-size';

const NAMED = new Map<unknown, Comparison>([
  ['nan', sameAs(NaN, Kind.Any)],
  ['nonfinite', between(Op.NotInRange, -Number.MAX_VALUE, Number.MAX_VALUE, Kind.Any)],
  ['null', { ...between(Op.Equal, NaN, NaN, Kind.Present), nulls: true }],
  ['valid', between(Op.AtLeast, -Infinity, -Infinity, Kind.Present)],
]);

const FORMS =
  "{ lt | lte | gt | gte | eq | ne | crosses_above | crosses_below: limit }, a lower and an upper bound, { outside: [low, high] }, { in | not_in | sequence: values }, { any | all: parts }, 'nan', 'nonfinite', 'null', 'valid' or a function";

const KEY = /^([lg]te?|eq|ne|crosses_(above|below)|outside|(not_)?in|sequence|any|all)$/;
const { hasOwnProperty: owns } = Object.prototype;

/** Parses a whole condition. `path` is what errors call it. */
export function toCriterion(given: unknown, path = CONDITION): Criterion {
  if (!isObject(given) || given.constructor === Object) return toPart(given, path, undefined);
  // Outside `any` and `all`, a pair must name a column.
  if (isArray(given) && typeof elementAt(given, 0) === 'string')
    return onColumn(given, path, undefined);
  return Prepared.open(given) ?? toPart(given, path, undefined);
}

function toPart(given: unknown, path: Path, size: TreeSize | undefined): Criterion {
  if (isObject(given)) return fromFields(given, path, size);
  const criterion = typeof given === 'function' ? (given as Callback) : NAMED.get(given);
  if (criterion === undefined) throw valueError(mustBe(`${path}`, FORMS, given));
  return criterion;
}

function fromFields(given: Fields, path: Path, size: TreeSize | undefined): Criterion {
  if (isLongToList(given)) throw notACondition(given, path);
  let found: Criterion | undefined;
  let ignoreCase: unknown;
  for (const key in given) {
    const value = given[key];
    if (value === undefined || !owns.call(given, key)) continue;
    if (key === 'ignore_case') {
      ignoreCase = value;
      continue;
    }
    const part = partOf(key, value, path, size);
    found = found === undefined ? part : part && rangeOf(found, part);
    if (found === undefined) break;
  }
  if (found === undefined) throw notACondition(given, path);
  if (ignoreCase === undefined) return found;
  if (typeof found === 'function' || found.form !== Form.Sequence || given.sequence === undefined) {
    const key = Object.keys(given).find((other) => other !== 'ignore_case');
    throw valueError(
      `${path}.ignore_case cannot go with \`${key}\`: put it beside each \`sequence\``,
    );
  }
  const ignoresCase = toFlag(ignoreCase, `${path}.ignore_case`);
  return {
    form: Form.Sequence,
    members: [{ values: found.members[0].values, ignoresCase, place: 0 }],
  };
}

/** Whether the object is an array. Listing a huge array's keys would take a long time. */
function isLongToList(given: Fields): boolean {
  return given.constructor !== Object && (isArray(given) || looksTyped(given));
}

function notACondition(given: Fields, path: Path): Error {
  if (Prepared.open(given))
    return valueError(
      `${path} is prepared, and so can only be a whole condition: prepare the whole instead`,
    );
  if (isArray(given)) {
    return valueError(
      `${path} must be one condition, but is an Array: to combine several, use { any: [...] } or { all: [...] }, and to ask each separately, make a call for each`,
    );
  }
  const keys = isLongToList(given) ? [] : Object.keys(given);
  // A known key whose value is `undefined` gets the more specific error that `partOf` throws.
  if (keys.length === 1) partOf(keys[0], undefined, path, undefined);
  if (keys.length > 1 && keys.every((key) => KEY.test(key))) {
    const parts = keys.map((key) => `{ ${key} }`).join(', ');
    return valueError(
      `${path} must have one key, or a lower and an upper bound, but has the keys ${keys.join(', ')}: use { all: [${parts}] }`,
    );
  }
  const came =
    keys.length > 0 ? `has the keys ${keys.slice(0, 5).join(', ')}` : `is ${describe(given)}`;
  return valueError(`${path} must be ${FORMS}, but ${came}`);
}

function opOf(key: string): Op | undefined {
  switch (key) {
    case 'gt':
      return Op.Greater;
    case 'lt':
      return Op.Less;
    case 'gte':
      return Op.AtLeast;
    case 'lte':
      return Op.AtMost;
    case 'eq':
      return Op.Equal;
    case 'ne':
      return Op.NotEqual;
    default:
      return undefined;
  }
}

function partOf(
  key: string,
  value: unknown,
  path: Path,
  size: TreeSize | undefined,
): Criterion | undefined {
  const op = opOf(key);
  if (op === undefined) return otherPartOf(key, value, path.to(key), size);
  return typeof value === 'number'
    ? between(op, value, value, Kind.Number)
    : toLimits(op, value, path.to(key));
}

function otherPartOf(
  key: string,
  value: unknown,
  path: Path,
  size: TreeSize | undefined,
): Criterion | undefined {
  switch (key) {
    case 'outside':
      return outside(value, path);
    case 'crosses_above':
      return crossing(toLimits(Op.Greater, value, path), Op.AtMost);
    case 'crosses_below':
      return crossing(toLimits(Op.Less, value, path), Op.AtLeast);
    case 'in':
    case 'not_in':
      if (!isObject(value)) throw typeError(mustBe(`${path}`, 'an array or a Set', value));
      return { form: Form.Members, values: { array: value, path }, wanted: key === 'in' };
    case 'sequence':
      if (!isObject(value) && typeof value !== 'string')
        throw typeError(mustBe(`${path}`, 'an array or a string', value));
      return {
        form: Form.Sequence,
        members: [{ values: { array: value, path }, ignoresCase: false, place: 0 }],
      };
    case 'any':
      return anyOf(partsOf(value, path, size ?? new TreeSize()));
    case 'all':
      return {
        form: Form.All,
        parts: partsOf(value, path, size ?? new TreeSize()),
        places: undefined,
      };
    default:
      return undefined;
  }
}

function rangeOf(one: Criterion, other: Criterion): Criterion | undefined {
  if (!hasOp(one) || !hasOp(other)) return undefined;
  const [low, high] = one.op > other.op ? [one, other] : [other, one];
  const openLow = low.op === Op.Greater;
  const openHigh = high.op === Op.Less;
  if ((!openLow && low.op !== Op.AtLeast) || (!openHigh && high.op !== Op.AtMost)) return undefined;
  return joinLimits(Op.Range + (openLow ? 1 : 0) + (openHigh ? 2 : 0), low, high);
}

function hasOp(part: Criterion): part is Comparison | Limits {
  return typeof part !== 'function' && part.form <= Form.Limits;
}

function outside(bounds: unknown, path: Path): Criterion {
  if (!isArray(bounds) || lengthOfPlain(bounds) !== 2) {
    throw valueError(mustBe(`${path}`, '[low, high]', bounds));
  }
  const low = toLimits(Op.Less, elementAt(bounds, 0), path.to(0));
  return joinLimits(Op.Outside, low, toLimits(Op.Greater, elementAt(bounds, 1), path.to(1)));
}

function crossing(now: Comparison | Limits, op: Op): Criterion {
  const { movement, path } = (now.form === Form.Limits ? now.low : {}) as Partial<ArrayArgument>;
  if (movement !== undefined && movement.name !== 'same_row') {
    throw valueError(`${path} must be a level, an array or same_row(), but is ${movement.name}()`);
  }
  const part: Comparison | Limits =
    now.form === Form.Limits
      ? { form: Form.Limits, op, low: now.low, high: now.high }
      : between(op, now.limit, now.upper, now.kind);
  return { form: Form.All, parts: [now, { form: Form.RowBefore, part }] };
}

function partsOf(given: unknown, path: Path, size: TreeSize): Criterion[] {
  if (!isArray(given)) throw typeError(mustBe(`${path}`, 'an array of conditions', given));
  const count = lengthOfPlain(given);
  if (!(count > 0)) throw valueError(`${path} must have at least one part, but is empty`);
  size.enter(given, path);
  const parts = new Array<Criterion>(Math.min(count, 16));
  for (let i = 0; i < count; i++) {
    const part = elementAt(given, i);
    const at = path.to(i);
    size.count(part, at);
    parts[i] = isArray(part) ? onColumn(part, at, size) : toPart(part, at, size);
  }
  size.leave();
  return parts;
}

function onColumn(pair: readonly unknown[], path: Path, size: TreeSize | undefined): Criterion {
  if (lengthOfPlain(pair) !== 2) {
    throw valueError(
      `${path} must be a condition or a pair [array or name, condition], but has length ${describe(pair.length)}`,
    );
  }
  const column = { array: elementAt(pair, 0), path: path.to(0) };
  return { form: Form.Column, column, part: toPart(elementAt(pair, 1), path.to(1), size) };
}
