import { rangeError, valueError } from '../base/errors';
import { roomOnHeap } from '../base/memory';
import type { Path } from './criterion';

const MOST_LEVELS = 32;
/** Where parts are used again, a few lines can stand for billions of them. */
const MOST_WITH_REUSE = 10_000;
/** On the heap, for a part and all that it becomes. */
const PART_BYTES = 500;

// A small condition needs no record of what it has met. One that is too large or deep goes on from there.
const UNRECORDED_PARTS = 64;
const UNRECORDED_LEVELS = 4;

/** Refuses a condition that is cyclic, too deep or too large, as it is parsed. */
export class TreeSize {
  private levels = 0;
  private parts = 0;
  /** The lists of parts that are being read. */
  private open: Set<unknown> | undefined;
  private met: Set<unknown> | undefined;
  private hasReuse = false;

  enter(list: unknown, path: Path): void {
    this.meet(list);
    if (++this.levels <= UNRECORDED_LEVELS) return;
    this.open ??= new Set();
    if (this.open.has(list))
      throw valueError(`a condition must not contain itself, but does at ${path}`);
    this.open.add(list);
    if (this.levels > MOST_LEVELS) {
      throw rangeError(
        `a condition must be nested ${MOST_LEVELS} levels deep or fewer, but is deeper at ${path}`,
      );
    }
  }

  leave(list: unknown): void {
    this.levels--;
    this.open?.delete(list);
  }

  count(part: unknown, path: Path): void {
    const parts = ++this.parts;
    if (typeof part === 'object') this.meet(part);
    if (parts <= MOST_WITH_REUSE) return;
    if (this.hasReuse) {
      throw rangeError(
        `a condition that reuses its parts must expand to ${MOST_WITH_REUSE} or fewer, but has more at ${path}`,
      );
    }
    if (parts > 2 ** 20 || (parts % 1024 === 0 && roomOnHeap(parts, PART_BYTES) < parts)) {
      throw rangeError(
        `a condition must have at most 2^20 parts, and fit the heap, but has too many at ${path}`,
      );
    }
  }

  private meet(object: unknown): void {
    if (this.parts <= UNRECORDED_PARTS) return;
    this.met ??= new Set();
    this.hasReuse ||= this.met.has(object);
    this.met.add(object);
  }
}
