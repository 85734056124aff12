import { toTolerance } from '../base/checks';
import { toComparison } from '../conditions/comparison';
import { Op } from '../conditions/opcodes';
import { closeTo } from '../conditions/tolerance';
import { locate } from '../engine/first';
import { domainFor, toInput } from '../input/input';
import { ALL_OPTIONS, toSettings } from '../input/options';
import type { Limit, Searchable } from '../types/arrays';
import type { FindOptions, Only } from '../types/options';
import type { Found } from '../types/results';

const OPTIONS = [...ALL_OPTIONS, 'rtol', 'atol'];

/**
 * The first element `x` with `abs(x - value) <= atol + rtol * abs(value)`. Unless a tolerance is
 * passed, an integer finds only itself among integers. NaN finds NaN.
 *
 * @example
 * find([0.1 + 0.2], 0.3); // 0
 * find([[3, 8, 4], [5, 2, 7]], 7); // [1, 2]
 */
export function find<A extends Searchable, O extends FindOptions | undefined = undefined>(
  array: A,
  value: Limit,
  options?: Only<O, FindOptions>,
): Found<A, O> {
  const settings = toSettings(options, OPTIONS);
  const rtol = toTolerance(settings.fields.rtol, 'options.rtol');
  const atol = toTolerance(settings.fields.atol, 'options.atol');
  const input = toInput(array);
  const exact = toComparison(Op.Equal, value, 'value');
  const domain = domainFor(input, exact.limit);
  const close = closeTo(exact, rtol, atol, domain, input.units !== undefined);
  return locate(input, close, settings) as Found<A, O>;
}
