import { mustBe, rangeError, typeError } from '../base/errors';
import {
  hasLimits,
  type Key,
  KIND_NAMES,
  Kind,
  keyOf,
  kindOf,
  standIn,
  takesNumbers,
} from '../base/kinds';
import {
  elementAt,
  elementOfGeneral,
  lengthOfPlain,
  provesGeneral,
  unpackNumbers,
} from '../base/plain-array';
import type { Test } from '../conditions/comparison';
import { asComplex } from '../conditions/complex';
import { matches } from '../conditions/matches.ts?strings#copy';
import { Form, Op } from '../conditions/opcodes';
import { isList } from '../geometry/layout';
import { tooDeep } from '../geometry/nesting';
import { type Strip, stepped } from '../geometry/strip';
import { Source } from './source';

// So many numbers are unpacked at a time: few enough for the cache, and for V8's young generation.
const MOST_UNPACKED = 2048;
// Fewer are not worth a copy.
const LEAST_UNPACKED = 64;

/** A flat JavaScript array. Each element is checked when it is reached, and not before. */
export class PlainSource extends Source {
  readonly domain = 'mixed';
  /** What the caller's code threw, by position. It may have thrown under a tile, and only once. */
  protected failures: Map<number, unknown> | undefined = undefined;
  protected isGeneral = false;
  /** Whether all that it has unpacked have been numbers. */
  private mayUnpack = true;

  constructor(
    protected readonly data: readonly unknown[],
    readonly length: number,
    readonly name: string,
  ) {
    super();
  }

  protected read(position: number): unknown {
    if (this.isGeneral) return elementOfGeneral(this.data, position);
    const element = elementAt(this.data, position);
    this.isGeneral = provesGeneral(element);
    return element;
  }

  protected pathTo(position: number): string {
    return `${this.name}[${position}]`;
  }

  private element(position: number): unknown {
    if (this.failures?.has(position)) throw this.failures.get(position);
    try {
      return this.read(position);
    } catch (error) {
      this.keep(error, position);
      throw error;
    }
  }

  protected keep(error: unknown, position: number): void {
    this.failures ??= new Map();
    this.failures.set(position, error);
  }

  override copyNumbers(
    { offset, stride }: Strip,
    from: number,
    to: number,
    out: Float64Array,
  ): number {
    if (this.failures) return from;
    const { data, isGeneral } = this;
    let i = from;
    let position = 0;
    try {
      while (to - i >= LEAST_UNPACKED && this.mayUnpack && !isGeneral && Math.abs(stride) === 1) {
        const count = Math.min(to - i, MOST_UNPACKED);
        // Whose getter throws is not known, so the search is to meet the error at the last of these.
        position = stepped(offset, i + count - 1, stride);
        const done = unpackNumbers(data, stepped(offset, i, stride), stride, count, out, i);
        this.mayUnpack = done === count;
        i += done;
      }
      for (position = stepped(offset, i, stride); i < to; i++, position += stride) {
        const value = isGeneral ? elementOfGeneral(data, position) : elementAt(data, position);
        if (typeof value !== 'number') break;
        out[i] = value;
      }
    } catch (error) {
      this.keep(error, position);
    }
    return i;
  }

  /** Passes over the strings that fail a comparison. */
  override countFailing(test: Test, { offset, stride }: Strip, from: number, to: number): number {
    if (test.kind !== Kind.String || test.form !== Form.Comparison || this.failures) return 0;
    const { op, limit, upper } = test;
    let i = from;
    let position = stepped(offset, from, stride);
    try {
      for (; i < to; i++, position += stride) {
        const text = this.read(position);
        if (typeof text !== 'string') break;
        if (op === Op.Equal ? text === limit : matches(text, op, limit, upper)) break;
      }
    } catch (error) {
      this.keep(error, position);
    }
    return i - from;
  }

  value(position: number): unknown {
    const value = this.element(position);
    if (typeof value === 'object' && isList(value)) throw tooDeep(this.pathTo(position), value);
    return value ?? undefined;
  }

  key(position: number, kind: Kind): Key | undefined {
    const value = this.element(position);
    if (
      typeof value === 'number'
        ? takesNumbers(kind)
        : typeof value === 'string' && kind === Kind.String
    ) {
      return value as Key;
    }
    return value === undefined || value === null ? undefined : this.keyOf(value, position, kind);
  }

  private keyOf(value: unknown, position: number, wanted: Kind): Key {
    const kind = kindOf(value);
    if (kind !== undefined) {
      if (kind === wanted || (wanted === Kind.Time && kind !== Kind.String))
        return keyOf(value, kind);
      if (!hasLimits(wanted)) return standIn(keyOf(value, kind), kind);
    }
    if (isList(value)) throw tooDeep(this.pathTo(position), value);
    if (wanted === Kind.Present) return 1;
    throw typeError(
      mustBe(this.pathTo(position), KIND_NAMES[wanted], value) + cureFor(value, kind, wanted),
    );
  }

  checkIntact(): void {
    if (lengthOfPlain(this.data) >= this.length) return;
    throw rangeError(
      `${this.name} must keep its ${this.length} elements during the search, but has shrunk`,
    );
  }
}

function cureFor(value: unknown, kind: Kind | undefined, wanted: Kind): string {
  const isMixUp =
    wanted === Kind.Date ? kind === Kind.Number : wanted === Kind.Number && kind === Kind.Date;
  if (isMixUp) return ': make the limit one of the same kind, with getTime() or new Date()';
  if (kind !== undefined || asComplex(value) === undefined) return '';
  return ": { re, im } can only be the one value that `eq`, `ne` or `find` seeks. As data, put real and imaginary parts in turn in a view with the dtype 'complex128'";
}
