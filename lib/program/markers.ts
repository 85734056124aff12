// The nodes of a condition's tree. Each turns a block of rows into a mask.

import { clearMask, giveBack, type Mask, setBit, takeMask, wordsFor } from '../base/mask';
import type { Comparison } from '../conditions/comparison';
import {
  type IndexedRun,
  indexedRestOf,
  positionIn,
  type Run,
  restOf,
  stepped,
} from '../geometry/run';
import type { Input } from '../input/input';
import type { Members, Source } from '../sources/source';
import { SummarisedSource } from '../sources/summarised';

export interface Marker {
  /** Sets the bits of the rows that match, from bit `at` on, and returns whether there is one. */
  mark(rows: IndexedRun, mask: Mask, at: number): boolean;
  /** How many of the first rows surely do not match, where a summary can tell. Otherwise 0. */
  skip?(rows: IndexedRun): number;
}

/** The array that a part of a condition tests: the searched one, or another beside it. */
export class Subject {
  readonly source: Source;

  constructor(
    readonly input: Input,
    readonly isSearched: boolean,
  ) {
    this.source = input.source;
  }

  /** Its elements in these rows. */
  runOf(rows: IndexedRun): Run {
    if (this.isSearched) return rows;
    const stride = this.input.stride[0];
    const offset = stepped(this.input.offset, rows.index, stride);
    return { offset, stride: rows.step < 0 ? 0 - stride : stride, count: rows.count };
  }
}

/** Asks a source, which takes no run of stride 0. */
abstract class StoreMarker implements Marker {
  constructor(protected readonly subject: Subject) {}

  protected abstract markRun(run: Run, mask: Mask, at: number): boolean;

  mark(rows: IndexedRun, mask: Mask, at: number): boolean {
    const run = this.subject.runOf(rows);
    if (run.stride !== 0) return this.markRun(run, mask, at);
    const isAny = this.markRun({ offset: run.offset, stride: 1, count: 1 }, mask, at);
    for (let i = 1; isAny && i < run.count; i++) setBit(mask, at + i);
    return isAny;
  }
}

export class ComparisonMarker extends StoreMarker {
  constructor(
    subject: Subject,
    private readonly comparison: Comparison,
  ) {
    super(subject);
  }

  skip(rows: IndexedRun): number {
    const { source } = this.subject;
    if (!(source instanceof SummarisedSource)) return 0;
    const index = source.find(this.comparison, this.subject.runOf(rows));
    return index < 0 ? rows.count : index;
  }

  protected markRun(run: Run, mask: Mask, at: number): boolean {
    const { comparison } = this;
    const { source } = this.subject;
    if (comparison.refine === undefined) return source.mark(comparison, run, mask, at);
    let isAny = false;
    for (let i = 0; i < run.count; i++) {
      if (
        source.find(comparison, restOf(run, i, 1)) < 0 ||
        !source.refines(comparison, positionIn(run, i))
      )
        continue;
      setBit(mask, at + i);
      isAny = true;
    }
    return isAny;
  }
}

export class MembersMarker extends StoreMarker {
  constructor(
    subject: Subject,
    private readonly members: Members,
    private readonly wanted: boolean,
  ) {
    super(subject);
  }

  protected markRun(run: Run, mask: Mask, at: number): boolean {
    return this.subject.source.markMembers(this.members, this.wanted, run, mask, at);
  }
}

export class AnyMarker implements Marker {
  constructor(private readonly parts: readonly Marker[]) {}

  skip(rows: IndexedRun): number {
    let least = rows.count;
    for (const part of this.parts)
      if (least > 0) least = part.skip?.(indexedRestOf(rows, 0, least)) ?? 0;
    return least;
  }

  mark(rows: IndexedRun, mask: Mask, at: number): boolean {
    let isAny = false;
    const { parts } = this;
    for (let i = 0; i < parts.length; i++) if (parts[i].mark(rows, mask, at)) isAny = true;
    return isAny;
  }
}

/** Its `at` is always 0. The rows that `unless` marks are left out. */
export class AllMarker implements Marker {
  constructor(
    private readonly parts: Marker[],
    private readonly unless?: Marker,
    /** Only if no part can throw, since the order would then decide which error comes. */
    private readonly mayReorder = false,
  ) {}

  skip(rows: IndexedRun): number {
    let passed = 0;
    for (const part of this.parts)
      if (passed < rows.count) passed += part.skip?.(indexedRestOf(rows, passed)) ?? 0;
    return passed;
  }

  mark(rows: IndexedRun, mask: Mask): boolean {
    const { parts, unless } = this;
    const left = takeMask();
    let isAny = parts[0].mark(rows, left, 0);
    let last = 0;
    while (isAny && last + 1 < parts.length) isAny = narrow(left, parts[++last], rows, 0);
    if (!isAny && this.mayReorder) {
      // The part that ruled out the last of these rows may rule out the next block by itself.
      const strictest = parts[last];
      parts[last] = parts[0];
      parts[0] = strictest;
    }
    if (isAny && unless !== undefined) isAny = narrow(left, unless, rows, -1);
    for (let i = isAny ? wordsFor(rows.count) - 1 : -1; i >= 0; i--) {
      mask[i] |= left[i];
      left[i] = 0;
    }
    giveBack(left);
    return isAny;
  }
}

/** Keeps the rows that the part marks, or with a `flip` of -1 the others. Returns whether one is left. */
function narrow(left: Mask, part: Marker, rows: IndexedRun, flip: number): boolean {
  const marked = takeMask();
  if (!part.mark(rows, marked, 0)) {
    giveBack(marked);
    if (flip === 0) clearMask(left, rows.count);
    return flip !== 0;
  }
  let union = 0;
  for (let i = wordsFor(rows.count) - 1; i >= 0; i--) {
    const word = left[i] & (marked[i] ^ flip);
    left[i] = word;
    marked[i] = 0;
    union |= word;
  }
  giveBack(marked);
  return union !== 0;
}

/** Marks a row where its part marks the one before, which may lie outside the range. */
export class PreviousMarker implements Marker {
  constructor(
    private readonly part: Marker,
    /** Of the axis, whose first row has none before it. */
    private readonly length: number,
    /** In a stream: what the part said of the last row of the chunk before. */
    private readonly atStart: boolean,
  ) {}

  mark({ offset, stride, count, index, step }: IndexedRun, mask: Mask, at: number): boolean {
    const rising = step > 0;
    const lowest = rising ? index : stepped(index, count - 1, step);
    const hasFirst = Math.floor(lowest / Math.abs(step)) % this.length === 0;
    const skipped = hasFirst && rising ? 1 : 0;
    const shift = rising ? skipped - 1 : 1;
    const before = {
      offset: stepped(offset, shift, stride),
      stride,
      count: hasFirst ? count - 1 : count,
      index: stepped(index, shift, step),
      step,
    };
    const isAny = before.count > 0 && this.part.mark(before, mask, at + skipped);
    if (!hasFirst || !this.atStart) return isAny;
    setBit(mask, at);
    return true;
  }
}
