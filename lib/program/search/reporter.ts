// Decides which of the rows that meet the condition are reported. The program knows nothing of that.
//
// With `run`, a row counts only if it makes a stretch of matches just long enough. The addon applies that
// rule itself when it searches, and carries `streak` on. With `spacing`, a row counts only if the last
// reported row is far enough back. `overlap: false` is a spacing that each match sets by its own length.
import { asIndex } from '../../base/checks';
import type { Reporting } from '../../conditions/reporting';
import { needsLengths } from '../../conditions/reporting';
import type { Direction } from '../../geometry/direction';
import type { Cursor } from './cursor';
import { describeMatch } from './describe';
import type { MatchList } from './match-list';
import type { RowMarks } from './row-marks';

export class Reporter {
  /** How many rows just before the cursor's row have matched. */
  streak = 0;
  firstReportable = 0;
  /** While this is set, each match is only marked in it, and the search never stops. */
  marks: RowMarks | undefined = undefined;
  private readonly rules: Reporting;
  private readonly direction: Direction;

  /** With `found`, a search goes on until that list is full. Without it, a search stops at the first match. */
  constructor(
    private readonly cursor: Cursor,
    readonly found: MatchList | undefined,
  ) {
    this.rules = cursor.program.reporting;
    this.direction = cursor.direction;
  }

  restartAt(row: number): void {
    this.streak = 0;
    this.firstReportable = row;
  }

  /** Takes over from the reporter of a stream's earlier rows, which were numbered `shift` higher. */
  continueFrom(earlier: Reporter, shift: number): void {
    this.streak = earlier.streak;
    this.firstReportable = earlier.firstReportable - shift;
  }

  /** Notes that a row meets the condition, and returns whether the search stops there. */
  stopsAt(row: number): boolean {
    const { rules, found, marks } = this;
    if (marks !== undefined) {
      marks.add(row);
      return false;
    }
    if (rules.run > 0 && ++this.streak !== rules.run) return false;
    if (found === undefined) return true;
    this.offer(row, found);
    return found.isFull;
  }

  /** Takes the `count` rows that the addon has written after the end of the list. */
  takeWritten(count: number, found: MatchList): void {
    const { data, length } = found;
    if (this.rules.spacing === 1 && !needsLengths(this.rules)) found.length += count;
    else for (let i = 0; i < count; i++) this.offer(asIndex(data[length + i]), found);
  }

  /** How many rows from this one on can neither be reported, nor begin a stretch that could be. */
  rowsHeldOff(row: number): number {
    return Math.max(this.direction.distance(row, this.firstReportable) - this.rules.run, 0);
  }

  /** A stretch is found at the row that makes it long enough. This is the row where it begins. */
  beginningOf(row: number): number {
    return this.direction.advance(row, 0 - Math.max(this.rules.run - 1, 0));
  }

  private offer(row: number, found: MatchList): void {
    const { direction, rules } = this;
    if (direction.distance(this.firstReportable, row) < 0) return;
    let { spacing } = rules;
    if (needsLengths(rules)) {
      const { part, length } = describeMatch(this.cursor, row);
      found.details?.add(part, length, false);
      if (!rules.overlap) spacing = Math.max(spacing, length);
    }
    this.firstReportable = direction.advance(row, spacing);
    found.add(row);
  }
}
