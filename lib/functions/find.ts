import { toTolerance } from '../base/checks';
import { locateClose } from '../engine/close';
import { toInput } from '../input/open';
import { ALL_OPTIONS, toSettings } from '../input/options';
import type { Complex, Limit, Searchable } from '../types/arrays';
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
  value: Limit | Complex,
  options?: Only<O, FindOptions>,
): Found<A, O> {
  const settings = toSettings(options, OPTIONS);
  const rtol = toTolerance(settings.fields.rtol, 'options.rtol');
  const atol = toTolerance(settings.fields.atol, 'options.atol');
  return locateClose(toInput(array), value, rtol, atol, settings) as Found<A, O>;
}
