import { rangeError, valueError } from '../base/errors';
import { roomOnHeap } from '../base/heap';
import type { Path } from './criterion';

const MOST_LEVELS = 32;
/**
 * By reusing part objects, a few lines of code can describe billions of parts. Such a condition
 * gets a lower limit.
 */
const MOST_WITH_REUSE = 10_000;
/** The heap that one part needs, with everything that it is compiled into. */
const PART_BYTES = 500;

/** Refuses a condition that is cyclic, too deep or too large, as it is parsed. */
export class TreeSize {
  private parts = 0;
  /** The lists of parts that are being read. */
  private readonly open: unknown[] = [];
  /** Every list of parts, and every part that is an object, that has been read so far. */
  private readonly met: unknown[] = [];
  private distinct: Set<unknown> | undefined;

  enter(list: unknown, path: Path): void {
    if (this.open.includes(list)) {
      throw valueError(`a condition must not contain itself, but does at ${path}`);
    }
    if (this.open.push(list) > MOST_LEVELS) {
      throw rangeError(
        `a condition must be nested ${MOST_LEVELS} levels deep or fewer, but is deeper at ${path}`,
      );
    }
    this.met.push(list);
  }

  leave(): void {
    this.open.pop();
  }

  count(part: unknown, path: Path): void {
    const parts = ++this.parts;
    if (typeof part === 'object') this.met.push(part);
    if (parts <= MOST_WITH_REUSE) return;
    if (this.hasReuse()) {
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

  private hasReuse(): boolean {
    this.distinct ??= new Set();
    const { met, distinct } = this;
    for (let i = distinct.size; i < met.length; i++) distinct.add(met[i]);
    return distinct.size < met.length;
  }
}
