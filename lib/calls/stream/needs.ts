// What a condition needs of a stream: which columns, and how many rows around the one that it tests.

import { rangeError, valueError } from '../../base/errors';
import { Kind } from '../../base/kinds';
import { type ColumnNames, columnNamesIn } from '../../conditions/columns';
import {
  type ArrayArgument,
  type Criterion,
  eachArrayIn,
  eachPart,
} from '../../conditions/criterion';
import { Form, Op } from '../../conditions/opcodes';
import { A_LIMIT, FOR_A_SEQUENCE, openArgument } from '../../input/named-input';
import type { Scope } from '../../program/scope';

/** The furthest that a condition may look in either direction. It bounds the memory of a stream's search. */
const MOST_ROWS = 2 ** 20;

export interface Needs {
  /** Undefined if the chunks are arrays, and not tables. */
  readonly names: ColumnNames | undefined;
  readonly rowsBack: number;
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
    else if (part.form === Form.Members) scope.setOf(part.values);
    else if (part.form === Form.Sequence) {
      const { length, isBytes, kind } = scope.sequenceOf(part.values);
      rowsAhead = Math.max(rowsAhead, length - 1);
      impliesBytes ||= isBytes;
      listsTexts ||= kind === Kind.String;
    } else if (
      part.form === Form.Limits &&
      part.op === Op.Equal &&
      'array' in part.low &&
      !part.low.movement
    ) {
      refuseSecondArray(part.low, `; ${FOR_A_SEQUENCE}`);
    }
  });
  eachArrayIn(criterion, (argument) => {
    refuseSecondArray(argument, '');
    const shift = argument.movement?.shift ?? 0;
    if (Math.abs(shift) > MOST_ROWS)
      throw rangeError(
        `${argument.path} must have \`rows\` from -2^20 to 2^20 in a stream, which keeps a copy of them`,
      );
    rowsBack = Math.max(rowsBack, 0 - shift);
    rowsAhead = Math.max(rowsAhead, shift);
  });
  return { names: columnNamesIn(criterion), rowsBack, rowsAhead, impliesBytes, listsTexts };
}

function refuseSecondArray(argument: ArrayArgument, advice: string): void {
  const { array, movement, path } = argument;
  if (typeof array === 'string' || (movement !== undefined && array === undefined)) return;
  // A value that is no array at all gets the more specific error that this throws.
  openArgument(argument, A_LIMIT);
  throw valueError(
    `${path} must ${movement ? 'follow no other' : 'be no'} array: a stream can have no second one beside it, but its chunks may be tables with named columns${advice}`,
  );
}
