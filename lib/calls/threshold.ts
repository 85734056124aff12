// What `first_above` and `first_below` share.

import { Path } from '../conditions/criterion';
import { toLimits } from '../conditions/limit';
import type { Op } from '../conditions/opcodes';
import { ALL_OPTIONS, toSettings } from '../input/options';
import { locateInArray } from './first';
import type { Result } from './result';
import { shortcut } from './shortcut';

const VALUE = new Path(undefined, 'value');

export function locateThreshold(array: unknown, value: unknown, op: Op, options: unknown): Result {
  return (
    shortcut(array, op, value, value, options) ?? locateWithSettings(array, value, op, options)
  );
}

function locateWithSettings(array: unknown, value: unknown, op: Op, options: unknown): Result {
  const settings = toSettings(options, ALL_OPTIONS);
  return locateInArray(array, toLimits(op, value, VALUE), settings);
}
