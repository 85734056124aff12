import type { ElementType } from '../base/element-types';
import { typeError } from '../base/errors';
import {
  type Domain,
  hasLimits,
  type Key,
  KIND_NAMES,
  Kind,
  kindOf,
  type Numeric,
} from '../base/kinds';
import { type Mask, setBit } from '../base/mask';
import type { Closest } from '../conditions/closest';
import { type Comparison, NOT_NULL } from '../conditions/comparison';
import { beats, type Goal } from '../conditions/goal';
import { matches } from '../conditions/matches';
import type { Op } from '../conditions/opcodes';
import {
  type Batch,
  type IndexedRun,
  positionIn,
  type Run,
  restOf,
  stepped,
} from '../geometry/run';
import type { TypedArray } from '../types/arrays';

/** Where results go: from `data[at]` on. */
export interface Output {
  readonly data: Float64Array;
  readonly at: number;
}

/** A part of a run, as a run of the source that holds it. */
export interface Share extends Run {
  readonly source: Source;
}

/** Up to so many, a pass of the kernels for each is faster than a hash table. native/scan/marks.h takes no more. */
export const FEW_MEMBERS = 8;

/** A set of keys, in which NaN finds NaN. */
export interface Members {
  readonly kind: Kind;
  has(key: Key): boolean;
  /** All of them, if they are a few numbers. */
  readonly fewNumbers?: readonly number[] | undefined;
  /** The addon's table of them, for elements of this type. */
  tableFor?(type: ElementType): TypedArray;
}

/** What reads a source's elements, from the fastest to the slowest. */
export enum Pace {
  Kernels,
  Loops,
  /** The caller's own code, which may take any time. */
  Callbacks,
}

/**
 * Elements by position, whatever holds them. A subclass needs only `value` and `key`; it overrides
 * the plain loops here where it has a faster way. Results are indices in the run, or -1, and no run
 * of several elements has stride 0.
 */
export abstract class Source {
  abstract readonly domain: Domain;

  get pace(): Pace {
    return Pace.Loops;
  }

  /** The type of a summary's entries, if a summary of it would be small enough. */
  get summaryType(): ElementType | undefined {
    return undefined;
  }

  /** The element as a predicate sees it; undefined for a null. */
  abstract value(position: number): unknown;

  /** The element as it is compared; undefined for a null. Throws if it is not of this kind. */
  abstract key(position: number, kind: Kind): Key | undefined;

  /** For complex elements, whose key is their real part. */
  imaginary?(position: number): number;

  /** Throws if the elements are no longer all there. */
  abstract checkIntact(): void;

  find({ op, limit, upper, kind, nulls }: Comparison, { offset, stride, count }: Run): number {
    for (let i = 0; i < count; i++) {
      const key = this.key(stepped(offset, i, stride), kind);
      if (key === undefined ? nulls : matches(key, op, limit, upper)) return i;
    }
    return -1;
  }

  /** Whether an element that `find` gave passes the comparison's further test, if it has one. */
  refines({ refine, kind }: Comparison, position: number): boolean {
    return (
      refine === undefined ||
      refine(this.key(position, kind) as Key, this.imaginary?.(position) ?? 0)
    );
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

  /** Sets the bits of the matches, from bit `at` on, and returns whether there is one. */
  mark(comparison: Comparison, run: Run, mask: Mask, at: number): boolean {
    const { op, limit, upper, kind, nulls } = comparison;
    let isAny = false;
    for (let from = 0; from < run.count; ) {
      const gap = this.find(comparison, restOf(run, from));
      if (gap < 0) break;
      isAny = true;
      setBit(mask, at + from + gap);
      // Matches come in crowds, where a call of `find` for each would cost more.
      const end = Math.min(from + gap + 32, run.count);
      for (from += gap + 1; from < end; from++) {
        const key = this.key(positionIn(run, from), kind);
        if (key === undefined ? nulls : matches(key, op, limit, upper)) setBit(mask, at + from);
      }
    }
    return isAny;
  }

  /** The same for the elements that are in a set, or else for those that are not. */
  markMembers(set: Members, wanted: boolean, run: Run, mask: Mask, at: number): boolean {
    let isAny = false;
    for (let i = 0; i < run.count; i++) {
      const key = this.key(positionIn(run, i), set.kind);
      if (key === undefined || set.has(key) !== wanted) continue;
      setBit(mask, at + i);
      isAny = true;
    }
    return isAny;
  }

  /** The next part of a run, from its element `from` on, in the source that keeps it for good. */
  ownerOf(run: Run, from: number): Share {
    return {
      source: this,
      offset: positionIn(run, from),
      stride: run.stride,
      count: run.count - from,
    };
  }

  /** `mark`, with a limit for each element. Undefined if the source cannot read those limits. */
  markPairs?(op: Op, run: Run, limits: Share, mask: Mask, at: number): boolean | undefined;

  /** How many elements at the start of a run surely do not beat the record. */
  protected passLosers?(goal: Goal, record: number, run: Run): number;

  extreme(goal: Goal, run: Run, kind: Kind): number {
    let record: Key | undefined;
    let holder = -1;
    for (let i = 0; i < run.count && !Number.isNaN(record); i++) {
      const key = this.key(positionIn(run, i), kind);
      if (key !== undefined && beats(key, record, goal)) {
        record = key;
        holder = i;
      } else if (this.passLosers && kind === Kind.Number && typeof record === 'number') {
        i += this.passLosers(goal, record, restOf(run, i + 1));
      }
    }
    return holder;
  }

  /**
   * Offers keys among which are the closest to the target on each side, and none that is closer.
   * Returns the index of the first nearest if that came to light on the way, and otherwise -1.
   */
  neighbours(
    target: Numeric,
    { offset, stride, count }: Run,
    kind: Kind,
    closest: Closest,
  ): number {
    // Below and above, for numbers and then for bigints, whose distances round differently.
    const best: (Numeric | undefined)[] = [undefined, undefined, undefined, undefined];
    for (let i = 0; i < count; i++) {
      const key = this.key(stepped(offset, i, stride), kind) as Numeric | undefined;
      if (key === undefined || Number.isNaN(key)) continue;
      const isAbove = key > target;
      const slot = +isAbove + (typeof key === 'bigint' ? 2 : 0);
      const record = best[slot];
      if (record === undefined || (isAbove ? key < record : key > record)) best[slot] = key;
    }
    for (const key of best) if (key !== undefined) closest.offer(key);
    return -1;
  }

  /** How many elements of a sorted run are below the limit; or with `orAt`, not above it. */
  countBelow(limit: Key, orAt: boolean, { offset, stride, count }: Run, kind: Kind): number {
    let below = 0;
    for (let past = count; below < past; ) {
      const middle = below + Math.floor((past - below) / 2);
      const key = this.key(stepped(offset, middle, stride), kind);
      if (key !== undefined && (orAt ? key <= limit : key < limit)) below = middle + 1;
      else past = middle;
    }
    return below;
  }

  /** Throws if no element could be compared with a limit of this kind. */
  requireKind(kind: Kind, name: string): void {
    if (this.domain === 'mixed' || !hasLimits(kind)) return;
    const held = this.domain === 'string' ? Kind.String : Kind.Number;
    if (kind === held) return;
    const cure = kind === Kind.Date && held === Kind.Number ? ': pass date.getTime()' : '';
    throw typeError(
      `${name} must be ${KIND_NAMES[held]}, as the elements are, but is ${KIND_NAMES[kind]}${cure}`,
    );
  }

  /** The kind of the elements: for a plain array, that of the first that is not null. */
  kindIn(run: Run): Kind | undefined {
    if (this.domain !== 'mixed') return this.domain === 'string' ? Kind.String : Kind.Number;
    const index = this.find(NOT_NULL, run);
    return index < 0 ? undefined : kindOf(this.value(positionIn(run, index)));
  }

  // Many answers in one call, for a source that can. They are indices in the array, or -1. Each
  // method returns whether it did the work.

  /** Writes the first `most` matches of each lane, each `plane` places after the one before. */
  findInLanes?(
    comparison: Comparison,
    lanes: Batch<IndexedRun>,
    out: Output,
    most: number,
    plane: number,
  ): boolean;

  extremeInLanes?(goal: Goal, lanes: Batch<IndexedRun>, out: Output): boolean;

  /** Writes, for each of the limits, the first element of a sorted run that compares so with it. */
  bisectEach?(op: Op, run: IndexedRun, limits: Source, limitRun: Run, out: Output): boolean;

  /** Writes the index of each needle that is in the run, unless its place has one already. */
  join?(run: IndexedRun, needles: Source, needleRun: Run, out: Output): boolean;
}
