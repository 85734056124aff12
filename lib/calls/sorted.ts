// The option `sorted`, which bisects instead of running a program.

import { valueError } from '../base/errors';
import { hasLimits, Kind } from '../base/kinds';
import type { Comparison } from '../conditions/comparison';
import { between, NEVER } from '../conditions/comparison';
import { isComplex, needsOrder } from '../conditions/complex';
import type { Limits } from '../conditions/criterion';
import { type Criterion, isComparison } from '../conditions/criterion';
import { joinLimits } from '../conditions/limit';
import { Form, Op } from '../conditions/opcodes';
import type { Reporting } from '../conditions/reporting';
import { EVERY_MATCH, filtersMatches } from '../conditions/reporting';
import { lineIn } from '../geometry/range';
import { adaptComparison } from '../input/adapt';
import { type Input, requireOneDimension } from '../input/input';
import type { Settings } from '../input/options';
import { requireOrder } from '../sources/complex';
import { bisect } from '../strips/bisect';

/** Refuses an array, or a condition, that bisection cannot serve. */
export function checkBisects(input: Input, criterion?: Criterion, reporting = EVERY_MATCH): void {
  if (criterion !== undefined) checkConditionBisects(criterion, reporting);
  requireOrder(input, 'options.sorted');
  requireOneDimension(
    input,
    'options.sorted',
    'leave it out, or pass an axis where the function takes one',
  );
}

export function checkConditionBisects(criterion: Criterion, reporting: Reporting): void {
  if (!isComparison(criterion) || !hasLimits(criterion.kind) || filtersMatches(reporting))
    throw refuseSorted();
  if (criterion.refine && isComplex(criterion)) throw needsOrder('options.sorted');
}

export function refuseSorted(): Error {
  return valueError(
    'options.sorted needs a condition with limits: one comparison, a range or `outside`, with no array of a limit for each row, no moving limit, no sequence and no `run`',
  );
}

/** Whether the condition is one comparison, with a bare array as one of its limits or both. */
export function hasBareLimits(criterion: Criterion): criterion is Limits {
  if (typeof criterion === 'function' || criterion.form !== Form.Limits) return false;
  const { low, high } = criterion;
  return !('array' in low && low.movement) && !('array' in high && high.movement);
}

/** A condition whose limits are all constants by now, as one comparison with the input's keys. */
export function asOneComparison(input: Input, criterion: Criterion): Comparison {
  if (isComparison(criterion)) return adaptComparison(input, criterion);
  const { op, low, high } = criterion as Limits & { low: Comparison; high: Comparison };
  if (low === NEVER || high === NEVER) return NEVER;
  if (isComplex(low)) throw needsOrder('options.sorted');
  if (op < Op.Range) return adaptComparison(input, low);
  const { kind } = joinLimits(op, low, high) as Comparison;
  const [lower, upper] = [adaptComparison(input, low), adaptComparison(input, high)];
  return between(op, lower.limit, upper.limit, input.units ? Kind.Number : kind);
}

/** The index of the first match, or -1. */
export function firstInSorted(input: Input, criterion: Criterion, settings: Settings): number {
  checkBisects(input, criterion, settings.reporting);
  const comparison = adaptComparison(input, criterion as Comparison);
  return bisect(input.source, comparison, lineIn(input, settings), settings.sorted);
}
