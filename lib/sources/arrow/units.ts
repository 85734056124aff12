// The numbers that the integers of a Date, Timestamp or Decimal column stand for.
import { MILLISECONDS_PER_DAY, type Units } from '../../conditions/units';

function timeUnits(ticksPerUnit: number, toNumber: Units['toNumber']): Units {
  return { isTime: true, ticksPerUnit, ticksPerBigint: 1n, reach: 2 ** 64, toNumber };
}

// Each rounds as apache-arrow's own `get` does, so that a value read from a column is found in it.
const multiplied = (milliseconds: number) =>
  timeUnits(1 / milliseconds, (ticks) => Number(ticks) * milliseconds);
const divided = (perMillisecond: number, divisor = BigInt(perMillisecond)) =>
  timeUnits(perMillisecond, (ticks) => {
    if (typeof ticks === 'number' && Number.isSafeInteger(ticks)) {
      const rest = ticks % perMillisecond;
      return (ticks - rest) / perMillisecond + rest / perMillisecond;
    }
    return Number(BigInt(ticks) / divisor) + Number(BigInt(ticks) % divisor) / perMillisecond;
  });

const MILLISECONDS = multiplied(1);
export const DAYS = multiplied(MILLISECONDS_PER_DAY);
/** By Arrow's code for the unit. */
export const DATE_UNITS = [DAYS, MILLISECONDS];
export const TIMESTAMP_UNITS = [multiplied(1000), MILLISECONDS, divided(1e3), divided(1e6)];

/** With a larger scale, a 256-bit Decimal could be outside the range of a double. */
export const MAX_SCALE = 200;

const byScale: Units[] = [];

/**
 * The units for a scale of 0 or more. Each scale has one object, so `===` tells whether two columns
 * have the same units.
 */
export function decimalUnits(scale: number): Units {
  const ticksPerUnit = Number(`1e${scale}`);
  byScale[scale] ??= {
    isTime: false,
    ticksPerUnit,
    ticksPerBigint: 10n ** BigInt(scale),
    reach: scale === 0 ? 1e300 : 2 ** 256,
    // Both branches give the nearest double. The first does so because it divides one exact double
    // by another.
    toNumber: (ticks) =>
      scale <= 22 && Number.isSafeInteger(Number(ticks))
        ? Number(ticks) / ticksPerUnit
        : Number(`${ticks}e-${scale}`),
  };
  return byScale[scale];
}
