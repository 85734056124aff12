import { isObject } from '../base/checks';
import { describe, mustBe, rangeError, typeError } from '../base/errors';
import {
  hasLimits,
  type Key,
  KIND_NAMES,
  Kind,
  keyOf,
  keyWithoutLimit,
  kindOf,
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
import { arrayAsElementError } from '../geometry/nesting';
import { type Strip, stepped } from '../geometry/strip';
import { Source } from './source';

// How many numbers are unpacked at a time. More would leave the cache, and not fit V8's young
// generation.
const MOST_UNPACKED = 2048;
// For fewer numbers, the slice that unpacking makes costs more than it saves.
const LEAST_UNPACKED = 64;

/** A flat JavaScript array. Each element is checked when it is reached, and not before. */
export class PlainSource extends Source {
  readonly domain = 'mixed';
  /**
   * The exceptions that getters or accessors threw, by position. One may be thrown while a tile is
   * copied, and not again when the search reaches that element, so it is kept to be rethrown.
   */
  protected failures: Map<number, unknown> | undefined = undefined;
  /**
   * Whether V8 is known to store the array as general, so that a bare index may read it: see
   * base/plain-array.ts.
   */
  protected isGeneral = false;
  /** Whether unpacking has found only numbers so far. */
  private mayUnpack = true;

  /** In a column, a list is an object like any other. In any other array it is a sign of ragged rows. */
  constructor(
    protected readonly data: readonly unknown[],
    readonly length: number,
    readonly name: string,
    private readonly isColumn = false,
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
        // We cannot tell which getter threw during `slice()`, so the error is recorded at the
        // slice's last index.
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

  /** A fast loop over the strings that fail a comparison. */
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
    if (typeof value === 'object' && !this.isColumn && isList(value))
      throw arrayAsElementError(this.pathTo(position), value);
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

  override passes(test: Test, position: number): boolean {
    try {
      return super.passes(test, position);
    } catch (error) {
      // If the array begins with numbers too, the fault is the limit's, which may have come from a form or a file.
      const isNumber = (value: unknown) => kindOf(value) === Kind.Number;
      if (test.kind !== Kind.String || !isNumber(this.element(position))) throw error;
      if (this.kindIn({ offset: 0, stride: 1, count: position + 1 }) !== Kind.Number) throw error;
      const limit =
        test.form === Form.Comparison ? `the string ${describe(test.limit)}` : 'a string';
      throw typeError(
        `the limit for ${this.name} must be ${KIND_NAMES[Kind.Number]}, as ${this.pathTo(position)} is, but is ${limit}: convert the limit with Number()`,
      );
    }
  }

  private keyOf(value: unknown, position: number, wanted: Kind): Key {
    const kind = kindOf(value);
    if (kind !== undefined) {
      if (kind === wanted || (wanted === Kind.Time && kind !== Kind.String))
        return keyOf(value, kind);
      if (!hasLimits(wanted)) return keyWithoutLimit(keyOf(value, kind), kind);
    }
    if (!this.isColumn && isList(value)) throw arrayAsElementError(this.pathTo(position), value);
    if (wanted === Kind.Present) return 1;
    throw typeError(
      mustBe(this.pathTo(position), KIND_NAMES[wanted], value) +
        adviceFor(value, kind, wanted, this.isColumn),
    );
  }

  checkIntact(): void {
    if (lengthOfPlain(this.data) >= this.length) return;
    throw rangeError(
      `${this.name} must keep its ${this.length} elements during the search, but has shrunk`,
    );
  }
}

function adviceFor(
  value: unknown,
  kind: Kind | undefined,
  wanted: Kind,
  isColumn: boolean,
): string {
  const isMixUp =
    wanted === Kind.Date ? kind === Kind.Number : wanted === Kind.Number && kind === Kind.Date;
  if (isMixUp) return ': make the limit one of the same kind, with getTime() or new Date()';
  if (kind !== undefined || !isObject(value)) return '';
  if (isColumn && asComplex(value) === undefined)
    return ': to test a value inside it, reach that with mapped(), as in mapped(rows, (row) => row.price.amount)';
  if (asComplex(value) === undefined)
    return ": to test a property of each row, name it in the condition, as in ['price', { gt: 10 }], or use mapped()";
  return ": { re, im } can only be the one value that `eq`, `ne` or `find` seeks. As data, put real and imaginary parts in turn in a view with the dtype 'complex128'";
}
