// What a condition needs of a stream: which columns, and how many rows around the one that it tests.

import { rangeError } from '../../base/errors';
import { Kind } from '../../base/kinds';
import { type ColumnNames, columnNamesIn } from '../../conditions/columns';
import { type Criterion, eachArrayIn, eachPart, isTracked } from '../../conditions/criterion';
import { Form, Op } from '../../conditions/opcodes';
import { FOR_A_SEQUENCE, refuseSecondArray } from '../../input/named-input';
import type { Scope } from '../../program/scope';

/** The furthest that a condition may look in either direction. It bounds the memory of a stream's search. */
const MOST_ROWS = 2 ** 20;

const IN_A_STREAM =
  'a stream can have no second one beside it, but its chunks may be tables with named columns';

export interface Needs {
  /** Undefined if the chunks are arrays, and not tables. */
  readonly names: ColumnNames | undefined;
  readonly rowsBack: number;
  /** How far a look-ahead reads. A sequence waits for rows too, but only while it is partly matched. */
  readonly rowsAhead: number;
  /** Whether a sequence shows that chunks of bytes are to be searched as bytes. */
  readonly impliesBytes: boolean;
  /** Whether a sequence is a list of strings, which bytes could not hold. */
  readonly listsTexts: boolean;
}

/** It also reads the sets and sequences into the scope, since the caller may change them before a chunk comes. */
export function needsOf(criterion: Criterion, scope: Scope): Needs {
  let rowsBack = 0;
  let rowsAhead = 0;
  let impliesBytes = false;
  let listsTexts = false;
  eachPart(criterion, (part) => {
    if (typeof part === 'function') return;
    if (part.form === Form.RowBefore) rowsBack = Math.max(rowsBack, 1);
    else if (part.form === Form.Members) scope.setOf(part);
    else if (part.form === Form.Sequence) {
      const list = scope.sequencesOf(part);
      impliesBytes ||= list.impliesBytes;
      listsTexts ||= list.kinds.has(Kind.String);
    } else if (
      part.form === Form.Limits &&
      part.op === Op.Equal &&
      'array' in part.low &&
      !part.low.movement
    ) {
      refuseSecondArray(part.low, `${IN_A_STREAM}; ${FOR_A_SEQUENCE}`);
    }
  });
  eachArrayIn(criterion, (argument) => {
    refuseSecondArray(argument, IN_A_STREAM);
    const shift = argument.movement?.shift ?? 0;
    if (Math.abs(shift) > MOST_ROWS)
      throw rangeError(
        `${argument.path} must have \`rows\` from -2^20 to 2^20 in a stream, which keeps a copy of them`,
      );
    rowsBack = Math.max(rowsBack, 0 - shift);
    rowsAhead = Math.max(rowsAhead, shift);
  });
  // With `by`, each key keeps its own earlier values.
  if (isTracked(criterion) && criterion.by) rowsBack = 0;
  return { names: columnNamesIn(criterion), rowsBack, rowsAhead, impliesBytes, listsTexts };
}
