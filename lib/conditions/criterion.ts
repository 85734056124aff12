// A Criterion is a parsed condition. The arrays that it names are not opened until it is compiled.

import type { Numeric } from '../base/kinds';
import type { Callback, Comparison } from './comparison';
import type { Movement } from './moving';
import { Form, hasOpenHigh, hasOpenLow, Op } from './opcodes';

export type Criterion = Comparison | Callback | Formula;

/** Any condition that is more than a comparison of one element with constants. */
type Formula = Limits | Membership | Sequences | RowBefore | Group | OnColumn | Tracked;

/**
 * Where a part is in the condition, such as `condition.any[1].gt`. The string is built only for an
 * error.
 */
export class Path {
  constructor(
    private readonly parent: Path | undefined,
    private readonly step: string | number,
  ) {}

  to(step: string | number): Path {
    return new Path(this, step);
  }

  toString(): string {
    const { parent, step } = this;
    if (parent === undefined) return String(step);
    return typeof step === 'number' ? `${parent}[${step}]` : `${parent}.${step}`;
  }
}

export const CONDITION = new Path(undefined, 'condition');
export const UNTIL = new Path(undefined, 'options.until');

/**
 * An array in a condition, not yet checked. For a moving limit, `array` is its series, or undefined
 * if it names none.
 */
export interface ArrayArgument {
  readonly array: unknown;
  readonly path: Path;
  readonly movement?: Movement | undefined;
  /** The array as a NamedInput, if it has been opened before compiling, as a table's column is. */
  readonly opened?: object | undefined;
  /** Whether it holds a limit for each query of `first_each`, and not for each row. */
  readonly isPerQuery?: boolean;
}

/** A Comparison of which one limit, or both, is an array. `high` is `low` if `op` has only one. */
export interface Limits {
  readonly form: Form.Limits;
  readonly op: Op;
  readonly low: Comparison | ArrayArgument;
  readonly high: Comparison | ArrayArgument;
}

export interface Membership {
  readonly form: Form.Members;
  readonly values: ArrayArgument;
  readonly wanted: boolean;
  /** The values as a ValueSet, if `prepared` has read them. */
  readonly read?: object;
}

/** One `{ sequence }`. Its values may be a string. */
export interface SequenceMember {
  readonly values: ArrayArgument;
  readonly ignoresCase: boolean;
  /** The part of the `any` that it came from, or 0. */
  readonly place: number;
}

/** Matches where one of its members does. It is one sequence, or all those of an `any` that test one array. */
export interface Sequences {
  readonly form: Form.Sequence;
  readonly members: readonly SequenceMember[];
  /** The members as a SequenceList, if `prepared` has read them. */
  readonly read?: object;
}

/** Matches the rows whose previous element passes `part`. A crossing has one. */
interface RowBefore {
  readonly form: Form.RowBefore;
  readonly part: Comparison | Limits;
}

/** As a part's place: each of its sequences has a place of its own. */
export const GATHERED = -1;

export interface Group {
  readonly form: Form.Any | Form.All;
  readonly parts: readonly Criterion[];
  /** If sequences were gathered: where each part stood in the caller's list, or GATHERED for the sequences. */
  readonly places?: readonly number[] | undefined;
}

interface OnColumn {
  readonly form: Form.Column;
  readonly column: ArrayArgument;
  readonly part: Criterion;
}

/** How long something lasts: so many rows, or with `times` so much time. */
export interface Interval {
  readonly times: ArrayArgument | undefined;
  readonly length: Numeric;
}

/** The options whose search keeps a state for each key: see program/tracking/tracker.ts. */
export interface Tracking {
  readonly by: ArrayArgument | undefined;
  readonly hold: Interval | undefined;
  readonly spacing: Interval | undefined;
  readonly until: Criterion | 'clear' | undefined;
  readonly ends: boolean;
}

/** A whole condition together with those options, so that the arrays of both are named and opened in one way. */
export interface Tracked extends Tracking {
  readonly form: Form.Tracked;
  readonly part: Criterion;
}

export function isTracked(criterion: Criterion): criterion is Tracked {
  return typeof criterion !== 'function' && criterion.form === Form.Tracked;
}

/** The option `until`, if it is a condition of its own. */
export function untilOf({ until }: Tracking): Criterion | undefined {
  return until === 'clear' ? undefined : until;
}

export function isComparison(criterion: Criterion): criterion is Comparison {
  return typeof criterion !== 'function' && criterion.form === Form.Comparison;
}

/** Calls `visit` with the criterion, and with each part of it. */
export function eachPart(criterion: Criterion, visit: (part: Criterion) => void): void {
  visit(criterion);
  if (typeof criterion === 'function') return;
  if ('part' in criterion) eachPart(criterion.part, visit);
  else if ('parts' in criterion) for (const part of criterion.parts) eachPart(part, visit);
  const until = criterion.form === Form.Tracked && untilOf(criterion);
  if (until) eachPart(until, visit);
}

/** Calls `visit` with each array that is a limit or a column. The values of a set or a sequence are neither. */
export function eachArrayIn(criterion: Criterion, visit: (argument: ArrayArgument) => void): void {
  eachPart(criterion, (part) => {
    if (typeof part === 'function') return;
    if (part.form === Form.Column) visit(part.column);
    if (part.form !== Form.Limits) return;
    const { low, high } = part;
    if ('array' in low) visit(low);
    if (high !== low && 'array' in high) visit(high);
  });
  if (!isTracked(criterion)) return;
  for (const argument of [criterion.by, criterion.hold?.times, criterion.spacing?.times])
    if (argument !== undefined) visit(argument);
}

/** Whether a row's answer follows from its element alone, so that equal elements have equal answers. */
export function testsOnlyElement(part: Criterion): boolean {
  if (typeof part === 'function') return false;
  if ('parts' in part) return part.parts.every(testsOnlyElement);
  if (part.form === Form.Limits)
    return [part.low, part.high].every((bound) => !('array' in bound) || bound.isPerQuery);
  return part.form === Form.Comparison || part.form === Form.Members;
}

/** The two comparisons of which an `op` with two limits is made. */
export function sidesOf(op: Op): [low: Op, high: Op] {
  if (op === Op.Outside) return [Op.Less, Op.Greater];
  return [hasOpenLow(op) ? Op.Greater : Op.AtLeast, hasOpenHigh(op) ? Op.Less : Op.AtMost];
}

/**
 * The criterion with `replace` applied to each array that is a limit or a column. For a limit, `replace` also
 * gets the opcode, and may return a comparison with a constant.
 */
export function withArrays(
  part: Criterion,
  replace: (argument: ArrayArgument, op: Op | undefined) => ArrayArgument | Comparison,
): Criterion {
  if (typeof part === 'function') return part;
  switch (part.form) {
    case Form.Limits: {
      const { form, op } = part;
      const [lowOp, highOp] = op < Op.Range ? [op, op] : sidesOf(op);
      const low = 'array' in part.low ? replace(part.low, lowOp) : part.low;
      if (op < Op.Range) return { form, op, low, high: low };
      return { form, op, low, high: 'array' in part.high ? replace(part.high, highOp) : part.high };
    }
    case Form.Column: {
      const column = replace(part.column, undefined) as ArrayArgument;
      return { form: part.form, column, part: withArrays(part.part, replace) };
    }
    case Form.Any:
    case Form.All:
      return {
        form: part.form,
        parts: part.parts.map((each) => withArrays(each, replace)),
        places: part.places,
      };
    case Form.RowBefore:
      return { form: part.form, part: withArrays(part.part, replace) as Comparison | Limits };
    case Form.Tracked: {
      const { form, by, hold, spacing, until, ends } = part;
      const column = (argument?: ArrayArgument) =>
        argument && (replace(argument, undefined) as ArrayArgument);
      return {
        form,
        part: withArrays(part.part, replace),
        by: column(by),
        hold: hold && { times: column(hold.times), length: hold.length },
        spacing: spacing && { times: column(spacing.times), length: spacing.length },
        until: until === undefined || until === 'clear' ? until : withArrays(until, replace),
        ends,
      };
    }
    default:
      return part;
  }
}
