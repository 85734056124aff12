// Passes over the blocks of a summary that cannot match.

import { asIndex } from '../base/checks';
import { type Key, Kind } from '../base/kinds';
import { between, type Comparison, NONZERO } from '../conditions/comparison';
import { sidesOf } from '../conditions/limit';
import { negates, Op } from '../conditions/opcodes';
import { type Run, restOf, stepped } from '../geometry/run';
import { FAN_OUT } from './bounds';
import type { Source } from './source';
import type { Summary } from './summary';

/** Finds the entries that may hold a match of one comparison. */
export class Skipper {
  /** Of the highs and of the lows: for an interval both must hold, and for its opposite either. */
  private readonly ofHighs: Comparison | undefined;
  private readonly ofLows: Comparison | undefined;
  private readonly isOpposite: boolean;
  private readonly nans: Source | undefined;

  constructor(
    private readonly summary: Summary,
    { op, limit, upper }: Comparison,
  ) {
    const test = (how: Op, bound: Key) => between(how, bound, bound, Kind.Number);
    this.isOpposite = negates(op);
    if (this.isOpposite) {
      // Every number differs from NaN.
      this.ofHighs =
        op === Op.NotEqual && Number.isNaN(limit) ? test(op, limit) : test(Op.Greater, upper);
      this.ofLows = test(Op.Less, limit);
      this.nans = op === Op.Outside ? undefined : summary.nans;
    } else if (op === Op.Equal || op >= Op.Range) {
      const [low, high] = sidesOf(op);
      this.ofHighs = test(low, limit);
      this.ofLows = test(high, upper);
    } else if (op > Op.Equal) this.ofHighs = test(op, limit);
    else this.ofLows = test(op, limit);
  }

  /**
   * The first index from `from` to `last`, both included, whose block may match; or -1. It goes up a
   * level from each block with no candidate, and down into each candidate.
   */
  next(from: number, last: number, step: number): number {
    const { counts, starts } = this.summary;
    let level = 1;
    let size = FAN_OUT;
    for (let at = Math.floor(from / size); level < counts.length; ) {
      const end = Math.floor(last / size);
      if ((end - at) * step < 0) break;
      const inBlock = at % FAN_OUT;
      const count = Math.min(step > 0 ? FAN_OUT - inBlock : inBlock + 1, Math.abs(end - at) + 1);
      const found = this.firstIn({
        offset: asIndex(starts[level] + at),
        stride: step,
        count: asIndex(count),
      });
      if (found < 0) {
        at = Math.floor(at / FAN_OUT) + step;
        level++;
        size *= FAN_OUT;
        continue;
      }
      at = stepped(at, found, step) * FAN_OUT + (step > 0 ? 0 : FAN_OUT - 1);
      if (--level === 0) return asIndex(step > 0 ? Math.max(at, from) : Math.min(at, from));
      size /= FAN_OUT;
    }
    return -1;
  }

  private firstIn(entries: Run): number {
    const { ofHighs, ofLows, nans } = this;
    const { highs, lows } = this.summary;
    if (ofLows === undefined) return highs.find(ofHighs as Comparison, entries);
    if (ofHighs === undefined) return lows.find(ofLows, entries);
    if (this.isOpposite) {
      const found = [
        highs.find(ofHighs, entries),
        lows.find(ofLows, entries),
        nans?.find(NONZERO, entries) ?? -1,
      ];
      return found.reduce((first, index) =>
        first < 0 || (index >= 0 && index < first) ? index : first,
      );
    }
    for (let from = 0; ; ) {
      const high = highs.find(ofHighs, restOf(entries, from));
      const low = high < 0 ? -1 : lows.find(ofLows, restOf(entries, from + high));
      if (low <= 0) return low < 0 ? -1 : from + high;
      from += high + low;
    }
  }
}
