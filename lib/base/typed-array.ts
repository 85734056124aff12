// Facts about a TypedArray from the engine's own getters. They hold across realms, and a subclass,
// an own property or a Proxy cannot fake them.

import type { TypedArray } from '../types/arrays';
import { rangeError, typeError } from './errors';

const prototype: Uint8Array = Object.getPrototypeOf(Uint8Array.prototype);

function getter<Value, Result>(name: PropertyKey): (value: Value) => Result {
  const { get } = Object.getOwnPropertyDescriptor(prototype, name) as { get(): Result };
  return Function.prototype.call.bind(get);
}

/** 'Float64Array' and so on, or undefined for what is no TypedArray. */
export const tagOf = getter<unknown, string | undefined>(Symbol.toStringTag);
export const lengthOf = getter<TypedArray, number>('length');
export const bufferOf = getter<TypedArray, ArrayBufferLike>('buffer');
export const byteOffsetOf = getter<TypedArray, number>('byteOffset');

/**
 * The array's length. Throws if the array is detached or out of bounds, where it would look merely
 * empty.
 */
export function checkedLength(data: TypedArray, name: { toString(): string }): number {
  const length = lengthOf(data);
  if (length > 0 || succeeds(() => prototype.at.call(data, 0))) return length;
  throw succeeds(() => new Uint8Array(bufferOf(data), 0, 0))
    ? rangeError(`${name} must lie inside its buffer, but the buffer has shrunk`)
    : typeError(`${name} must have its memory, but its buffer is detached (was it transferred?)`);
}

/** Throws if the array now has fewer than `length` elements. */
export function checkNotShrunk(data: TypedArray, length: number, name: string): void {
  if (lengthOf(data) >= length) return;
  throw rangeError(
    `${name} must keep its ${length} elements, but has shrunk to ${checkedLength(data, name)}`,
  );
}

function succeeds(attempt: () => unknown): boolean {
  try {
    attempt();
    return true;
  } catch {
    return false;
  }
}
