import { toFields, toTolerance } from '../base/checks';
import { classOfDtype } from '../base/dtypes';
import { mustBe, rangeError, typeError } from '../base/errors';
import type { Numeric } from '../base/kinds';
import { allocate } from '../base/memory';
import type { ArraysByDtype, Dtype } from '../types/arrays';
import type { IrangeOptions } from './types';

/**
 * The values from `start` to `stop`, both included, `step` apart. It ends exactly on `stop`, and
 * throws a RangeError if no whole number of steps leads there.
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
  const { dtype = 'float64', tol } = toFields(options, ['dtype', 'tol']);
  const Type = classOfDtype(dtype);
  const tolerance = toTolerance(tol, 'options.tol') ?? 1e-6;
  for (const [name, value] of Object.entries({ start, stop, step })) checkFinite(value, name);
  if (Number(step) === 0) throw rangeError(mustBe('step', 'other than 0', step));

  const areWhole = [start, stop, step].every(isWhole);
  const exactSteps = areWhole
    ? Number(BigInt(stop) - BigInt(start)) / Number(step)
    : stepsBetween(Number(start), Number(stop), Number(step));
  const steps = Math.round(exactSteps);
  if (!(steps >= 0 && Math.abs(exactSteps - steps) <= tolerance)) {
    throw rangeError(
      `(stop - start) / step must be within ${tolerance} of a whole number, 0 or more, but is ${exactSteps}`,
    );
  }

  if (String(dtype).startsWith('float')) {
    const values = allocate(Type, steps + 1) as Float64Array;
    const [from, to] = [Number(start), Number(stop)];
    // The step as given keeps 0.1 at 0.1, unless it is only near the one that leads to `stop`.
    const pitch =
      Math.abs(exactSteps - steps) <= steps * 2 ** -48 ? Number(step) : to / steps - from / steps;
    for (let i = 0; i < steps; i++) {
      values[i] = Number.isFinite(i * pitch) ? from + i * pitch : 2 * (from / 2 + i * (pitch / 2));
    }
    values[steps] = to;
    return values as ArraysByDtype[D];
  }

  if (!areWhole || BigInt(start) + BigInt(steps) * BigInt(step) !== BigInt(stop)) {
    throw rangeError(
      `start, stop and step must be integers that fit each other for ${dtype}, but are ${start}, ${stop} and ${step}`,
    );
  }
  const convert = Type.BYTES_PER_ELEMENT === 8 ? BigInt : Number;
  const probe: { [index: number]: Numeric } = new Type(1);
  for (const [name, value] of Object.entries({ start, stop })) {
    probe[0] = convert(value);
    if (BigInt(probe[0]) !== BigInt(value)) {
      throw rangeError(mustBe(name, `in the range of ${dtype}`, value));
    }
  }
  const values = allocate(Type, steps + 1);
  // Sums of two numbers and of two bigints are written alike.
  const pitch = convert(step) as number;
  for (let i = 0, value = convert(start) as number; i <= steps; i++, value += pitch) {
    values[i] = value;
  }
  return values as ArraysByDtype[D];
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
