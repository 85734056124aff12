import { typeError, valueError } from '../../base/errors';
import { allocateIndices } from '../../base/memory';
import { type Criterion, eachPart } from '../../conditions/criterion';
import { Form, Op } from '../../conditions/opcodes';
import { shortened } from '../../geometry/ranges';
import type { Input } from '../../input/input';
import type { Settings } from '../../input/options';
import { Scope } from '../../program/scope';
import { asOneComparison, checkBisects, hasBareLimits } from '../sorted';
import { type Bounds, rangesOf } from './bounds';
import { QueryLimits } from './limits';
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
    if (part.form === Form.Sequence && (part !== criterion || part.members.length > 1)) {
      throw valueError(
        `first_each takes a sequence only as the whole condition, but ${part.members[0].values.path} is a part`,
      );
    }
  });
  if (settings.sorted) checkBisects(input, hasBareLimits(criterion) ? undefined : criterion);

  const limits = new QueryLimits(criterion, input);
  const ranges = rangesOf(bounds, length, settings.reverse, limits.lists);
  if (ranges === undefined) {
    throw valueError(
      'first_each needs an array as a limit, as options.start or as options.end, or else options.relative',
    );
  }
  const indices = allocateIndices(ranges.count);
  if (ranges.count === 0) return indices;
  try {
    if (settings.sorted) bisectQueries(input, limits, ranges, settings, indices);
    else {
      const scope = new Scope(false);
      const queries = new Queries(input, limits.criterion, limits, scope, ranges.reverse);
      // This refuses two bounds of different kinds, which the program would accept one by one.
      if (hasBareLimits(criterion) && criterion.op >= Op.Range)
        asOneComparison(input, limits.ofQuery(limits.criterion, 0));
      const isSequence = typeof criterion !== 'function' && criterion.form === Form.Sequence;
      // The whole sequence must lie inside a query's range, so it cannot begin in the range's last rows.
      const lastRows = isSequence ? scope.sequencesOf(criterion).longest - 1 : 0;
      queries.answerAll(shortened(ranges, lastRows), indices);
    }
  } catch (error) {
    throw limits.explain(error);
  }
  return indices;
}
