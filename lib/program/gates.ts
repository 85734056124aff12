// The parts of a condition's tree that hold a predicate. They are settled row by row, so that a
// predicate is called only where the masks of the other parts leave the answer open.

import { clearMask, hasBit } from '../base/mask';
import { type Callback, isYes } from '../conditions/comparison';
import { type IndexedRun, indexIn, positionIn, type Run } from '../geometry/run';
import type { Marker, Subject } from './markers';

export enum Verdict {
  No,
  Yes,
  Open,
}

/** `bit` is a row's place in the block that was loaded. */
export interface Gate {
  load(rows: IndexedRun): void;
  /** What is known with no call of a predicate. */
  verdict(bit: number): Verdict;
  /** For a row whose verdict is Open. */
  settle(bit: number): boolean;
}

/** A block is short, since each part keeps a mask. */
export const GATE_BITS = 256;

export class MaskGate implements Gate {
  private readonly mask = new Int32Array(GATE_BITS / 32);

  constructor(private readonly marker: Marker) {}

  load(rows: IndexedRun): void {
    clearMask(this.mask, GATE_BITS);
    this.marker.mark(rows, this.mask, 0);
  }

  verdict(bit: number): Verdict {
    return hasBit(this.mask, bit) ? Verdict.Yes : Verdict.No;
  }

  settle(bit: number): boolean {
    return hasBit(this.mask, bit);
  }
}

export class CallbackGate implements Gate {
  private rows!: IndexedRun;
  private run!: Run;

  constructor(
    private readonly subject: Subject,
    private readonly callback: Callback,
    /** In a stream: the index of the chunk's first row. */
    private readonly base: number,
  ) {}

  load(rows: IndexedRun): void {
    this.rows = rows;
    this.run = this.subject.runOf(rows);
  }

  verdict(): Verdict {
    return Verdict.Open;
  }

  settle(bit: number): boolean {
    const { callback } = this;
    const value = this.subject.source.value(positionIn(this.run, bit));
    return value !== undefined && isYes(callback(value, this.base + indexIn(this.rows, bit)));
  }
}

export class GroupGate implements Gate {
  constructor(
    private readonly parts: readonly Gate[],
    /** The verdict with which one part decides for all: Yes for `any`, and No for `all`. */
    private readonly decisive: Verdict,
  ) {}

  load(rows: IndexedRun): void {
    for (const part of this.parts) part.load(rows);
  }

  verdict(bit: number): Verdict {
    let verdict = this.decisive === Verdict.Yes ? Verdict.No : Verdict.Yes;
    for (const part of this.parts) {
      const own = part.verdict(bit);
      if (own === this.decisive) return own;
      if (own === Verdict.Open) verdict = own;
    }
    return verdict;
  }

  settle(bit: number): boolean {
    const decisive = this.decisive === Verdict.Yes;
    for (const part of this.parts) {
      if (part.verdict(bit) === Verdict.Open && part.settle(bit) === decisive) return decisive;
    }
    return !decisive;
  }
}

export function isGate(node: Marker | Gate): node is Gate {
  return (node as Gate).verdict !== undefined;
}
