import { asIndex } from '../base/checks';
import { type Key, Kind, type Numeric } from '../base/kinds';
import type { Mask } from '../base/mask';
import type { Closest } from '../conditions/closest';
import type { Comparison } from '../conditions/comparison';
import { beats, type Goal } from '../conditions/goal';
import { positionIn, type Run } from '../geometry/run';
import { type Members, type Output, type Share, Source } from './source';

/** The share of a run, from its element `from` on, in a source of the positions from `start` on. */
export function shareIn(
  source: Source,
  start: number,
  length: number,
  run: Run,
  from: number,
): Share {
  const { stride } = run;
  const offset = asIndex(positionIn(run, from) - start);
  const room = Math.ceil((stride < 0 ? offset + 1 : length - offset) / Math.abs(stride));
  return { source, offset, stride, count: Math.min(room, run.count - from) };
}

/** How much to copy into a tile: as much as is done, so that an early match wastes little. */
export function tileLength(run: Run, done: number, least: number, most: number): number {
  return Math.min(Math.max(done, least), most, run.count - done);
}

/** A source that hands each part of a run to another: a chunk, a row, or a tile that it copies. */
export abstract class PiecewiseSource extends Source {
  /**
   * The next part of the run, from its element `from` on. It is not empty, and is good until the
   * next is asked for. Throws if it cannot hold elements of this kind.
   */
  protected abstract shareOf(run: Run, from: number, kind: Kind): Share;

  value(position: number): unknown {
    const { source, offset } = this.shareOf({ offset: position, stride: 1, count: 1 }, 0, Kind.Any);
    return source.value(offset);
  }

  key(position: number, kind: Kind): Key | undefined {
    const { source, offset } = this.shareOf({ offset: position, stride: 1, count: 1 }, 0, kind);
    return source.key(offset, kind);
  }

  override find(comparison: Comparison, run: Run): number {
    for (let from = 0; from < run.count; ) {
      const share = this.shareOf(run, from, comparison.kind);
      const index = share.source.find(comparison, share);
      if (index >= 0) return from + index;
      from += share.count;
    }
    return -1;
  }

  override collect(comparison: Comparison, run: Run, { data, at }: Output, most: number): number {
    let found = 0;
    for (let from = 0; from < run.count && found < most; ) {
      const share = this.shareOf(run, from, comparison.kind);
      const out = { data, at: at + found };
      const end = found + share.source.collect(comparison, share, out, most - found);
      for (; found < end; found++) data[at + found] += from;
      from += share.count;
    }
    return found;
  }

  override mark(comparison: Comparison, run: Run, mask: Mask, at: number): boolean {
    let isAny = false;
    for (let from = 0; from < run.count; ) {
      const share = this.shareOf(run, from, comparison.kind);
      if (share.source.mark(comparison, share, mask, at + from)) isAny = true;
      from += share.count;
    }
    return isAny;
  }

  override markMembers(set: Members, wanted: boolean, run: Run, mask: Mask, at: number): boolean {
    let isAny = false;
    for (let from = 0; from < run.count; ) {
      const share = this.shareOf(run, from, set.kind);
      if (share.source.markMembers(set, wanted, share, mask, at + from)) isAny = true;
      from += share.count;
    }
    return isAny;
  }

  override extreme(goal: Goal, run: Run, kind: Kind): number {
    let record: Key | undefined;
    let holder = -1;
    for (let from = 0; from < run.count && !Number.isNaN(record); ) {
      const share = this.shareOf(run, from, kind);
      const { source } = share;
      const index = source.extreme(goal, share, kind);
      const key = index < 0 ? undefined : source.key(positionIn(share, index), kind);
      if (key !== undefined && beats(key, record, goal)) {
        record = key;
        holder = from + index;
      }
      from += share.count;
    }
    return holder;
  }

  override neighbours(target: Numeric, run: Run, kind: Kind, closest: Closest): number {
    for (let from = 0; from < run.count; ) {
      const share = this.shareOf(run, from, kind);
      share.source.neighbours(target, share, kind, closest);
      from += share.count;
    }
    return -1;
  }
}
