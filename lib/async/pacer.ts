// Scans in short slices between turns of the event loop. No pointer is held across a turn, so a
// buffer may be transferred, shrunk or dropped at any time.
import { isObject } from '../base/checks';
import { mustBe, typeError } from '../base/errors';

/** Milliseconds of work between turns, and the most that one slice should take. */
const TURN = 0.5;
const SLICE = 0.25;

// All scans share one slot in each turn, so that many at once hold the loop no longer than one.
const waiting: (() => void)[] = [];

function wakeNext(): void {
  waiting.shift()?.();
  if (waiting.length > 0) setImmediate(wakeNext);
}

export function toSignal(signal: unknown): AbortSignal | undefined {
  if (signal === undefined) return undefined;
  if (
    isObject(signal) &&
    typeof signal.aborted === 'boolean' &&
    typeof signal.addEventListener === 'function'
  ) {
    return signal as unknown as AbortSignal;
  }
  throw typeError(mustBe('options.signal', 'an AbortSignal', signal));
}

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw signal.reason;
}

/** Sizes the slices by the clock, since an element may cost anything from a bit to a callback. */
export class Pacer {
  private size = 0;
  private done = 0;
  private sliceStart = performance.now();
  private turnStart = this.sliceStart;

  constructor(readonly signal: AbortSignal | undefined) {}

  /** How many more elements belong to this slice. The first slice has `firstSize`. */
  room(firstSize: number): number {
    this.size ||= firstSize;
    return this.size - this.done;
  }

  /** Counts elements as scanned, and returns whether the event loop is due its turn. */
  advance(count: number): boolean {
    this.done += count;
    if (this.done < this.size) return false;
    const now = performance.now();
    const elapsed = now - this.sliceStart;
    if (elapsed < SLICE / 2) this.size = Math.min(this.size * 2, 2 ** 21);
    else if (elapsed > SLICE * 2) this.size = Math.ceil(this.size / 2);
    this.done = 0;
    this.sliceStart = now;
    return this.isDue(now);
  }

  isDue(now = performance.now()): boolean {
    return now - this.turnStart >= TURN;
  }

  async giveTurn(): Promise<void> {
    await new Promise<void>((resume) => {
      if (waiting.push(resume) === 1) setImmediate(wakeNext);
    });
    throwIfAborted(this.signal);
    this.turnStart = performance.now();
    this.sliceStart = this.turnStart;
  }
}
