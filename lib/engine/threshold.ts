// What `first_above` and `first_below` share.

import { comparison } from '../conditions/comparison';
import type { Op } from '../conditions/opcodes';
import { toView } from '../input/input';
import { ALL_OPTIONS, toSettings } from '../input/options';
import { locate } from './first';
import type { Result } from './result';
import { compareDirectly, Direct } from './shortcut';

export function locateBeyond(array: unknown, value: unknown, op: Op, options: unknown): Result {
  const index = compareDirectly(array, value, op, options);
  return index === Direct.Declined ? locateInView(array, value, op, options) : index;
}

function locateInView(array: unknown, value: unknown, op: Op, options: unknown): Result {
  const settings = toSettings(options, ALL_OPTIONS);
  return locate(toView(array), comparison(op, value, 'value'), settings);
}
