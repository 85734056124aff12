// What `first_above` and `first_below` share.

import { Path } from '../conditions/criterion';
import { toLimits } from '../conditions/limit';
import type { Op } from '../conditions/opcodes';
import { toInput } from '../input/open';
import { ALL_OPTIONS, toSettings } from '../input/options';
import { Shortcut } from '../loops/head';
import { locate } from './first';
import type { Result } from './result';
import { shortcut } from './shortcut';

const VALUE = new Path(undefined, 'value');

export function locateThreshold(array: unknown, value: unknown, op: Op, options: unknown): Result {
  const index = shortcut(array, value, op, options);
  return index === Shortcut.Declined ? locateInInput(array, value, op, options) : index;
}

function locateInInput(array: unknown, value: unknown, op: Op, options: unknown): Result {
  const settings = toSettings(options, ALL_OPTIONS);
  return locate(toInput(array), toLimits(op, value, VALUE), settings);
}
