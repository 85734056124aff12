import { mustBe, rangeError, typeError } from '../base/errors';
import { type Key, KIND_NAMES, Kind, keyOf, kindOf, standIn } from '../base/kinds';
import type { Comparison } from '../conditions/comparison';
import { matches } from '../conditions/matches';
import { isList } from '../geometry/layout';
import { tooDeep } from '../geometry/nesting';
import type { Run } from '../geometry/run';
import { numberMatches } from '../loops/by-type';
import { Store } from './store';

/** A flat JavaScript array. Each element is checked when it is reached, and not before. */
export class PlainStore extends Store {
  readonly domain = 'mixed';

  constructor(
    private readonly data: readonly unknown[],
    private readonly length: number,
    private readonly name: { toString(): string },
  ) {
    super();
  }

  value(position: number): unknown {
    const value = this.data[position];
    if (typeof value === 'object' && isList(value)) {
      throw tooDeep(`${this.name}[${position}]`, value);
    }
    return value ?? undefined;
  }

  key(position: number, kind: Kind): Key | undefined {
    return this.keyOf(this.data[position], position, kind);
  }

  private keyOf(value: unknown, position: number, wanted: Kind): Key | undefined {
    if (value === undefined || value === null) return undefined;
    const kind = kindOf(value);
    if (kind === wanted) return keyOf(value, kind);
    if (kind !== undefined && wanted === Kind.Any) return standIn(keyOf(value, kind), kind);
    const path = `${this.name}[${position}]`;
    throw isList(value) ? tooDeep(path, value) : typeError(mustBe(path, KIND_NAMES[wanted], value));
  }

  checkIntact(): void {
    if (this.data.length >= this.length) return;
    throw rangeError(
      `${this.name} must keep its ${this.length} elements during the search, but has shrunk`,
    );
  }

  override find(
    { op, limit, upper, kind, nulls }: Comparison,
    { offset, stride, count }: Run,
  ): number {
    const { data } = this;
    const numeric =
      (kind === Kind.Number || kind === Kind.Any) &&
      typeof limit === 'number' &&
      typeof upper === 'number';
    for (let i = 0, at = offset; i < count; i++, at += stride) {
      const value = data[at];
      if (numeric && typeof value === 'number') {
        if (numberMatches(value, op, limit, upper)) return i;
      } else {
        const key = this.keyOf(value, at, kind);
        if (key === undefined ? nulls : matches(key, op, limit, upper)) return i;
      }
    }
    return -1;
  }
}
