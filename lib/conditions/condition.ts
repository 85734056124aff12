import { mustBe, typeError } from '../errors';
import type { Op } from './opcodes';

/** An element or a limit in the form in which JavaScript's operators compare it exactly. */
export type Key = number | bigint;

export interface Condition {
  readonly op: Op;
  readonly limit: Key;
  /** The same as `limit`, for an `op` that has only one. */
  readonly upper: Key;
}

export function comparison(op: Op, limit: unknown, name: string): Condition {
  const key = typeof limit === 'boolean' ? Number(limit) : limit;
  if (typeof key !== 'number' && typeof key !== 'bigint') {
    throw typeError(mustBe(name, 'a number, a bigint or a boolean', limit));
  }
  return { op, limit: key, upper: key };
}
