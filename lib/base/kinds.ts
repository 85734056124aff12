// The kinds of value that can be compared with each other.
import { isObject } from './checks';

export type Numeric = number | bigint;

/** An element or a limit in the form in which JavaScript's operators compare it exactly. */
export type Key = Numeric | string;

export enum Kind {
  /** Numbers, bigints and booleans. */
  Number,
  Date,
  String,
  /** Numbers and Dates alike, for a limit from an Arrow time column. */
  Time,
  /** Any of the kinds above, for a condition with no limit, such as 'nan'. */
  Any,
  /** Any value at all, objects included, for 'null' and 'valid'. */
  Present,
}

export function hasLimits(kind: Kind): boolean {
  return kind < Kind.Any;
}

export const KIND_NAMES = [
  'a number, bigint or boolean',
  'a Date',
  'a string',
  'a Date or a number',
  'a number, bigint, boolean, Date or string',
  'an element',
];

/** What a source's keys can be. A plain array's are 'mixed'. */
export type Domain = 'integer' | 'bigint' | 'float' | 'string' | 'mixed' | 'complex';

const timeOf: (date: unknown) => number = Function.prototype.call.bind(Date.prototype.getTime);

export function kindOf(value: unknown): Kind | undefined {
  if (typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean') {
    return Kind.Number;
  }
  if (typeof value === 'string') return Kind.String;
  // Checking for `getTime` first avoids a slow exception for most other objects.
  if (!isObject(value) || !('getTime' in value)) return undefined;
  try {
    timeOf(value);
    return Kind.Date;
  } catch {
    return undefined;
  }
}

/** The value as it is compared. `kind` must be `kindOf(value)`. */
export function keyOf(value: unknown, kind: Kind): Key {
  if (kind === Kind.Date) return timeOf(value);
  return typeof value === 'boolean' ? Number(value) : (value as Key);
}

/** The value itself, or a copy if it is a Date, which its owner could change. */
export function unshared(value: unknown): unknown {
  return typeof value === 'object' && kindOf(value) === Kind.Date ? new Date(timeOf(value)) : value;
}

/**
 * The key for a condition with no limit, where it matters only whether an element is zero, NaN or
 * infinite.
 */
export function keyWithoutLimit(key: Key, kind: Kind): Numeric {
  if (kind === Kind.String) return key === '' ? 0 : 1;
  if (kind === Kind.Date) return Number.isNaN(key) ? NaN : 1;
  // No bigint is infinite, not even one that is too large for a number.
  return typeof key === 'bigint' ? Math.sign(Number(key)) : (key as number);
}

export function takesNumbers(kind: Kind): boolean {
  return kind !== Kind.Date && kind !== Kind.String;
}

/**
 * Turns a bigint into the equal number, if there is one. A Map or Set would otherwise treat 1 and
 * 1n as different.
 */
export function numberIfExact<K extends Key | undefined>(key: K): K | number {
  if (typeof key !== 'bigint') return key;
  const number = Number(key);
  return number <= key && number >= key ? number : key;
}
