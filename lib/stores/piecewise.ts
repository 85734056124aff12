import { type Key, Kind, type Numeric } from '../base/kinds';
import type { Comparison } from '../conditions/comparison';
import type { Run } from '../geometry/run';
import { beats, type Goal, type Output, Store } from './store';

/** A store whose position 0 is position `start` of a larger one. */
export interface Piece {
  readonly store: Store;
  readonly start: number;
  readonly length: number;
}

/** Several stores end to end. It hands each of them its share of a run. */
export abstract class PiecewiseStore extends Store {
  /** The piece that holds a position. Throws if it cannot hold elements of this kind. */
  protected abstract pieceAt(position: number, kind: Kind): Piece;

  value(position: number): unknown {
    const { store, start } = this.pieceAt(position, Kind.Any);
    return store.value(position - start);
  }

  key(position: number, kind: Kind): Key | undefined {
    const { store, start } = this.pieceAt(position, kind);
    return store.key(position - start, kind);
  }

  /** Calls `visit` with each share, and the index in `run` at which it begins, until it returns true. */
  protected eachShare(
    { offset, stride, count }: Run,
    kind: Kind,
    visit: (store: Store, share: Run, from: number) => boolean,
  ): void {
    for (let from = 0; from < count; ) {
      const position = offset + from * stride;
      const { store, start, length } = this.pieceAt(position, kind);
      const room = stride < 0 ? position - start + 1 : start + length - position;
      const share = {
        offset: position - start,
        stride,
        count: Math.min(Math.ceil(room / Math.abs(stride)), count - from),
      };
      if (visit(store, share, from)) return;
      from += share.count;
    }
  }

  override find(comparison: Comparison, run: Run): number {
    let found = -1;
    this.eachShare(run, comparison.kind, (store, share, from) => {
      const index = store.find(comparison, share);
      if (index >= 0) found = from + index;
      return index >= 0;
    });
    return found;
  }

  override collect(comparison: Comparison, run: Run, { data, at }: Output, most: number): number {
    let found = 0;
    this.eachShare(run, comparison.kind, (store, share, from) => {
      const end = found + store.collect(comparison, share, { data, at: at + found }, most - found);
      for (; found < end; found++) data[at + found] += from;
      return found === most;
    });
    return found;
  }

  override extreme(goal: Goal, run: Run, kind: Kind): number {
    let record: Key | undefined;
    let holder = -1;
    this.eachShare(run, kind, (store, share, from) => {
      const index = store.extreme(goal, share, kind);
      const key = index < 0 ? undefined : store.key(share.offset + index * share.stride, kind);
      if (key !== undefined && beats(key, record, goal)) {
        record = key;
        holder = from + index;
      }
      return Number.isNaN(record);
    });
    return holder;
  }

  override neighbours(target: Numeric, run: Run, kind: Kind, offer: (key: Numeric) => void): void {
    this.eachShare(run, kind, (store, share) => {
      store.neighbours(target, share, kind, offer);
      return false;
    });
  }
}
