// The `plus` of a moving limit whose base is a bigint, or the ticks of a time column. A float64 cannot
// hold such a base, so `base + plus` is worked out with integers.

import type { Scale } from './moving';
import { Op } from './opcodes';
import { finenessOf, MILLISECONDS_PER_DAY, type Units } from './units';

/** The denominator is 1 for a whole number, and greater for any other. */
export interface Fraction {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

/** No two 64-bit integers of one type are this far apart. */
const UNREACHABLE = 2n ** 64n;

function whole(numerator: bigint): Fraction {
  return { numerator, denominator: 1n };
}

/** Every finite double is an integer divided by a power of two. */
function fractionOf(number: number): Fraction {
  let scaled = number;
  let denominator = 1n;
  for (; !Number.isInteger(scaled); scaled *= 2) denominator *= 2n;
  return { numerator: BigInt(scaled), denominator };
}

/**
 * `plus` in the base's own unit, or undefined if there is a `times`. With `units`, the base is the ticks of
 * a time column, on which a number counts milliseconds and a bigint counts ticks.
 */
export function exactPlusOf(
  { times, plus }: Scale,
  units: Units | undefined,
): Fraction | undefined {
  if (times !== undefined) return undefined;
  if (typeof plus === 'bigint') return whole(plus);
  if (units === undefined) return fractionOf(plus);

  const perMillisecond = Math.round(units.ticksPerUnit);
  if (Number.isInteger(plus) && perMillisecond >= 1)
    return whole(BigInt(plus) * BigInt(perMillisecond));
  // 0.001 ms means one microsecond, although no double is exactly 0.001.
  const ticks = Math.round(plus * units.ticksPerUnit);
  if (units.toNumber(ticks) === plus || (perMillisecond > 1 && ticks / perMillisecond === plus))
    return whole(BigInt(ticks));
  const milliseconds = fractionOf(plus);
  const numerator = milliseconds.numerator * finenessOf(units);
  const denominator = milliseconds.denominator * BigInt(MILLISECONDS_PER_DAY);
  return numerator % denominator === 0n
    ? whole(numerator / denominator)
    : { numerator, denominator };
}

/**
 * A whole number that can replace `plus` when integers are compared by `op`, as `> base + 1` can replace
 * `> base + 1.5`. Undefined if there is a `times`.
 */
export function wholePlusOf(scale: Scale, units: Units | undefined, op: Op): bigint | undefined {
  const plus = exactPlusOf(scale, units);
  if (plus === undefined || plus.denominator === 1n) return plus?.numerator;
  if (op === Op.Equal || op === Op.NotEqual) return UNREACHABLE;
  const floor = plus.numerator / plus.denominator - (plus.numerator < 0n ? 1n : 0n);
  return op === Op.Greater || op === Op.AtMost ? floor : floor + 1n;
}
