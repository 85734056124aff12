import { toTolerance } from '../base/checks';
import { mustBe, typeError } from '../base/errors';
import { kindOf, type Numeric } from '../base/kinds';
import { nearestIndex } from '../calls/nearest/nearest';
import { nearestIndices } from '../calls/nearest/nearest-each';
import { checkMissingIsNumber, toResult, withMissing } from '../calls/result';
import { toComparison } from '../conditions/limit';
import { Op } from '../conditions/opcodes';
import { type Input, requireOneDimension, withComparableValue } from '../input/input';
import { asInput, toInput } from '../input/open';
import { ANSWER_OPTIONS, RANGE_OPTIONS, type Settings, toSettings } from '../input/options';
import type { Line, Searchable, View } from '../types/arrays';
import type { NearestOptions, Only } from '../types/options';
import type { Found } from '../types/results';

const OPTIONS = [...RANGE_OPTIONS, ...ANSWER_OPTIONS, 'sorted', 'atol'];

/**
 * The element with the least `abs(x - value)`: the first on a tie, passing over NaN. No match if
 * it is further than `atol`.
 *
 * @example
 * nearest(Uint32Array.of(10, 20), 11); // 0
 * nearest([10, 20, 30], [12, 29]); // Float64Array.of(0, 2)
 * nearest(Uint32Array.of(10, 20), 900, { atol: 5 }); // -1
 */
export function nearest(
  array: Line,
  value: number | bigint | boolean | Date,
  options?: NearestOptions<number>,
): number;
/** For each of many values, in a 1-D array. A null value has no match. */
export function nearest(
  array: Line | View,
  values: Line | View,
  options?: NearestOptions<number>,
): Float64Array;
export function nearest<A extends Searchable, O extends NearestOptions | undefined = undefined>(
  array: A,
  value: number | bigint | boolean | Date,
  options?: Only<O, NearestOptions>,
): Found<A, O>;
export function nearest<A extends Searchable, Missing = never>(
  array: A,
  value: number | bigint | boolean | Date,
  options?: NearestOptions<Missing>,
): Found<A, NearestOptions<Missing>>;
export function nearest(array: unknown, value: unknown, options?: unknown): unknown {
  const settings = toSettings(options, OPTIONS);
  const reach = toTolerance(settings.fields.atol, 'options.atol');
  const values =
    typeof value === 'object' && kindOf(value) === undefined && asInput(value, 'values');
  if (values) return nearestOfEach(toInput(array), values, reach, settings);
  const { limit, kind, refine } = toComparison(Op.Equal, value, 'value');
  if (typeof limit === 'string' || refine !== undefined) {
    throw typeError(mustBe('value', 'a number, bigint, boolean or Date', value));
  }
  const [input, target, most] = withComparableValue(toInput(array), limit, reach);
  const index = nearestIndex(input, target as Numeric, kind, most ?? Infinity, settings);
  return toResult(index, input, settings);
}

function nearestOfEach(
  input: Input,
  values: Input,
  reach: number | undefined,
  settings: Settings,
): Float64Array {
  checkMissingIsNumber(settings);
  requireOneDimension(input, 'nearest with many values', 'flatten it');
  requireOneDimension(values, 'nearest, as its values,', 'flatten them');
  return withMissing(nearestIndices(input, values, reach, settings), settings);
}
