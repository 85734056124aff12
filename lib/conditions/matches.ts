// What each opcode means.
import type { Key } from '../base/kinds';
import { Op } from './opcodes';

function equal(a: Key, b: Key): boolean {
  // biome-ignore lint/suspicious/noDoubleEquals: a number may equal a bigint
  return a == b;
}

export function matches(x: Key, op: Op, limit: Key, upper: Key): boolean {
  switch (op) {
    case Op.Less:
      return x < limit;
    case Op.AtMost:
      return x <= limit;
    case Op.Equal:
      return equal(x, limit);
    case Op.AtLeast:
      return x >= limit;
    case Op.Greater:
      return x > limit;
    case Op.NotEqual:
      return !equal(x, limit);
    default:
      return matchesTwo(x, op, limit, upper);
  }
}

// The opcodes with two limits. They have their own function, so that `matches` is small enough for
// V8 to inline.
function matchesTwo(x: Key, op: Op, limit: Key, upper: Key): boolean {
  switch (op) {
    case Op.Range:
      return x >= limit && x <= upper;
    case Op.RangeOpenLow:
      return x > limit && x <= upper;
    case Op.RangeOpenHigh:
      return x >= limit && x < upper;
    case Op.RangeOpen:
      return x > limit && x < upper;
    case Op.Outside:
      return x < limit || x > upper;
    default:
      return !(x >= limit && x <= upper);
  }
}
