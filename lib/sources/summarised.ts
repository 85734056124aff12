import { asIndex } from '../base/checks';
import type { ElementType } from '../base/element-types';
import { type Domain, type Key, Kind } from '../base/kinds';
import type { Mask } from '../base/mask';
import { between, type Comparison, sameAs } from '../conditions/comparison';
import { beats, type Goal } from '../conditions/goal';
import { Op } from '../conditions/opcodes';
import { type IndexedRun, positionIn, type Run, restOf } from '../geometry/run';
import { FAN_OUT } from './bounds';
import { PiecewiseSource } from './piecewise';
import { Skipper } from './skipping';
import type { Output, Pace, Share, Source } from './source';
import { LEAST_SUMMARISED, type Summary } from './summary';

/** The type of a summary's entries for this source; or undefined if none would be small enough. */
export function summaryTypeOf({ source, stride, count }: Share): ElementType | undefined {
  return count >= LEAST_SUMMARISED && stride !== 0 ? source.summaryType : undefined;
}

// After a match, more are likely, so this many elements are read whole.
const CROWD = 2048;

/**
 * A line of another source, by index, with a summary to skip by. The summary only ever rules blocks
 * out: each answer comes from the data.
 */
export class SummarisedSource extends PiecewiseSource {
  readonly domain: Domain;

  constructor(
    readonly line: Share,
    readonly summary: Summary,
  ) {
    super();
    this.domain = line.source.domain;
  }

  override get pace(): Pace {
    return this.line.source.pace;
  }

  protected shareOf(run: Run, from: number, _kind?: Kind, most = run.count): Share {
    const { line } = this;
    const offset = positionIn(line, positionIn(run, from));
    return {
      source: line.source,
      offset,
      stride: run.stride * line.stride,
      count: Math.min(run.count - from, most),
    };
  }

  override ownerOf(run: Run, from: number): Share {
    return this.line.source.ownerOf(this.shareOf(run, from), 0);
  }

  checkIntact(): void {
    this.line.source.checkIntact();
  }

  private skips({ stride, count }: Run): boolean {
    return count > 2 * FAN_OUT && (stride === 1 || stride === -1);
  }

  override find(comparison: Comparison, run: Run): number {
    if (comparison.nulls || !this.skips(run)) return super.find(comparison, run);
    // The search may end without a look at the data.
    this.key(run.offset, Kind.Number);
    this.checkIntact();
    const { offset, stride, count } = run;
    const skipper = new Skipper(this.summary, comparison);
    const last = positionIn(run, count - 1);
    let span = FAN_OUT;
    for (let from = 0; from < count; from += span) {
      const candidate = skipper.next(positionIn(run, from), last, stride);
      if (candidate < 0) break;
      const gap = Math.abs(candidate - offset) - from;
      // Where the summary rules nothing out, it is asked ever less often.
      span = from > 0 && gap < span ? span * 4 : FAN_OUT;
      from += gap;
      const share = this.shareOf(run, from, undefined, span);
      const index = share.source.find(comparison, share);
      if (index >= 0) return from + index;
    }
    return -1;
  }

  override collect(comparison: Comparison, run: Run, { data, at }: Output, most: number): number {
    let found = 0;
    for (let from = 0; from < run.count && found < most; from += CROWD) {
      const gap = this.find(comparison, restOf(run, from));
      if (gap < 0) break;
      from += gap;
      const end =
        found +
        super.collect(comparison, restOf(run, from, CROWD), { data, at: at + found }, most - found);
      for (; found < end; found++) data[at + found] += from;
    }
    return found;
  }

  override mark(comparison: Comparison, run: Run, mask: Mask, at: number): boolean {
    const gap = this.skips(run) ? this.find(comparison, run) : 0;
    return gap >= 0 && super.mark(comparison, restOf(run, gap), mask, at + gap);
  }

  override extreme(goal: Goal, run: Run, kind: Kind): number {
    if (!this.skips(run)) return super.extreme(goal, run, kind);
    const nan = goal.nanWins && this.domain === 'float' ? this.find(sameAs(NaN, kind), run) : -1;
    if (nan >= 0) return nan;
    const low = Math.min(run.offset, positionIn(run, run.count - 1));
    const best = this.bestBound(goal.greatest, low, low + run.count);
    const op = goal.greatest ? Op.AtLeast : Op.AtMost;
    const index = best === undefined ? -1 : this.find(between(op, best, best, kind), run);
    // The bound may be out of date, or rounded.
    return index >= 0 ? index : super.extreme(goal, run, kind);
  }

  /** From the ends of the range at each level, and all that is left of it at the last. */
  private bestBound(greatest: boolean, start: number, end: number): Key | undefined {
    const { starts, counts, highs, lows } = this.summary;
    const goal = { greatest, nanWins: false };
    let best: Key | undefined;
    const offer = (level: number, from: number, to: number) => {
      if (from >= to) return;
      const entries = {
        offset: asIndex(starts[level] + from),
        stride: 1,
        count: asIndex(to - from),
      };
      const run = level === 0 ? this.shareOf(entries, 0) : entries;
      const source = level === 0 ? this.line.source : greatest ? highs : lows;
      const index = source.extreme(goal, run, Kind.Number);
      const key = index < 0 ? undefined : source.key(positionIn(run, index), Kind.Number);
      if (key !== undefined && beats(key, best, goal)) best = key;
    };
    for (let level = 0, from = start, to = end; ; level++) {
      const inner = Math.ceil(from / FAN_OUT);
      const outer = Math.floor(to / FAN_OUT);
      if (inner >= outer || level === counts.length - 1) {
        offer(level, from, to);
        return best;
      }
      offer(level, from, inner * FAN_OUT);
      offer(level, outer * FAN_OUT, to);
      from = inner;
      to = outer;
    }
  }

  override countBelow(limit: Key, orAt: boolean, run: Run, kind: Kind): number {
    return this.line.source.countBelow(limit, orAt, this.shareOf(run, 0), kind);
  }

  override bisectEach(
    op: Op,
    run: IndexedRun,
    limits: Source,
    limitRun: Run,
    out: Output,
  ): boolean {
    return this.line.source.bisectEach?.(op, this.inData(run), limits, limitRun, out) ?? false;
  }

  override join(run: IndexedRun, needles: Source, needleRun: Run, out: Output): boolean {
    return this.line.source.join?.(this.inData(run), needles, needleRun, out) ?? false;
  }

  private inData(run: IndexedRun): IndexedRun {
    const { offset, stride, count } = this.shareOf(run, 0);
    return { offset, stride, count, index: run.index, step: run.step };
  }
}
