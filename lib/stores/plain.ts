import { mustBe, rangeError, typeError } from '../base/errors';
import { type Key, KIND_NAMES, Kind, keyOf, kindOf, standIn } from '../base/kinds';
import { elementAt, lengthOfPlain, provesGeneral } from '../base/plain-array';
import type { Comparison } from '../conditions/comparison';
import { matches } from '../conditions/matches';
import { matches as numberMatches } from '../conditions/matches.ts?numbers#copy';
import { isList } from '../geometry/layout';
import { tooDeep } from '../geometry/nesting';
import { type Run, stepped } from '../geometry/run';
import { passStrings } from '../loops/strings';
import { Store } from './store';

/** A flat JavaScript array. Each element is checked when it is reached, and not before. */
export class PlainStore extends Store {
  readonly domain = 'mixed';
  /** Whether it is known to hold more than numbers. */
  isGeneral = false;

  constructor(
    private readonly data: readonly unknown[],
    private readonly length: number,
    private readonly name: { toString(): string },
  ) {
    super();
  }

  private read(position: number): unknown {
    if (this.isGeneral) return this.data[position];
    const value = elementAt(this.data, position);
    this.isGeneral = provesGeneral(value);
    return value;
  }

  value(position: number): unknown {
    const value = this.read(position);
    if (typeof value === 'object' && isList(value)) {
      throw tooDeep(`${this.name}[${position}]`, value);
    }
    return value ?? undefined;
  }

  key(position: number, kind: Kind): Key | undefined {
    return this.keyOf(this.read(position), position, kind);
  }

  private keyOf(value: unknown, position: number, wanted: Kind): Key | undefined {
    if (value === undefined || value === null) return undefined;
    if (typeof value === 'number' && wanted === Kind.Number) return value;
    const kind = kindOf(value);
    if (kind === wanted) return keyOf(value, kind);
    if (kind !== undefined && wanted === Kind.Any) return standIn(keyOf(value, kind), kind);
    const path = `${this.name}[${position}]`;
    throw isList(value) ? tooDeep(path, value) : typeError(mustBe(path, KIND_NAMES[wanted], value));
  }

  checkIntact(): void {
    if (lengthOfPlain(this.data) >= this.length) return;
    throw rangeError(
      `${this.name} must keep its ${this.length} elements during the search, but has shrunk`,
    );
  }

  override find(comparison: Comparison, { offset, stride, count }: Run): number {
    const { op, limit, upper, kind, nulls } = comparison;
    const numeric =
      (kind === Kind.Number || kind === Kind.Any) &&
      typeof limit === 'number' &&
      typeof upper === 'number';
    for (let i = 0, at = offset; i < count; i++, at += stride) {
      const value = this.read(at);
      if (numeric && typeof value === 'number') {
        if (numberMatches(value, op, limit, upper)) return i;
      } else if (typeof value === 'string' && kind === Kind.String) {
        if (matches(value, op, limit, upper)) return i;
        const passed = passStrings(this.data, at + stride, stride, count - i - 1, comparison);
        i += passed;
        at = stepped(at, passed, stride);
      } else {
        const key = this.keyOf(value, at, kind);
        if (key === undefined ? nulls : matches(key, op, limit, upper)) return i;
      }
    }
    return -1;
  }
}
