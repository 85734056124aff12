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
import { elementAt, lengthOfPlain, provesGeneral } from '../base/plain-array';
import type { Comparison } from '../conditions/comparison';
import { matches } from '../conditions/matches';
import { matches as numberMatches } from '../conditions/matches.ts?numbers#copy';
import { isList } from '../geometry/layout';
import { tooDeep } from '../geometry/nesting';
import { positionIn, type Run, restOf } from '../geometry/run';
import { passStrings } from '../loops/strings';
import { Source } from './source';

/** A flat JavaScript array. Each element is checked when it is reached, and not before. */
export class PlainSource extends Source {
  readonly domain = 'mixed';
  /** Whether it is known to hold more than numbers. */
  isGeneral = false;

  constructor(
    private readonly data: readonly unknown[],
    readonly length: number,
    readonly name: { toString(): string },
  ) {
    super();
  }

  protected read(position: number): unknown {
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
    if (kind !== undefined && !hasLimits(wanted)) return standIn(keyOf(value, kind), kind);
    if (wanted === Kind.Present && !isList(value)) return 1;
    const path = `${this.name}[${position}]`;
    if (isList(value)) throw tooDeep(path, value);
    const isMixUp =
      wanted === Kind.Date ? kind === Kind.Number : wanted === Kind.Number && kind === Kind.Date;
    const cure = isMixUp
      ? ': make the limit one of the same kind, with getTime() or new Date()'
      : '';
    throw typeError(mustBe(path, KIND_NAMES[wanted], value) + cure);
  }

  /** Whether `passMisses` can pass elements like this one. */
  protected hasLoopFor(value: unknown): boolean {
    return typeof value === 'string';
  }

  /** How many elements at the start of a run surely do not match. */
  protected passMisses(comparison: Comparison, run: Run): number {
    return this.isGeneral && comparison.kind === Kind.String
      ? passStrings(this.data, run, comparison)
      : 0;
  }

  checkIntact(): void {
    if (lengthOfPlain(this.data) >= this.length) return;
    throw rangeError(
      `${this.name} must keep its ${this.length} elements during the search, but has shrunk`,
    );
  }

  override find(comparison: Comparison, run: Run): number {
    const { op, limit, upper, kind, nulls } = comparison;
    const numeric = takesNumbers(kind) && typeof limit === 'number' && typeof upper === 'number';
    for (let i = 0; i < run.count; i++) {
      const at = positionIn(run, i);
      const value = this.read(at);
      if (numeric && typeof value === 'number') {
        if (numberMatches(value, op, limit, upper)) return i;
      } else {
        const key = this.keyOf(value, at, kind);
        if (key === undefined ? nulls : matches(key, op, limit, upper)) return i;
      }
      if (this.hasLoopFor(value)) i += this.passMisses(comparison, restOf(run, i + 1));
    }
    return -1;
  }
}
