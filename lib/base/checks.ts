// Checks of single arguments.
import { mustBe, rangeError, typeError, valueError } from './errors';

export type Fields = Readonly<Record<string, unknown>>;

/**
 * A key that no object has. Reading it has no effect, except that V8 learns the object's hidden
 * class.
 */
export const ABSENT_KEY = Symbol('absent');

/**
 * `Array.isArray`, or undefined for a revoked Proxy. Any use of such a Proxy throws, so it counts
 * as no object.
 */
function arrayOrNot(value: object): boolean | undefined {
  try {
    return Array.isArray(value);
  } catch {
    return undefined;
  }
}

export function isObject(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && arrayOrNot(value) !== undefined;
}

/** An object that is no array. */
export function isRecord(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && arrayOrNot(value) === false;
}

export function isArray(value: unknown): value is unknown[] {
  return typeof value === 'object' && value !== null && arrayOrNot(value) === true;
}

/** Whether the value is a TypedArray, or an imitation of one whose methods would throw. */
export function looksTyped(value: object): boolean {
  // At a site that sees many classes, V8 reads a property four times as fast as it evaluates `in`.
  return (value as Fields).BYTES_PER_ELEMENT !== undefined;
}

/**
 * Returns an integer as a V8 small integer where it fits, and 0 for -0. If an index reached the
 * search loops as a float, V8 would recompile their arithmetic for floats, and every later search
 * would be slower.
 */
export function asIndex(integer: number): number {
  return (integer | 0) === integer ? integer | 0 : Math.trunc(integer);
}

export function toInteger(value: unknown, name: string): number {
  if (typeof value !== 'number') throw typeError(mustBe(name, 'an integer', value));
  if (!Number.isSafeInteger(value)) throw rangeError(mustBe(name, 'a safe integer', value));
  return asIndex(value);
}

export function toCount(value: unknown, name: string): number {
  const count = toInteger(value, name);
  if (count < 0) throw rangeError(mustBe(name, '0 or more', value));
  return count;
}

export function toPositiveInteger(value: unknown, name: string): number {
  const integer = toInteger(value, name);
  if (integer < 1) throw rangeError(mustBe(name, '1 or more', value));
  return integer;
}

export function toFlag(value: unknown, name: string): boolean {
  if (value === undefined || typeof value === 'boolean') return value === true;
  throw typeError(mustBe(name, 'true or false', value));
}

const NO_OPTIONS: Fields = Object.freeze({});

export function notAnOption(key: string, known: readonly string[], name = 'options'): TypeError {
  return valueError(`${name}.${key} is not an option here; use ${known.join(', ')}`);
}

/** The same as `known.includes(key)`, which V8 would not inline. */
export function isAmong(key: string, known: readonly string[]): boolean {
  for (let i = 0; i < known.length; i++) if (known[i] === key) return true;
  return false;
}

/** Checks that an options argument is an object with only `known` keys, and returns it. */
export function toFields(options: unknown, known: readonly string[], name = 'options'): Fields {
  if (options === undefined) return NO_OPTIONS;
  if (!isRecord(options) || looksTyped(options)) {
    throw typeError(mustBe(name, 'an object', options));
  }
  for (const key in options) {
    if (!isAmong(key, known) && !(key in Object.prototype)) throw notAnOption(key, known, name);
  }
  return options;
}

/** Checks an axis against the number of dimensions. A negative axis counts from the last. */
export function toAxis(axis: number, dimensions: number, name = 'options.axis'): number {
  if (axis >= -dimensions && axis < dimensions) return axis < 0 ? axis + dimensions : axis;
  throw rangeError(
    mustBe(name, dimensions === 0 ? 'left out' : `from ${-dimensions} to ${dimensions - 1}`, axis),
  );
}

export function toTolerance(value: unknown, name: string): number | undefined {
  if (value === undefined) return undefined;
  if (typeof value !== 'number') throw typeError(mustBe(name, 'a number', value));
  if (value >= 0) return value;
  throw rangeError(mustBe(name, '0 or more', value));
}
