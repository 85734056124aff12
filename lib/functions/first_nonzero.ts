import { NONZERO } from '../conditions/comparison';
import { Op } from '../conditions/opcodes';
import { locate } from '../engine/first';
import { shortcut } from '../engine/shortcut';
import { toInput } from '../input/open';
import { AXIS_OPTIONS, toSettings } from '../input/options';
import { Shortcut } from '../loops/head';
import type { Searchable } from '../types/arrays';
import type { AxisOptions, Only } from '../types/options';
import type { Found } from '../types/results';

/**
 * The first element that is not `0`, `0n`, `false` or `''`. NaN is nonzero.
 *
 * @example
 * first_nonzero(Uint8Array.of(0, 0, 1)); // 2
 */
export function first_nonzero<A extends Searchable, O extends AxisOptions | undefined = undefined>(
  array: A,
  options?: Only<O, AxisOptions>,
): Found<A, O> {
  const index = shortcut(array, 0, Op.NotEqual, options);
  if (index !== Shortcut.Declined) return index as Found<A, O>;
  const settings = toSettings(options, AXIS_OPTIONS);
  return locate(toInput(array), NONZERO, settings) as Found<A, O>;
}
