// Leads a cursor through all that one call searches: a range of a 1-D array, or each strip of an array
// with more dimensions in row-major order. `first`, `first_n` and `first_async` share it:
//
//     do { ...searchRows(lines.cursor)... } while (lines.next());

import type { Criterion } from '../conditions/criterion';
import { directionOf, FORWARDS } from '../geometry/direction';
import { endOf, type Range, startOf } from '../geometry/range';
import { indexIn } from '../geometry/strip';
import { Walk } from '../geometry/walk';
import { type Input, withLongStrips } from '../input/input';
import { compile } from '../program/compile';
import { Cursor } from '../program/search/cursor';
import type { MatchList } from '../program/search/match-list';

export class Lines {
  readonly cursor: Cursor;
  /** Undefined for a 1-D array. */
  private readonly walk: Walk | undefined;

  constructor(input: Input, criterion: Criterion, range: Range, found?: MatchList) {
    // A predicate is called for each element anyway, so longer strips would gain it nothing.
    const whole = typeof criterion === 'function' ? input : withLongStrips(input);
    const program = compile(whole, criterion);
    if (input.shape.length === 1) {
      const [length] = input.shape;
      this.walk = undefined;
      this.cursor = new Cursor(program, directionOf(range.reverse), found);
      this.cursor.select(startOf(range, length), endOf(range, length));
    } else {
      // The walk's strips already run backwards if the search does.
      this.walk = new Walk(whole, range, program.dependsOnPosition);
      this.cursor = new Cursor(program, FORWARDS, found);
      this.enter(this.walk);
    }
  }

  /** Moves the cursor to the next line, and returns whether there is one. */
  next(): boolean {
    if (!this.walk?.next()) return false;
    this.enter(this.walk);
    return true;
  }

  /** The row-major index at which a match begins, given the row of the current line where it was found. */
  indexOf(row: number): number {
    return this.walk ? indexIn(this.walk, row) : this.cursor.beginningOf(row);
  }

  private enter(walk: Walk): void {
    this.cursor.aim(walk);
    this.cursor.select(0, walk.count);
  }
}
