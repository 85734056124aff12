import { type Domain, type Key, Kind, kindOf, type Numeric } from '../base/kinds';
import { type Comparison, NOT_NULL } from '../conditions/comparison';
import { matches } from '../conditions/matches';
import { type Batch, type IndexedRun, type Run, restOf } from '../geometry/run';

/** Where results go: from `data[at]` on. */
export interface Output {
  readonly data: Float64Array;
  readonly at: number;
}

/** What `argmin` and its family look for. */
export interface Goal {
  readonly greatest: boolean;
  readonly nanWins: boolean;
}

/** Whether `key` takes the record from an earlier element. */
export function beats(key: Key, record: Key | undefined, { greatest, nanWins }: Goal): boolean {
  if (Number.isNaN(key)) return nanWins && !Number.isNaN(record);
  return record === undefined || (greatest ? key > record : key < record);
}

/**
 * Elements by position, whatever holds them. A subclass needs only `value` and `key`; it overrides
 * the plain loops here where it has a faster way. Results are indices in the run, or -1, and no run
 * of several elements has stride 0.
 */
export abstract class Store {
  abstract readonly domain: Domain;

  /** The element as a predicate sees it; undefined for a null. */
  abstract value(position: number): unknown;

  /** The element as it is compared; undefined for a null. Throws if it is not of this kind. */
  abstract key(position: number, kind: Kind): Key | undefined;

  /** Throws if the elements are no longer all there. */
  abstract checkIntact(): void;

  find({ op, limit, upper, kind, nulls }: Comparison, { offset, stride, count }: Run): number {
    for (let i = 0; i < count; i++) {
      const key = this.key(offset + i * stride, kind);
      if (key === undefined ? nulls : matches(key, op, limit, upper)) return i;
    }
    return -1;
  }

  /** Writes up to `most` matches, and returns how many. */
  collect(comparison: Comparison, run: Run, { data, at }: Output, most: number): number {
    let found = 0;
    for (let from = 0; from < run.count && found < most; from++) {
      const gap = this.find(comparison, restOf(run, from));
      if (gap < 0) break;
      from += gap;
      data[at + found++] = from;
    }
    return found;
  }

  extreme(goal: Goal, { offset, stride, count }: Run, kind: Kind): number {
    let record: Key | undefined;
    let holder = -1;
    for (let i = 0; i < count && !Number.isNaN(record); i++) {
      const key = this.key(offset + i * stride, kind);
      if (key === undefined || !beats(key, record, goal)) continue;
      record = key;
      holder = i;
    }
    return holder;
  }

  /** Offers keys among which are the closest to the target on each side, and none that is closer. */
  neighbours(
    _target: Numeric,
    { offset, stride, count }: Run,
    kind: Kind,
    offer: (key: Numeric) => void,
  ): void {
    for (let i = 0; i < count; i++) {
      const key = this.key(offset + i * stride, kind);
      if (key !== undefined) offer(key as Numeric);
    }
  }

  /** The kind of the elements: for a plain array, that of the first that is not null. */
  kindIn(run: Run): Kind | undefined {
    if (this.domain !== 'mixed') return this.domain === 'string' ? Kind.String : Kind.Number;
    const index = this.find(NOT_NULL, run);
    return index < 0 ? undefined : kindOf(this.value(run.offset + index * run.stride));
  }

  // Shortcuts that a store may have. Each returns whether it did the work.

  /** Writes the first `most` matches of each lane, each `plane` places after the one before. */
  findAcross?(
    comparison: Comparison,
    lanes: Batch,
    out: Output,
    most: number,
    plane: number,
  ): boolean;

  extremeAcross?(goal: Goal, lanes: Batch, out: Output): boolean;

  /** Writes the array index of each needle that is in the run, unless its place has one already. */
  join?(run: IndexedRun, needles: Store, needleRun: Run, out: Output): boolean;
}
