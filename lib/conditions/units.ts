// An Arrow Date, Timestamp or Decimal column holds integers, here called ticks, that stand for
// numbers: milliseconds, or the decimal's value. A double cannot hold a time in nanoseconds or a long
// Decimal, so this file is the one place where a value goes from one array's units to another's.

import { hasLimits, type Key, Kind, type Numeric, numberIfExact } from '../base/kinds';
import { between, type Comparison, refined } from './comparison';
import { hasOpenHigh, hasOpenLow, Op } from './opcodes';

export interface Units {
  /** Whether the numbers are times, so that a Date can be a limit. */
  readonly isTime: boolean;
  /** How many ticks make a millisecond, or make a Decimal's 1. It may be rounded. */
  readonly ticksPerUnit: number;
  /** How many ticks a bigint limit of 1 is. On a time column, a bigint counts ticks. */
  readonly ticksPerBigint: bigint;
  /** A magnitude greater than that of any tick that the column can hold. */
  readonly reach: number;
  /**
   * The number that the ticks stand for. It never decreases as the ticks increase, but several
   * ticks may round to one number.
   */
  toNumber(ticks: Numeric): number;
}

export const MILLISECONDS_PER_DAY = 86_400_000;

/** How fine the ticks are, as a whole number: ticks per day for times, and ticks per 1 for Decimals. */
export function finenessOf({ isTime, ticksPerUnit, ticksPerBigint }: Units): bigint {
  return isTime ? BigInt(Math.round(ticksPerUnit * MILLISECONDS_PER_DAY)) : ticksPerBigint;
}

/** How an array counts. Without `units`, its bigints count ticks of time, or whole numbers. */
export interface Measure {
  readonly units: Units | undefined;
  readonly holdsBigints: boolean;
}

export interface ConvertedKey {
  readonly key: Key;
  /** Whether `key` is to be compared with the array's own integers, and not with the numbers that they stand for. */
  readonly isTicks: boolean;
  /** Whether the true value lies between `key` and the next tick up, so that it equals no element. */
  readonly isBetween: boolean;
}

/** A Decimal with fewer ticks than this has at most 15 digits. Different values of that size have different doubles. */
export const LONG_DECIMAL = 1e15;

/** A key of an array with the units `from`, as it is compared with the elements of an array that counts as `to`. */
export function convertKey(key: Key, from: Units | undefined, to: Measure): ConvertedKey {
  const { units } = to;
  if (from === undefined) {
    const isTicks = units !== undefined && typeof key === 'bigint';
    return { key: isTicks ? key * units.ticksPerBigint : key, isTicks, isBetween: false };
  }
  if (from === units) return { key, isTicks: true, isBetween: false };
  const countsTicks = units
    ? units.isTime === from.isTime
    : to.holdsBigints && (from.isTime || Math.abs(Number(key)) >= LONG_DECIMAL);
  if (!countsTicks) return { key: from.toNumber(key as Numeric), isTicks: false, isBetween: false };
  const scaled = BigInt(key) * (units ? finenessOf(units) : 1n);
  const divisor = units ? finenessOf(from) : from.ticksPerBigint;
  const rest = scaled % divisor;
  return { key: scaled / divisor - (rest < 0n ? 1n : 0n), isTicks: true, isBetween: rest !== 0n };
}

/** A limit with which `op` passes the same elements as with the true value, as `>= 3` does for `>= 2.5`. */
export function limitFor(op: Op, { key, isBetween }: ConvertedKey): Key {
  if (!isBetween) return key;
  if (op === Op.Equal || op === Op.NotEqual) return NaN;
  return op === Op.Greater || op === Op.AtMost ? key : (key as bigint) + 1n;
}

/** The last tick that is below the number; or with `orAt`, not above it. */
export function lastTick(units: Units, number: number, orAt: boolean): bigint {
  const { reach } = units;
  const isBefore = (ticks: Numeric) =>
    orAt ? units.toNumber(ticks) <= number : units.toNumber(ticks) < number;
  const near = Math.trunc(Math.max(Math.min(number * units.ticksPerUnit, reach), -reach));
  // `near` is off by less than 2 ticks, and by one more tick for every 2^50 of its size.
  if (Math.abs(near) < 2 ** 50) {
    let tick = near + 1;
    while (tick > near - 2 && !isBefore(tick)) tick--;
    return BigInt(tick);
  }
  const slack = BigInt(Math.floor(Math.abs(near) / 2 ** 50) + 2);
  let low = BigInt(near) - slack;
  for (let high = BigInt(near) + slack; high - low > 1n; ) {
    const middle = (low + high) / 2n;
    if (isBefore(middle)) low = middle;
    else high = middle;
  }
  return low;
}

/** The first tick that is not below the limit; or with `last`, the last that is not above it. */
function edgeOf(units: Units, limit: Key, last: boolean): Key {
  if (typeof limit === 'bigint') return limit * units.ticksPerBigint;
  if (typeof limit !== 'number' || Number.isNaN(limit)) return limit;
  return last ? lastTick(units, limit, true) : lastTick(units, limit, false) + 1n;
}

/**
 * The comparison with its limits in ticks. `areBig` says whether the ticks are read as bigints. The
 * limits get the same type, since V8 is slow to compare a bigint with a number.
 */
export function inTicks(comparison: Comparison, units: Units, areBig: boolean): Comparison {
  if (!hasLimits(comparison.kind)) return comparison;
  const exact = rangeInTicks(comparison, units);
  const range = areBig
    ? exact
    : between(exact.op, numberIfExact(exact.limit), numberIfExact(exact.upper), Kind.Number);
  const { refine } = comparison;
  return refine ? refined(range, (key) => refine(units.toNumber(key as Numeric), 0)) : range;
}

function rangeInTicks({ op, limit, upper }: Comparison, units: Units): Comparison {
  const first = (bound: Key) => edgeOf(units, bound, false);
  const last = (bound: Key) => edgeOf(units, bound, true);
  const ticks = (newOp: Op, low: Key, high = low) => between(newOp, low, high, Kind.Number);

  switch (op) {
    case Op.Less:
    case Op.AtLeast:
      return ticks(op, first(limit));
    case Op.AtMost:
    case Op.Greater:
      return ticks(op, last(limit));
    case Op.Equal:
      return ticks(Op.Range, first(limit), last(limit));
    case Op.NotEqual:
      return Number.isNaN(limit) ? ticks(op, limit) : ticks(Op.Outside, first(limit), last(limit));
    case Op.NotInRange:
      return ticks(op, limit, upper);
    default:
      return ticks(
        op,
        (hasOpenLow(op) ? last : first)(limit),
        (hasOpenHigh(op) ? first : last)(upper),
      );
  }
}
