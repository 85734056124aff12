// The option `sorted`, which bisects instead of running a program.

import { valueError } from '../base/errors';
import { hasLimits } from '../base/kinds';
import type { Comparison } from '../conditions/comparison';
import { isComplex, needsOrder } from '../conditions/complex';
import { type Criterion, isComparison } from '../conditions/criterion';
import { lineIn } from '../geometry/range';
import { adaptComparison } from '../input/adapt';
import { type Input, requireOneDimension } from '../input/input';
import type { Settings } from '../input/options';
import { requireOrder } from '../sources/complex';
import { bisect } from '../strips/bisect';
import type { NumberFinder } from '../strips/number-finder';

/** Refuses an array, or a condition, that bisection cannot serve. */
export function checkBisects(input: Input, criterion?: Criterion): void {
  if (criterion !== undefined) {
    if (!isComparison(criterion) || !hasLimits(criterion.kind)) {
      throw valueError(
        'options.sorted needs a condition with limits: one comparison, a range or `outside`, with no array, no moving limit, no sequence and no `run`',
      );
    }
    if (criterion.refine && isComplex(criterion)) throw needsOrder('options.sorted');
  }
  requireOrder(input, 'options.sorted');
  requireOneDimension(input, 'options.sorted', 'leave it out');
}

/** The index of the first match, or -1. */
export function firstInSorted(
  input: Input,
  criterion: Criterion,
  settings: Settings,
  finder?: NumberFinder,
): number {
  checkBisects(input, criterion);
  const comparison = adaptComparison(input, criterion as Comparison);
  return bisect(input.source, comparison, lineIn(input, settings), settings.sorted, finder);
}
