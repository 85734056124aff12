// Tells whether a sequence begins at a row, in constant time on average, by the method of Morris and Pratt.
//
// A search asks about rows in order. The matcher remembers how many of the sequence's keys matched at the row
// that it was last asked about. If the next row lies inside that partial match, the elements there need not be
// read again: they are known, since they equal the sequence's own start. The table of borders says at which
// of those rows a match could still begin, and how much of it is already confirmed. So each element is matched
// once, however long the sequence is and however much the data repeats itself.

import { numberIfExact } from '../../base/kinds';
import type { Direction } from '../../geometry/direction';
import type { Input } from '../../input/input';
import type { SequenceLeaf } from '../nodes';
import { isSameKey } from './pattern';

/** What the matcher needs of a Cursor. */
interface Line {
  readonly direction: Direction;
  positionOf(input: Input, index: number): number;
}

export class SequenceMatcher {
  // These count in steps, which rise in the order of the search. Backwards, index `i` is step `-i`.
  /** The step at which the latest question's sequence would begin. */
  private asked = 0;
  /** The `matched` elements before step `next` equal the first keys of the sequence. */
  private next = 0;
  private matched = 0;

  constructor(private readonly leaf: SequenceLeaf) {}

  /** For another line, whose elements are not the ones that have been matched. */
  forget(): void {
    this.matched = 0;
    this.asked = this.next;
  }

  /** Takes over from the matcher of a forward search whose rows were numbered `shift` higher. */
  continueFrom(earlier: SequenceMatcher, shift: number): void {
    if (earlier.leaf.pattern !== this.leaf.pattern) return;
    this.asked = earlier.asked - shift;
    this.next = earlier.next - shift;
    this.matched = earlier.matched;
  }

  /** The line has all the elements of a sequence that begins at this row. */
  beginsAt(line: Line, row: number): boolean {
    const { direction } = line;
    const { pattern, subject } = this.leaf;
    const { keys, borders } = pattern.inOrder(direction);
    const start = direction.along(direction.firstOf(row, row + keys.length));
    let { next, matched } = this;
    if (start < this.asked || start >= next) {
      next = start;
      matched = 0;
    }
    while (next - matched < start) matched = borders[matched];
    const { data, kind } = subject;
    for (; next - matched === start && matched < keys.length; next++, matched++) {
      const key = data.source.key(line.positionOf(data, direction.along(next)), kind);
      if (!isSameKey(numberIfExact(key), keys[matched])) break;
    }
    this.asked = start;
    this.next = next;
    this.matched = matched;
    return next - matched === start && matched === keys.length;
  }
}
