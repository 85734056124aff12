import { toFields, toFlag, toTolerance } from '../base/checks';
import { classOfDtype, type TypedArrayClass } from '../base/dtypes';
import { mustBe, rangeError, typeError } from '../base/errors';
import type { Numeric } from '../base/kinds';
import { allocate } from '../base/memory';
import type { ArraysByDtype, Dtype, TypedArray } from '../types/arrays';
import type { IrangeOptions } from './types';

/**
 * The values from `start` to `stop`, both included, `step` apart. It ends exactly on `stop`, and
 * throws a RangeError if no whole number of steps leads there. With `raises: false` it stops at
 * the last step that fits instead.
 *
 * @example
 * irange(0, 0.3, 0.1); // Float64Array.of(0, 0.1, 0.2, 0.3)
 * irange(3, 1, -1, { dtype: 'int32' }); // Int32Array.of(3, 2, 1)
 */
export function irange<D extends Dtype = 'float64'>(
  start: number | bigint,
  stop: number | bigint,
  step: number | bigint = 1,
  options?: IrangeOptions<D>,
): ArraysByDtype[D] {
  const { dtype = 'float64', tol, raises = true } = toFields(options, ['dtype', 'tol', 'raises']);
  const Type = classOfDtype(dtype);
  const tolerance = toTolerance(tol, 'options.tol') ?? 1e-6;
  const mustReach = toFlag(raises, 'options.raises');
  for (const [name, value] of Object.entries({ start, stop, step })) checkFinite(value, name);
  if (Number(step) === 0) throw rangeError(mustBe('step', 'other than 0', step));

  const exactSteps = [start, stop, step].every(isWhole)
    ? Number(BigInt(stop) - BigInt(start)) / Number(step)
    : stepsBetween(Number(start), Number(stop), Number(step));
  const steps = Math.round(exactSteps);
  const reaches = steps >= 0 && Math.abs(exactSteps - steps) <= tolerance;
  if (mustReach && !reaches) {
    throw rangeError(
      `(stop - start) / step must be within ${tolerance} of a whole number, 0 or more, but is ${exactSteps}: pass raises: false to stop short`,
    );
  }
  if (!reaches && exactSteps < 0) return new Type(0) as ArraysByDtype[D];

  if (!String(dtype).startsWith('float')) {
    return integers(Type, dtype, start, stop, step, mustReach) as ArraysByDtype[D];
  }
  const [from, to] = [Number(start), Number(stop)];
  const count = reaches ? steps + 1 : Math.floor(exactSteps) + 1;
  const values = allocate(Type, count) as Float64Array;
  // The given step is used as it is, so that 0.1 stays 0.1. If it leads only near `stop`, it is
  // adjusted to lead there.
  const isGiven = !reaches || Math.abs(exactSteps - steps) <= steps * 2 ** -48;
  const pitch = isGiven ? Number(step) : to / steps - from / steps;
  for (let i = 0; i < count; i++) {
    values[i] = Number.isFinite(i * pitch) ? from + i * pitch : 2 * (from / 2 + i * (pitch / 2));
  }
  if (reaches) values[steps] = to;
  return values as ArraysByDtype[D];
}

function integers(
  Type: TypedArrayClass,
  dtype: unknown,
  start: Numeric,
  stop: Numeric,
  step: Numeric,
  mustReach: boolean,
): TypedArray {
  const bound =
    mustReach || typeof stop === 'bigint' ? stop : step > 0 ? Math.floor(stop) : Math.ceil(stop);
  if (
    ![start, bound, step].every(isWhole) ||
    (mustReach && (BigInt(bound) - BigInt(start)) % BigInt(step) !== 0n)
  ) {
    throw rangeError(
      `start, stop and step must be integers that fit each other for ${dtype}, but are ${start}, ${stop} and ${step}`,
    );
  }
  if (step > 0 ? bound < start : bound > start) return new Type(0);
  const steps = (BigInt(bound) - BigInt(start)) / BigInt(step);
  const last = BigInt(start) + steps * BigInt(step);
  const convert = Type.BYTES_PER_ELEMENT === 8 ? BigInt : Number;
  const probe: { [index: number]: Numeric } = new Type(1);
  for (const [name, value, given] of [
    ['start', start, start],
    ['stop', last, stop],
  ] as const) {
    probe[0] = convert(value);
    if (BigInt(probe[0]) !== BigInt(value)) {
      throw rangeError(mustBe(name, `in the range of ${dtype}`, given));
    }
  }
  const values = allocate(Type, Number(steps) + 1);
  // The casts let one loop add either numbers or bigints.
  const pitch = convert(step) as number;
  for (let i = 0, value = convert(start) as number; i < values.length; i++, value += pitch) {
    values[i] = value;
  }
  return values;
}

function checkFinite(value: unknown, name: string): void {
  if (typeof value !== 'number' && typeof value !== 'bigint') {
    throw typeError(mustBe(name, 'a number or a bigint', value));
  }
  if (!Number.isFinite(Number(value))) throw rangeError(mustBe(name, 'finite', value));
}

function isWhole(value: Numeric): boolean {
  return typeof value === 'bigint' || (Number.isInteger(value) && Math.abs(value) <= 2 ** 64);
}

function stepsBetween(start: number, stop: number, step: number): number {
  return Number.isFinite(stop - start) ? (stop - start) / step : stop / step - start / step;
}
