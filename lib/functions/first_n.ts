import { toCount } from '../base/checks';
import { withRun } from '../conditions/criterion';
import { toCriterion } from '../conditions/parse';
import { firstIndices, firstIndicesByLane } from '../engine/first-n';
import { toInput } from '../input/open';
import { AXIS_OPTIONS, toSettings } from '../input/options';
import type { Searchable } from '../types/arrays';
import type { ConditionFor } from '../types/conditions';
import type { AxisOptions, Only, RunOptions } from '../types/options';
import type { ByAxis, IndexView } from '../types/results';

const OPTIONS = [...AXIS_OPTIONS, 'run'];

/**
 * The flat, row-major indices of up to `n` matches; `Infinity` gives all. With `axis`, a view of
 * shape `[n, ...the other axes]` that is padded with -1.
 *
 * @example
 * first_n([7, 1, 8, 9], { gt: 5 }, 2); // Float64Array.of(0, 2)
 */
export function first_n<
  A extends Searchable | readonly unknown[],
  O extends (AxisOptions<number> & RunOptions) | undefined = undefined,
>(
  array: A,
  condition: ConditionFor<A>,
  n: number,
  options?: Only<O, AxisOptions<number> & RunOptions>,
): ByAxis<O, IndexView, Float64Array> {
  const settings = toSettings(options, OPTIONS);
  const criterion = withRun(toCriterion(condition), settings.fields.run);
  const most = n === Infinity ? n : toCount(n, 'n');
  const search = settings.axis === undefined ? firstIndices : firstIndicesByLane;
  return search(toInput(array), criterion, most, settings) as ByAxis<O, IndexView, Float64Array>;
}
