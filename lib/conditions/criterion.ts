// A Criterion is a parsed condition. The arrays that it names are not opened until it is compiled.

import { toPositiveInteger } from '../base/checks';
import type { Callback, Comparison } from './comparison';
import type { Movement } from './moving';
import { Form, type Op } from './opcodes';

export type Criterion = Comparison | Callback | Formula;

/** Any condition that is more than a comparison of one element with constants. */
type Formula = Limits | Membership | SequenceOf | RowBefore | Group | OnColumn | Stretch | Spaced;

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

/**
 * An array in a condition, not yet checked. For a moving limit, `array` is its series, or undefined
 * if it names none.
 */
export interface ArrayArgument {
  readonly array: unknown;
  readonly path: Path;
  readonly movement?: Movement | undefined;
  /** If `array` is the name of a table's column: that column as a NamedInput, once it has been opened. */
  readonly opened?: object | undefined;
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
}

/** `{ sequence }`. Its values may be a string. */
interface SequenceOf {
  readonly form: Form.Sequence;
  readonly values: ArrayArgument;
}

/** Matches the rows whose previous element passes `part`. A crossing has one. */
interface RowBefore {
  readonly form: Form.RowBefore;
  readonly part: Comparison | Limits;
}

export interface Group {
  readonly form: Form.Any | Form.All;
  readonly parts: readonly Criterion[];
}

interface OnColumn {
  readonly form: Form.Column;
  readonly column: ArrayArgument;
  readonly part: Criterion;
}

/** The option `spacing`. It is only ever the root. */
interface Spaced {
  readonly form: Form.Spaced;
  readonly spacing: number;
  readonly part: Criterion;
}

/** The option `run`. Only `Spaced` can stand above it. */
export interface Stretch {
  readonly form: Form.Stretch;
  readonly length: number;
  readonly part: Criterion;
}

export function isComparison(criterion: Criterion): criterion is Comparison {
  return typeof criterion !== 'function' && criterion.form === Form.Comparison;
}

export function withRun(part: Criterion, run: unknown): Criterion {
  if (run === undefined) return part;
  return { form: Form.Stretch, length: toPositiveInteger(run, 'options.run'), part };
}

export function withSpacing(part: Criterion, given: unknown): Criterion {
  const spacing = given === undefined ? 1 : toPositiveInteger(given, 'options.spacing');
  return spacing === 1 ? part : { form: Form.Spaced, spacing, part };
}

/** Calls `visit` with the criterion, and with each part of it. */
export function eachPart(criterion: Criterion, visit: (part: Criterion) => void): void {
  visit(criterion);
  if (typeof criterion === 'function') return;
  if ('part' in criterion) eachPart(criterion.part, visit);
  else if ('parts' in criterion) for (const part of criterion.parts) eachPart(part, visit);
}

/** Calls `visit` with each array that is a limit or a column. The values of a set or a sequence are neither. */
export function eachArrayIn(
  criterion: Criterion,
  visit: (argument: ArrayArgument, isLimit: boolean) => void,
): void {
  eachPart(criterion, (part) => {
    if (typeof part === 'function') return;
    if (part.form === Form.Column) visit(part.column, false);
    if (part.form !== Form.Limits) return;
    const { low, high } = part;
    if ('array' in low) visit(low, true);
    if (high !== low && 'array' in high) visit(high, true);
  });
}
