import { isObject } from '../base/checks';
import { typeError } from '../base/errors';
import { type Key, Kind } from '../base/kinds';
import { Op } from './opcodes';

/** What every search condition becomes. An element matches if `key op limit` holds. */
export interface Comparison {
  readonly op: Op;
  readonly limit: Key;
  /** The same as `limit`, for an `op` that has only one. */
  readonly upper: Key;
  /** What the elements must be. */
  readonly kind: Kind;
  /** Whether a null matches. */
  readonly nulls: boolean;
  /** A further test of the key, where no range says it all. The engine applies it; stores do not. */
  readonly refine: Refine | undefined;
}

export type Refine = (key: Key, imaginary: number) => boolean;

/** The caller's own test, which the engine calls for one element after another. */
export type Callback = (value: unknown, flatIndex: number) => unknown;

/** A condition, parsed. */
export type Criterion = Comparison | Callback;

export function between(op: Op, limit: Key, upper: Key, kind: Kind): Comparison {
  return { op, limit, upper, kind, nulls: false, refine: undefined };
}

export function refined(range: Comparison, refine: Refine): Comparison {
  const { op, limit, upper, kind, nulls } = range;
  return { op, limit, upper, kind, nulls, refine };
}

/** Equality under which NaN finds NaN. */
export function sameAs(key: Key, kind: Kind): Comparison {
  return Number.isNaN(key)
    ? between(Op.NotInRange, -Infinity, Infinity, kind)
    : between(Op.Equal, key, key, kind);
}

export const NONZERO = between(Op.NotEqual, 0, 0, Kind.Any);
export const NOT_NULL = between(Op.NotEqual, NaN, NaN, Kind.Any);

/** Whether it is one of the six comparisons of numbers. */
export function isSingle(criterion: Criterion): criterion is Comparison {
  return (
    typeof criterion !== 'function' &&
    criterion.op < Op.Range &&
    criterion.kind === Kind.Number &&
    criterion.refine === undefined
  );
}

/** Whether a store can test it with no help from the engine. */
export function isPlain(criterion: Criterion): criterion is Comparison {
  return typeof criterion !== 'function' && criterion.refine === undefined;
}

/** What a predicate's result means. A promise would pass for a yes. */
export function isYes(result: unknown): boolean {
  if (typeof result === 'boolean') return result;
  if (!isObject(result) || typeof result.then !== 'function') return Boolean(result);
  // Nobody else will handle its rejection, which would end the process.
  if (result instanceof Promise) result.catch(() => {});
  throw typeError('a predicate must give its answer at once, but returned a promise: is it async?');
}
