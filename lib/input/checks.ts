// Checks of single arguments.
import { mustBe, rangeError, typeError, valueError } from '../errors';

export type Fields = Readonly<Record<string, unknown>>;

export function isObject(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null;
}

export function toInteger(value: unknown, name: string): number {
  if (typeof value !== 'number') throw typeError(mustBe(name, 'an integer', value));
  if (!Number.isSafeInteger(value)) throw rangeError(mustBe(name, 'a safe integer', value));
  return value + 0; // turns -0 into 0
}

export function toCount(value: unknown, name: string): number {
  const count = toInteger(value, name);
  if (count < 0) throw rangeError(mustBe(name, '0 or more', value));
  return count;
}

export function toFlag(value: unknown, name: string): boolean {
  if (value === undefined || typeof value === 'boolean') return value === true;
  throw typeError(mustBe(name, 'true or false', value));
}

const NO_OPTIONS: Fields = Object.freeze({});

/** An options argument that has no keys but the `known` ones. */
export function toFields(options: unknown, known: readonly string[]): Fields {
  if (options === undefined) return NO_OPTIONS;
  if (!isObject(options) || Array.isArray(options) || ArrayBuffer.isView(options)) {
    throw typeError(mustBe('options', 'an object', options));
  }
  for (const key in options) {
    if (!known.includes(key) && !(key in Object.prototype)) {
      throw valueError(`options.${key} is not an option here; use ${known.join(', ')}`);
    }
  }
  return options;
}
