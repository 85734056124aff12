// The parts of a condition that have no limit of a query's own.
//
// A summary can rule a block out for `x >= target`, but not for `x < mean[row]`, a set or a string. One such
// part in an `any` would make every query read every row. But a part with no limit of its own matches the
// same rows for all queries. So it is evaluated once, into a column of zeros and ones, and replaced by
// `column >= 1`. That column gets a summary like any other, which rules out exactly the blocks with no match.
//
// A part with a running limit cannot become such a column, since its matches depend on where each query starts.
// But if the whole condition is an `any`, that part can be searched by itself. The addon then reuses one
// query's answer for the next: see KnownTail in native/program/many/known.h.

import { Kind } from '../../base/kinds';
import { allocate } from '../../base/memory';
import { between } from '../../conditions/comparison';
import type { Limits } from '../../conditions/criterion';
import { CONDITION, type Criterion, eachArrayIn, sidesOf } from '../../conditions/criterion';
import { Base } from '../../conditions/moving';
import { Form, Op } from '../../conditions/opcodes';
import { toCriterion } from '../../conditions/parse';
import { FORWARDS } from '../../geometry/direction';
import type { Input } from '../../input/input';
import { toNamedInput } from '../../input/named-input';
import { compile, PLAIN_SEARCH } from '../../program/compile';
import type { Program } from '../../program/program';
import type { Scope } from '../../program/scope';
import { Cursor } from '../../program/search/cursor';
import { MatchList } from '../../program/search/match-list';
import { firstRow, searchRows } from '../../program/search/search';
import { LONGEST_TILE } from '../../sources/tile';
import { hasBareLimits } from '../sorted';

function limitsIn(criterion: Criterion): { hasOwn: boolean; hasRunning: boolean } {
  const found = { hasOwn: false, hasRunning: false };
  eachArrayIn(criterion, ({ movement, isPerQuery = false }) => {
    found.hasRunning ||= movement !== undefined && movement.base !== Base.Element;
    found.hasOwn ||= isPerQuery;
  });
  return found;
}

function isShared(criterion: Criterion): boolean {
  const { hasOwn, hasRunning } = limitsIn(criterion);
  return !hasOwn && !hasRunning;
}

/** The criterion with each range or `outside` that has a moving limit written as a group, whose parts can then be shared. */
export function withBoundsApart(part: Criterion): Criterion {
  if (typeof part === 'function') return part;
  if (part.form === Form.Column) return { ...part, part: withBoundsApart(part.part) };
  if ('parts' in part) return { ...part, parts: part.parts.map(withBoundsApart) };
  if (part.form !== Form.Limits || part.op < Op.Range || hasBareLimits(part) || isShared(part))
    return part;
  const { op, low, high } = part as Limits;
  const [lower, upper] = sidesOf(op).map((sideOp, i) => comparedWith(sideOp, i === 0 ? low : high));
  if (op !== Op.Outside) return { form: Form.All, parts: [lower, upper] };
  const parts = [wherePresent(lower, high), wherePresent(upper, low)];
  return { form: Form.Any, parts };
}

function comparedWith(op: Op, bound: Limits['low']): Criterion {
  return 'array' in bound ? { form: Form.Limits, op, low: bound, high: bound } : bound;
}

/** In `outside`, a null limit rules its row out, whatever the other limit says. */
function wherePresent(side: Criterion, other: Limits['low']): Criterion {
  if (!('array' in other) || (other.isPerQuery && !hasNulls(toNamedInput(other)))) return side;
  // A limit that exists is either equal to the element or not.
  const parts = [Op.Equal, Op.NotEqual].map((op) => comparedWith(op, other));
  return { form: Form.All, parts: [{ form: Form.Any, parts }, side] };
}

function hasNulls(input: Input): boolean {
  return (
    firstRow(new Cursor(compile(input, toCriterion('null')), FORWARDS), 0, input.shape[0]) >= 0
  );
}

/** The criterion with the shared parts of each group replaced by one test of a column of marks. */
export function withSharedPartsMarked(input: Input, criterion: Criterion, scope: Scope): Criterion {
  // `inPlace` puts a part under the pairs that surround it, which say what array it tests.
  const rewrite = (part: Criterion, inPlace: (part: Criterion) => Criterion): Criterion => {
    if (typeof part === 'function') return part;
    if (part.form === Form.Column)
      return { ...part, part: rewrite(part.part, (inner) => inPlace({ ...part, part: inner })) };
    if (part.form !== Form.Any && part.form !== Form.All) return part;
    const shared = new Set(part.parts.filter(isShared));
    const marks =
      shared.size > 0 ? marksOf(input, inPlace({ ...part, parts: [...shared] }), scope) : undefined;
    if (marks === undefined) {
      return { ...part, parts: part.parts.map((p) => (shared.has(p) ? p : rewrite(p, inPlace))) };
    }
    const others = part.parts.filter((p) => !shared.has(p)).map((p) => rewrite(p, inPlace));
    return { ...part, parts: [testOfMarks(marks), ...others] };
  };
  return rewrite(criterion, (part) => part);
}

/** Whether the summary of the program's own array already rules out exactly the blocks with no match. */
function hasExactSummary({ onlyComparison, operands }: Program): boolean {
  const op = onlyComparison?.op ?? Op.Equal;
  return op !== Op.Equal && op <= Op.Greater && operands[0].canSkip;
}

/**
 * A 1 for each row that matches. Undefined if marks would gain nothing, or if some row cannot be tested.
 * That is no error yet, since the queries may never reach that row.
 */
function marksOf(input: Input, criterion: Criterion, scope: Scope): Uint8Array | undefined {
  const found = new MatchList(Infinity);
  try {
    const cursor = new Cursor(compile(input, criterion, PLAIN_SEARCH, scope), FORWARDS, found);
    if (cursor.hasRowsAlike || hasExactSummary(cursor.program)) return undefined;
    const marks = allocate(Uint8Array, cursor.length);
    for (cursor.select(0, cursor.length); cursor.left > 0; found.length = 0) {
      searchRows(cursor, Math.min(cursor.left, LONGEST_TILE));
      const { data, length } = found;
      for (let i = 0; i < length; i++) marks[data[i]] = 1;
    }
    return marks;
  } catch {
    return undefined;
  } finally {
    found.release();
  }
}

function testOfMarks(marks: Uint8Array): Criterion {
  const given = { array: marks, path: CONDITION };
  const column = { ...given, opened: toNamedInput(given) };
  return { form: Form.Column, column, part: between(Op.AtLeast, 1, 1, Kind.Number) };
}

/**
 * Splits an `any` in two. The first half has the parts with a running limit and no limit of a query's own,
 * and the second has the other parts. Undefined if the first half would be empty, or if no part of the
 * second would have a limit of a query's own.
 */
export function splitOffRunning(criterion: Criterion): [Criterion, Criterion] | undefined {
  const running: Criterion[] = [];
  const rest: Criterion[] = [];
  for (const part of alternativesOf(criterion)) {
    const { hasOwn, hasRunning } = limitsIn(part);
    (hasRunning && !hasOwn ? running : rest).push(part);
  }
  if (running.length === 0 || rest.every(isShared)) return undefined;
  return [
    { form: Form.Any, parts: running },
    { form: Form.Any, parts: rest },
  ];
}

function alternativesOf(criterion: Criterion): Criterion[] {
  if (typeof criterion === 'function') return [criterion];
  if (criterion.form === Form.Any) return criterion.parts.flatMap(alternativesOf);
  if (criterion.form !== Form.Column) return [criterion];
  return alternativesOf(criterion.part).map((part) => ({ ...criterion, part }));
}
