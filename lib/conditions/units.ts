// An Arrow Date or Timestamp column holds ticks of its own unit. A bigint limit is in ticks; a Date
// or a number is in milliseconds, and becomes ticks here, before the scan.

import { type Key, Kind, type Numeric } from '../base/kinds';
import { between, type Comparison } from './comparison';
import { Op } from './opcodes';

export interface Units {
  readonly ticksPerUnit: number;
  /** Never falls as the ticks rise, but may round several of them to one number. */
  toNumber(ticks: Numeric): number;
}

/** The units through which elements must be read to compare them with this limit, if any. */
export function unitsFor(units: Units | undefined, limit: Key | undefined): Units | undefined {
  return typeof limit === 'bigint' ? undefined : units;
}

/** The last tick that is before the time; or with `orAt`, not after it. */
export function lastTick(units: Units, time: number, orAt: boolean): bigint {
  // Any tick beyond 64 bits serves as well as the true one.
  const guess = BigInt(
    Math.trunc(Math.max(Math.min(time * units.ticksPerUnit, 2 ** 64), -(2 ** 64))),
  );
  const slack = ((guess < 0 ? -guess : guess) >> 50n) + 2n;
  let early = guess - slack;
  for (let late = guess + slack; late - early > 1; ) {
    const middle = (early + late) / 2n;
    const reading = units.toNumber(middle);
    if (orAt ? reading <= time : reading < time) early = middle;
    else late = middle;
  }
  return early;
}

export function inTicks(comparison: Comparison, units: Units): Comparison {
  const { op, limit, upper, kind } = comparison;
  if (kind === Kind.Any) return comparison;
  const isTime = (bound: Key): bound is number => typeof bound === 'number' && !Number.isNaN(bound);
  const first = (bound: Key) => (isTime(bound) ? lastTick(units, bound, false) + 1n : bound);
  const last = (bound: Key) => (isTime(bound) ? lastTick(units, bound, true) : bound);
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
      return isTime(limit) ? ticks(Op.Outside, first(limit), last(limit)) : ticks(op, limit);
    case Op.NotInRange:
      return ticks(op, limit, upper);
    default: {
      const openLow = op === Op.RangeOpenLow || op === Op.RangeOpen;
      const openHigh = op === Op.RangeOpenHigh || op === Op.RangeOpen;
      return ticks(op, (openLow ? last : first)(limit), (openHigh ? first : last)(upper));
    }
  }
}
