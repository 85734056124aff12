// Finds the first row of a stream whose answer still depends on rows to come.
//
// Only the last rows can be in doubt: those from which a sequence is partly matched up to the end of the data,
// and those for which a look-ahead lacks its row. Even then the rest of the condition may decide the row, as
// where another part of an `any` matches. So such a row is evaluated with a third answer, "not yet".
import { needsLengths } from '../../conditions/reporting';
import { type Node, NodeType } from '../../program/nodes';
import type { Cursor } from '../../program/search/cursor';
import { mayMatch } from '../../program/search/evaluate';
import { SequenceMatcher } from '../../program/sequences/matcher';

enum Answer {
  No,
  Yes,
  /** It needs no later rows, but only a predicate can give it. */
  ByPredicate,
  NotYet,
}

/** The border between a stream's settled rows and those in doubt, in one batch. */
export class Frontier {
  /** A second matcher for each sequence leaf. These read ahead, so that the cursor's own matchers keep their place. */
  private readonly scouts: SequenceMatcher[];
  /** The option `until` may need later rows too. */
  private readonly until: Frontier | undefined;

  /** `rowsAhead` is how far the furthest look-ahead reads. */
  constructor(
    private readonly cursor: Cursor,
    private readonly rowsAhead: number,
    earlier: Frontier | undefined,
  ) {
    this.scouts = cursor.program.sequences.map((leaf, i) => {
      const scout = new SequenceMatcher(leaf);
      if (earlier) scout.continueFrom(earlier.scouts[i], cursor.index - earlier.cursor.index);
      return scout;
    });
    const until = cursor.stage?.until;
    this.until = until && new Frontier(until, rowsAhead, earlier?.until);
  }

  /** The first row from this one on that may be undecided, or the end of the data. */
  firstInDoubt(from: number): number {
    const { cursor } = this;
    let doubt = Math.max(cursor.length - this.rowsAhead, from);
    for (const scout of this.scouts) doubt = scout.firstOpen(cursor, from, doubt);
    return Math.min(doubt, this.until?.firstInDoubt(from) ?? doubt);
  }

  /** The cursor has searched all the rows before this one. */
  isUndecided(row: number): boolean {
    const { program, stage } = this.cursor;
    if (this.answerOf(program.root, row) === Answer.NotYet) return true;
    return this.until !== undefined && stage?.isInEpisode === true && this.until.isUndecided(row);
  }

  private answerOf(node: Node, row: number): Answer {
    const { cursor } = this;
    // A match's length and part are certain only once no other part can still match.
    const waitsForLength = needsLengths(cursor.program.reporting);
    if (node.type === NodeType.Predicate) return Answer.ByPredicate;
    if (node.type === NodeType.Sequence) {
      const matcher = cursor.matchers[node.number];
      const matches = matcher.wordAt(cursor, row) >= 0;
      if (matcher.isOpen && (waitsForLength || !matches)) return Answer.NotYet;
      return matches ? Answer.Yes : Answer.No;
    }
    if (node.type === NodeType.Pair && row + node.limit.shift >= cursor.length)
      return Answer.NotYet;
    if (!('parts' in node)) return mayMatch(cursor, node, row) ? Answer.Yes : Answer.No;
    const isAny = node.type === NodeType.Any;
    let highest = Answer.No;
    for (const part of node.parts) {
      const own = this.answerOf(part, row);
      if (isAny ? own === Answer.Yes && !waitsForLength : own === Answer.No) return own;
      highest = Math.max(highest, own);
    }
    return highest;
  }
}
