import { toTolerance } from '../base/checks';
import { locateClose } from '../calls/close';
import type { Result } from '../calls/result';
import { ALL_OPTIONS, toSettings } from '../input/options';
import type { Complex, Limit } from '../types/arrays';
import type { FindOptions } from '../types/options';
import type { Search } from '../types/searches';

const OPTIONS = [...ALL_OPTIONS, 'rtol', 'atol'];

/**
 * The first element `x` with `abs(x - value) <= atol + rtol * abs(value)`. Unless a tolerance is
 * passed, an integer finds only itself among integers. NaN finds NaN.
 *
 * @example
 * find([0.1 + 0.2], 0.3); // 0
 * find([[3, 8, 4], [5, 2, 7]], 7); // [1, 2]
 */
export const find = ((array: unknown, value: unknown, options?: unknown): Result => {
  const settings = toSettings(options, OPTIONS);
  const rtol = toTolerance(settings.fields.rtol, 'options.rtol');
  const atol = toTolerance(settings.fields.atol, 'options.atol');
  return locateClose(array, value, rtol, atol, settings);
}) as Search<[value: Limit | Complex], FindOptions>;
