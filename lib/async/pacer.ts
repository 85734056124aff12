// Scans in short slices between turns of the event loop. No pointer is held across a turn, so a
// buffer may be transferred, shrunk or dropped at any time.
import { nextTurn, now } from './event-loop';
import { throwIfAborted } from './signal';

// In milliseconds. All scans share the work of a turn, so that many hold the loop no longer than one.
const TURN = 0.5;
const SLICE = 0.25;
/** For the first slices of new scans, so that an early match need not queue behind long ones. */
const OPENINGS = 0.25;
const STEP = 0.001;
/** A wake-up that is so late may have been lost. */
const OVERDUE = 100;

let spent = 0;
let spentOnOpenings = 0;
const waiting: (() => void)[] = [];
/** When the wake-up that is under way was asked for. */
let askedAt: number | undefined;

function askForTurn(): void {
  const time = now();
  if (askedAt !== undefined && time - askedAt < OVERDUE) return;
  askedAt = time;
  nextTurn().then(() => {
    askedAt = undefined;
    spent = 0;
    spentOnOpenings = 0;
    waiting.shift()?.();
    if (waiting.length > 0) askForTurn();
  });
}

/** The sizes of a scan's slices, in elements. */
export interface SliceSizes {
  readonly first: number;
  readonly most: number;
}

/** Sizes the slices by the clock, since an element may cost anything from a bit to a callback. */
export class Pacer {
  private size = 0;
  private isOpening = true;
  private sliceStart = 0;

  constructor(readonly signal: AbortSignal | undefined) {}

  /** Whether the event loop must have a turn before the next slice. */
  isDue(): boolean {
    return this.isOpening ? spentOnOpenings >= OPENINGS : spent >= TURN;
  }

  async giveTurn(): Promise<void> {
    await new Promise<void>((resume) => {
      waiting.push(resume);
      askForTurn();
    });
    this.isOpening = false;
    throwIfAborted(this.signal);
  }

  /** Returns how many elements the slice may have. */
  startSlice({ first, most }: SliceSizes): number {
    this.size = Math.min(this.size || first, most);
    this.sliceStart = now();
    return this.size;
  }

  /** For work between slices that is too slight to time, so that an endless round of it gives way too. */
  chargeStep(): void {
    this.isOpening = false;
    spent += STEP;
    if (this.isDue()) askForTurn();
  }

  /** Charges the slice to this turn, and sizes the next. */
  endSlice(count: number): void {
    const elapsed = now() - this.sliceStart;
    if (elapsed > SLICE * 2) this.size = Math.ceil((count * SLICE) / elapsed) || 1;
    else if (elapsed < SLICE / 2 && count === this.size) this.size *= 2;
    if (this.isOpening) spentOnOpenings += elapsed;
    else spent += elapsed;
    if (this.isDue()) askForTurn();
    this.isOpening &&= spentOnOpenings < OPENINGS / 2;
  }
}
