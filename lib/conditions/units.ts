// An Arrow Date, Timestamp or Decimal column holds integers, here called ticks, that stand for
// numbers: milliseconds, or the decimal's value. A limit becomes ticks here, before the scan.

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
