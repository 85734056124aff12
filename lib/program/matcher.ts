// Searches with a condition's tree, a block of rows at a time. Blocks start small and grow, so that
// an early match is cheap and a long search is spent in the kernels.

import { clearMask, giveBack, MASK_BITS, type Mask, takeMask, trailingZeros } from '../base/mask';
import { Form } from '../conditions/opcodes';
import { type IndexedRun, indexedRestOf } from '../geometry/run';
import { checkStillThere, type NamedInput } from '../input/named-input';
import { Pace, type Source } from '../sources/source';
import { GATE_BITS, type Gate, Verdict } from './gates';
import type { Marker } from './markers';
import type { Stretches } from './stretches';

const FIRST_BLOCK = 16;
const LOOK_AHEAD = 256;
const GROWTH = 64;

/** The arrays beside the searched one, as a list that is cheap to add to. */
export type Others = { readonly input: NamedInput; readonly rest: Others } | undefined;

/** What a Matcher needs to know of the tree, besides its root. */
export interface TreeFacts {
  readonly searched: Source;
  readonly others: Others;
  readonly callbacks: number;
  /** That of the slowest. */
  readonly paceOfStores: Pace;
  /** How many passes over a block it takes. */
  readonly leaves: number;
  /** Whether a row's answer may depend on more than its own element. */
  readonly needsRepeats: boolean;
}

/** Takes the index in the run of a match, and returns whether to go on. */
type Visit = (index: number) => boolean;

const STOP: Visit = () => false;

export class Matcher {
  readonly form = Form.Matcher;
  readonly needsRepeats: boolean;
  /** How far past its start a stretch is found. */
  readonly lag: number;
  private block = FIRST_BLOCK;

  constructor(
    private readonly root: Marker | Gate,
    private readonly facts: TreeFacts,
    private readonly stretches: Stretches | undefined,
  ) {
    this.needsRepeats = facts.needsRepeats;
    this.lag = stretches ? stretches.length - 1 : 0;
  }

  get pace(): Pace {
    return this.facts.callbacks > 0 ? Pace.Callbacks : this.facts.paceOfStores;
  }

  get leaves(): number {
    return this.facts.leaves;
  }

  checkIntact(): void {
    this.facts.searched.checkIntact();
    for (let other = this.facts.others; other; other = other.rest) checkStillThere(other.input);
  }

  /** For a run that does not go on from the one before. */
  restart(): void {
    this.stretches?.completes(false);
  }

  /** Visits the matches, and returns the index at which that stopped it, or -1. */
  scan(run: IndexedRun, visit = STOP): number {
    const { root } = this;
    const gate = this.facts.callbacks > 0 ? (root as Gate) : undefined;
    let most = gate ? GATE_BITS : MASK_BITS;
    for (let from = 0, lastHit = 0; from < run.count; ) {
      const rows = indexedRestOf(run, from, Math.min(this.block, most));
      const mask = takeMask();
      let isAny = true;
      try {
        if (gate) gate.load(rows);
        else isAny = (root as Marker).mark(rows, mask, 0);
      } catch (error) {
        this.checkIntact();
        // A wrong element counts only if the search reaches it, so close in on it.
        if (rows.count === 1) throw error;
        most = rows.count >> 1;
        continue;
      }
      let stop = -1;
      if (gate) stop = this.visitRows(gate, rows.count, from, visit);
      else if (isAny) stop = this.visitMask(mask, rows.count, from, visit);
      else this.restart();
      giveBack(mask);
      if (stop >= 0) return stop;
      from += rows.count;
      if (isAny) lastHit = from;
      // The look ahead is bounded, since one part's search may be cut short by another's match.
      else if (from < run.count)
        from +=
          (root as Marker).skip?.(indexedRestOf(run, from, LOOK_AHEAD * (from - lastHit))) ?? 0;
      this.block = Math.min(this.block * GROWTH, MASK_BITS);
    }
    return -1;
  }

  /** Clears the mask too. */
  private visitMask(mask: Mask, count: number, from: number, visit: Visit): number {
    const { stretches } = this;
    for (let i = 0, bit = 0; bit < count; i++, bit += 32) {
      let word = mask[i];
      mask[i] = 0;
      if (stretches !== undefined) word = stretches.completions(word, Math.min(count - bit, 32));
      for (; word !== 0; word &= word - 1) {
        const index = from + bit + trailingZeros(word);
        if (visit(index)) continue;
        clearMask(mask, count);
        return index;
      }
    }
    return -1;
  }

  private visitRows(gate: Gate, count: number, from: number, visit: Visit): number {
    const { stretches } = this;
    try {
      for (let bit = 0; bit < count; bit++) {
        const verdict = gate.verdict(bit);
        const isMatch = verdict === Verdict.Open ? gate.settle(bit) : verdict === Verdict.Yes;
        if ((stretches ? stretches.completes(isMatch) : isMatch) && !visit(from + bit))
          return from + bit;
      }
    } catch (error) {
      this.checkIntact();
      throw error;
    }
    return -1;
  }
}
