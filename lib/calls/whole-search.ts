// A search of a whole array, or of a range of a 1-D one. `first`, `first_n` and `first_async` share it. An
// array of several dimensions is searched as one line, in row-major order.
import type { Criterion } from '../conditions/criterion';
import { isTracked } from '../conditions/criterion';
import { directionOf } from '../geometry/direction';
import { checkHasLine, endOf, startOf } from '../geometry/range';
import { type Input, inputOf } from '../input/input';
import type { Settings } from '../input/options';
import { answersRepeat, compile } from '../program/compile';
import { Scope } from '../program/scope';
import { Cursor } from '../program/search/cursor';
import type { MatchList } from '../program/search/match-list';
import { Memory } from '../program/tracking/memory';
import { Tracker } from '../program/tracking/tracker';
import { collapsedShape, expandMatches } from './repeats';

export class WholeSearch {
  readonly cursor: Cursor;
  private readonly isCollapsed: boolean;

  constructor(
    private readonly input: Input,
    criterion: Criterion,
    settings: Settings,
    found?: MatchList,
  ) {
    const { source, shape, stride, offset } = input;
    checkHasLine(shape, settings);
    this.isCollapsed = shape.length > 1 && answersRepeat(input, criterion, settings.reporting);
    const searched = this.isCollapsed
      ? inputOf(source, { shape: collapsedShape(input), stride, offset })
      : input;
    const cursor = isTracked(criterion)
      ? new Tracker(
          input,
          criterion,
          settings.reporting,
          new Scope(),
          new Memory(criterion, false),
          found,
        ).cursor
      : new Cursor(compile(searched, criterion, settings), directionOf(settings.reverse), found);
    cursor.select(startOf(settings, cursor.length), endOf(settings, cursor.length));
    this.cursor = cursor;
  }

  /** The row-major index at which a match begins, given the row where the cursor found it. -1 stays -1. */
  indexOf(row: number): number {
    if (row < 0) return -1;
    return this.isCollapsed
      ? this.indicesOf(Float64Array.of(row), 1)[0]
      : this.cursor.reporter.beginningOf(row);
  }

  /** `indexOf` for a list of rows, which it may overwrite. The result has at most `most` indices. */
  indicesOf(rows: Float64Array, most: number): Float64Array {
    const { reporter, direction } = this.cursor;
    if (this.isCollapsed) return expandMatches(rows, this.input, most, direction.reverse);
    const shift = reporter.beginningOf(0);
    for (let i = 0; shift !== 0 && i < rows.length; i++) rows[i] += shift;
    return rows;
  }
}
