import { toTolerance } from '../base/checks';
import { mustBe, typeError } from '../base/errors';
import type { Numeric } from '../base/kinds';
import { toComparison } from '../conditions/limit';
import { Op } from '../conditions/opcodes';
import { nearestIndex } from '../engine/nearest';
import { toResult } from '../engine/result';
import { measured, toInput } from '../input/input';
import { ANSWER_OPTIONS, RANGE_OPTIONS, toSettings } from '../input/options';
import type { Searchable } from '../types/arrays';
import type { NearestOptions, Only } from '../types/options';
import type { Found } from '../types/results';

const OPTIONS = [...RANGE_OPTIONS, ...ANSWER_OPTIONS, 'sorted', 'atol'];

/**
 * The element with the least `abs(x - value)`: the first on a tie, passing over NaN. No match if
 * it is further than `atol`.
 *
 * @example
 * nearest(Uint32Array.of(10, 20), 11); // 0
 * nearest(Uint32Array.of(10, 20), 900, { atol: 5 }); // -1
 */
export function nearest<A extends Searchable, O extends NearestOptions | undefined = undefined>(
  array: A,
  value: number | bigint | boolean | Date,
  options?: Only<O, NearestOptions>,
): Found<A, O> {
  const settings = toSettings(options, OPTIONS);
  const reach = toTolerance(settings.fields.atol, 'options.atol');
  const { limit, kind, refine } = toComparison(Op.Equal, value, 'value');
  if (typeof limit === 'string' || refine !== undefined) {
    throw typeError(mustBe('value', 'a number, bigint, boolean or Date', value));
  }
  const [input, target, most] = measured(toInput(array), limit, reach);
  const index = nearestIndex(input, target as Numeric, kind, most ?? Infinity, settings);
  return toResult(index, input, settings) as Found<A, O>;
}
