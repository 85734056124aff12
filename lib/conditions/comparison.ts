import { isObject } from '../base/checks';
import type { ElementType } from '../base/element-types';
import { typeError } from '../base/errors';
import { type Key, Kind } from '../base/kinds';
import type { TypedArray } from '../types/arrays';
import { matches } from './matches';
import { Form, Op } from './opcodes';

/** A condition with constant limits. An element matches if `key op limit` holds. */
export interface Comparison {
  readonly form: Form.Comparison;
  readonly op: Op;
  readonly limit: Key;
  /** The upper limit. It equals `limit` for an `op` that has only one. */
  readonly upper: Key;
  /** The kind that the elements must be of. */
  readonly kind: Kind;
  /** Whether a null matches. */
  readonly nulls: boolean;
  /**
   * An extra test for keys within the limits, where no range is exact. Only JavaScript can apply
   * it.
   */
  readonly refine: Refine | undefined;
  /** For a limit that was read from an array: its name for errors, and the units if it is in ticks. */
  readonly origin?: { readonly path: { toString(): string }; readonly units: object | undefined };
}

export type Refine = (key: Key, imaginary: number) => boolean;

/** A look-up in a set whose values have been read: `in`, or `not_in` if `wanted` is false. */
export interface Lookup {
  readonly form: Form.Members;
  readonly kind: Kind;
  readonly nulls: false;
  readonly wanted: boolean;
  readonly values: {
    has(key: Key): boolean;
    /**
     * The addon's hash table of the values, sized for about `rows` look-ups of elements of this
     * type.
     */
    tableFor(type: ElementType, rows: number): TypedArray;
  };
}

/** A test that depends on one element alone. */
export type Test = Comparison | Lookup;

/** Whether the key of an element that is not null passes the test. */
export function keyPasses(test: Test, key: Key, imaginary: number): boolean {
  if (test.form === Form.Members) return test.values.has(key) === test.wanted;
  const { op, limit, upper, refine } = test;
  return matches(key, op, limit, upper) && (refine === undefined || refine(key, imaginary));
}

/** The caller's own test, which the engine calls for one element after another. */
export type Callback = (value: unknown, flatIndex: number) => unknown;

export function between(op: Op, limit: Key, upper: Key, kind: Kind): Comparison {
  return { form: Form.Comparison, op, limit, upper, kind, nulls: false, refine: undefined };
}

export function refined(range: Comparison, refine: Refine): Comparison {
  const { op, limit, upper, kind, nulls } = range;
  return { form: Form.Comparison, op, limit, upper, kind, nulls, refine };
}

/** Equality under which NaN finds NaN. */
export function sameAs(key: Key, kind: Kind): Comparison {
  return Number.isNaN(key)
    ? between(Op.NotInRange, -Infinity, Infinity, kind)
    : between(Op.Equal, key, key, kind);
}

/** The opposite of `sameAs`. */
export function differentFrom(key: Key, kind: Kind): Comparison {
  return Number.isNaN(key)
    ? between(Op.AtLeast, -Infinity, -Infinity, kind)
    : between(Op.NotEqual, key, key, kind);
}

export const NONZERO = between(Op.NotEqual, 0, 0, Kind.Any);
export const NEVER = between(Op.Equal, NaN, NaN, Kind.Present);
export const NOT_NULL = between(Op.NotEqual, NaN, NaN, Kind.Any);

/** Whether a predicate's result is truthy. A promise would always be, so it is refused. */
export function isYes(result: unknown): boolean {
  if (typeof result === 'boolean') return result;
  if (!isObject(result) || typeof result.then !== 'function') return Boolean(result);
  // The caller cannot handle this promise's rejection, and an unhandled one would end the process.
  if (result instanceof Promise) result.catch(() => {});
  throw typeError('a predicate must give its answer at once, but returned a promise: is it async?');
}
