// Paces the asynchronous searches, so that together they never hold the event loop for long.
//
// A search runs in short slices, and each slice's time is charged to a budget that all searches
// share. Once the budget of this turn of the loop is spent, searches queue for a later turn. No
// pointer is held across a turn, so a buffer may be transferred, shrunk or dropped at any time.
import { nextTurn, now } from './event-loop';
import { throwIfAborted } from './signal';

// All times are in milliseconds. This is the budget of one turn. A larger one scans faster, and
// delays other work more.
const TURN = 0.5;
/** The time that one slice should take. */
const SLICE = 0.25;
/**
 * A separate budget for the first slices of new searches, so that an early match need not queue
 * behind long ones.
 */
const OPENINGS = 0.25;
/** What a step is charged that is too short to time, such as reading an empty chunk. */
const STEP = 0.001;
/** If a requested turn has not come after this long, it may have been lost, and is requested again. */
const OVERDUE = 100;

let spent = 0;
let spentOnOpenings = 0;
const waiting: (() => void)[] = [];
/** When the pending turn was requested. */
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

/**
 * Paces one search. It sizes the slices by the clock, since an element may cost anything from one
 * bit to a callback.
 */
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

  /**
   * Charges a step that is too short to time, so that an endless series of them also gives the loop
   * its turns.
   */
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
