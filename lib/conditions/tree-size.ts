import { rangeError, valueError } from '../base/errors';
import { roomOnHeap } from '../base/memory';
import type { Path } from './criterion';

const MOST_LEVELS = 32;
/** Where parts are used again, a few lines can stand for billions of them. */
const MOST_WITH_REUSE = 10_000;
/** On the heap, for a part and all that it becomes. */
const PART_BYTES = 500;

/** Refuses a condition that is cyclic, too deep or too large, as it is parsed. */
export class TreeSize {
  /** The lists of parts that are being read, the outermost first. */
  private readonly open: unknown[] = [];
  /** The objects that were met, until there are enough to be worth a Set. */
  private readonly met: unknown[] = [];
  private distinct: Set<unknown> | undefined;
  private objects = 0;
  private parts = 0;

  enter(list: unknown, path: Path): void {
    if (this.open.includes(list)) throw valueError(`${path} must not contain itself, but does`);
    if (this.open.push(list) > MOST_LEVELS) {
      throw rangeError(`${path} must be nested ${MOST_LEVELS} levels deep or fewer, but is deeper`);
    }
    this.meet(list);
  }

  leave(): void {
    this.open.pop();
  }

  count(part: unknown, path: Path): void {
    if (typeof part === 'object') this.meet(part);
    if (++this.parts <= MOST_WITH_REUSE) return;
    this.distinct ??= new Set(this.met);
    if (this.distinct.size < this.objects) {
      throw rangeError(
        `a condition that reuses its parts must expand to ${MOST_WITH_REUSE} or fewer, but has more at ${path}`,
      );
    }
    const { parts } = this;
    if (parts > 2 ** 20 || (parts % 1024 === 0 && roomOnHeap(parts, PART_BYTES) < parts)) {
      throw rangeError(
        `a condition must have at most 2^20 parts, and fit the heap, but has too many at ${path}`,
      );
    }
  }

  private meet(object: unknown): void {
    this.objects++;
    if (this.distinct === undefined) this.met.push(object);
    else this.distinct.add(object);
  }
}
