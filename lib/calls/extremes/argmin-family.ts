// What `argmin`, `argmax`, `nanargmin` and `nanargmax` share.

import { isObject, isRecord, toFields } from '../../base/checks';
import { valueError } from '../../base/errors';
import type { Goal } from '../../conditions/goal';
import { requireOneDimension } from '../../input/input';
import { toInput } from '../../input/open';
import { ANSWER_OPTIONS, AXIS_OPTIONS, toSettings } from '../../input/options';
import { requireOrder } from '../../sources/complex';
import { rangesOf, toBounds } from '../each/bounds';
import { checkMissingIsNumber, type Result, withMissing } from '../result';
import { locateExtreme } from './extreme';
import { extremeOfEach } from './extreme-each';

const OPTIONS = [...AXIS_OPTIONS, 'relative'];
const SHARED = ['reverse', ...ANSWER_OPTIONS];
const MANY = 'options.relative, or an array as options.start or options.end,';

export function searchExtremes(array: unknown, options: unknown, goal: Goal): Result {
  if (asksForMany(options)) return extremesOfRanges(array, options, goal);
  const settings = toSettings(options, OPTIONS);
  return locateExtreme(toInput(array), goal, settings);
}

function asksForMany(options: unknown): boolean {
  if (!isRecord(options)) return false;
  const { relative = false, start, end, axis } = options;
  return relative !== false || (axis === undefined && (isObject(start) || isObject(end)));
}

function extremesOfRanges(array: unknown, options: unknown, goal: Goal): Float64Array {
  const { start, end, relative, axis, reverse, missing, raises } = toFields(options, OPTIONS);
  const settings = toSettings({ reverse, missing, raises }, SHARED);
  checkMissingIsNumber(settings);
  if (axis !== undefined)
    throw valueError('options.relative cannot go with options.axis: search each lane by itself');
  const bounds = toBounds(start, end, relative);
  const input = toInput(array);
  requireOrder(input, 'an extreme');
  requireOneDimension(input, MANY, 'pass an axis, or search each line by itself');
  const ranges = rangesOf(bounds, input.shape[0], settings.reverse);
  if (ranges === undefined)
    throw valueError('options must keep their values while they are read, but have changed');
  return withMissing(extremeOfEach(input, goal, ranges), settings);
}
