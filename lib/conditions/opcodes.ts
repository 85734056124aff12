import { mustBe, valueError } from '../base/errors';

/** The codes of native/core/test.h. The first six are py_find_1st's. */
export enum Op {
  Less = -2,
  AtMost,
  Equal,
  AtLeast,
  Greater,
  NotEqual,
  // The remaining opcodes have both a limit and an upper limit.
  Range,
  RangeOpenLow,
  RangeOpenHigh,
  RangeOpen,
  /** Below the limit or above the upper one. */
  Outside,
  /** The opposite of Range, so it matches NaN. The limits are x and -x. */
  NotInRange,
}

export function hasOpenLow(op: Op): boolean {
  return op === Op.Greater || op === Op.RangeOpenLow || op === Op.RangeOpen;
}

export function hasOpenHigh(op: Op): boolean {
  return op === Op.Less || op === Op.RangeOpenHigh || op === Op.RangeOpen;
}

/** Whether the opcode matches the values outside an interval. */
export function negates(op: Op): boolean {
  return op === Op.NotEqual || op >= Op.Outside;
}

/** What a part of a condition is: see criterion.ts. */
export enum Form {
  Comparison,
  Limits,
  Members,
  RowBefore,
  Any,
  All,
  Column,
  Sequence,
  Tracked,
}

export function toOpcode(op: unknown): Op {
  if (typeof op === 'number' && op >= Op.Less && op <= Op.NotEqual && (op | 0) === op) {
    return op | 0;
  }
  switch (typeof op === 'string' ? op : '') {
    case '<':
      return Op.Less;
    case '>':
      return Op.Greater;
    case '==':
      return Op.Equal;
    case '<=':
      return Op.AtMost;
    case '>=':
      return Op.AtLeast;
    case '!=':
      return Op.NotEqual;
    default:
      throw valueError(mustBe('op', "a cmp_* constant or '<', '<=', '==', '>=', '>' or '!='", op));
  }
}
