import { isSingle, withRun } from '../conditions/criterion';
import { toCriterion } from '../conditions/parse';
import { locate } from '../engine/first';
import { shortcut } from '../engine/shortcut';
import { toInput } from '../input/open';
import { ALL_OPTIONS, toSettings } from '../input/options';
import { Shortcut } from '../loops/head';
import type { Searchable } from '../types/arrays';
import type { ConditionFor } from '../types/conditions';
import type { FirstOptions, Only, RunOptions } from '../types/options';
import type { Found } from '../types/results';

const OPTIONS = [...ALL_OPTIONS, 'run'];

/**
 * The first element that meets the condition: its index, or its coordinates in more dimensions.
 *
 * @example
 * first([1, 5, 9], { gte: 4, lt: 8 }); // 1
 * first([[1, 5], [NaN, 7]], 'nan'); // [1, 0]
 */
export function first<
  A extends Searchable | readonly unknown[],
  O extends (FirstOptions & RunOptions) | undefined = undefined,
>(array: A, condition: ConditionFor<A>, options?: Only<O, FirstOptions & RunOptions>): Found<A, O> {
  const criterion = toCriterion(condition);
  if (isSingle(criterion)) {
    const index = shortcut(array, criterion.limit, criterion.op, options);
    // The shortcut knows neither `missing` nor `raises`, so -1 is the whole answer.
    if (index !== Shortcut.Declined) return index as Found<A, O>;
  }
  const settings = toSettings(options, OPTIONS);
  return locate(toInput(array), withRun(criterion, settings.fields.run), settings) as Found<A, O>;
}
