// What `first_above` and `first_below` share.

import { toComparison } from '../conditions/comparison';
import type { Op } from '../conditions/opcodes';
import { toInput } from '../input/input';
import { ALL_OPTIONS, toSettings } from '../input/options';
import { locate } from './first';
import type { Result } from './result';
import { compareDirectly, Direct } from './shortcut';

export function locateThreshold(array: unknown, value: unknown, op: Op, options: unknown): Result {
  const index = compareDirectly(array, value, op, options);
  return index === Direct.Declined ? locateInInput(array, value, op, options) : index;
}

function locateInInput(array: unknown, value: unknown, op: Op, options: unknown): Result {
  const settings = toSettings(options, ALL_OPTIONS);
  return locate(toInput(array), toComparison(op, value, 'value'), settings);
}
