// `first_each`: opens and checks the arrays that its condition names, and has the queries answered.

import { isObject } from '../../base/checks';
import { mustBe, typeError, valueError } from '../../base/errors';
import { KIND_NAMES, kindOf } from '../../base/kinds';
import { allocateIndices } from '../../base/memory';
import {
  type ArrayArgument,
  type Criterion,
  eachArrayIn,
  eachPart,
} from '../../conditions/criterion';
import { Form, Op } from '../../conditions/opcodes';
import { shortened } from '../../geometry/ranges';
import { stepped } from '../../geometry/strip';
import type { Input } from '../../input/input';
import {
  A_LIMIT,
  type NamedInput,
  paddingAdvice,
  requireLength,
  toNamedInput,
} from '../../input/named-input';
import type { Settings } from '../../input/options';
import { Scope } from '../../program/scope';
import { checkBisects } from '../sorted';
import { type Bounds, rangesOf } from './bounds';
import { comparisonOf, hasOnlyQueryLimits } from './limits';
import { Queries } from './queries';
import { bisectQueries } from './sorted-each';

/** For each query, the index of its first match, or -1. */
export function firstIndexOfEach(
  input: Input,
  criterion: Criterion,
  bounds: Bounds,
  settings: Settings,
): Float64Array {
  const [length] = input.shape;
  eachPart(criterion, (part) => {
    if (typeof part === 'function') {
      throw typeError(
        'first_each takes every condition but a function: call first for each query instead',
      );
    }
    if (part.form === Form.Sequence && part !== criterion) {
      throw valueError(
        `first_each takes a sequence only as the whole condition, but ${part.values.path} is a part`,
      );
    }
  });
  if (settings.sorted) checkBisects(input, hasOnlyQueryLimits(criterion) ? undefined : criterion);

  const scope = new Scope();
  const queryLimits = new Map<ArrayArgument, NamedInput>();
  scope.queryLimits = queryLimits;
  const lists: NamedInput[] = [];
  eachArrayIn(criterion, (argument, isLimit) => {
    if (argument.movement && argument.array === undefined) return;
    if (isLimit && !argument.movement) {
      const limits = toNamedInput(argument, A_LIMIT);
      queryLimits.set(argument, limits);
      lists.push(limits);
    } else if (!scope.columns?.has(argument.array)) {
      const column = toNamedInput(argument);
      requireLength(column, length, 'array', paddingAdvice(column, input));
      scope.columns ??= new Map();
      scope.columns.set(argument.array, column);
    }
  });
  const ranges = rangesOf(bounds, length, settings.reverse, lists);
  if (ranges === undefined) {
    throw valueError(
      'first_each needs an array as a limit, as options.start or as options.end, or else options.relative',
    );
  }
  const indices = allocateIndices(ranges.count);
  if (ranges.count === 0) return indices;
  try {
    if (settings.sorted) bisectQueries(input, criterion, scope, ranges, settings, indices);
    else {
      const queries = new Queries(input, criterion, scope, ranges.reverse);
      // This refuses two bounds of different kinds, which the program would accept one by one.
      if (hasOnlyQueryLimits(criterion) && criterion.op >= Op.Range)
        comparisonOf(criterion, input, scope, 0);
      const isSequence = typeof criterion !== 'function' && criterion.form === Form.Sequence;
      // The whole sequence must lie inside a query's range, so it cannot begin in the range's last rows.
      const lastRows = isSequence ? scope.sequenceOf(criterion.values).length - 1 : 0;
      queries.answerAll(shortened(ranges, lastRows), indices);
    }
  } catch (error) {
    const isOfKind = isObject(error) && error.code === 'ERR_INVALID_ARG_TYPE';
    if (isOfKind) for (const limits of lists) checkLikeFirst(limits, scope.query);
    throw error;
  }
  return indices;
}

/** If this query's limit differs in kind from the first query's, reports the limit instead of the array's element. */
function checkLikeFirst({ source, offset, stride, path }: NamedInput, query = 0): void {
  const [first, own] = [0, query].map((k) => source.value(stepped(offset, k, stride[0])));
  const kind = kindOf(first);
  if (kind === undefined || own === undefined || kindOf(own) === kind) return;
  throw typeError(mustBe(`${path.to(query)}`, `${KIND_NAMES[kind]}, as ${path.to(0)} is`, own));
}
