import { NONZERO } from '../conditions/comparison';
import { Op } from '../conditions/opcodes';
import { locate } from '../engine/first';
import type { Result } from '../engine/result';
import { shortcut } from '../engine/shortcut';
import { toInput } from '../input/open';
import { AXIS_OPTIONS, toSettings } from '../input/options';
import { Shortcut } from '../loops/head';
import type { AxisOptions } from '../types/options';
import type { Search } from '../types/searches';

/**
 * The first element that is not `0`, `0n`, `false` or `''`. NaN is nonzero.
 *
 * @example
 * first_nonzero(Uint8Array.of(0, 0, 1)); // 2
 */
export const first_nonzero = ((array: unknown, options?: unknown): Result => {
  const index = shortcut(array, 0, Op.NotEqual, options);
  if (index !== Shortcut.Declined) return index;
  const settings = toSettings(options, AXIS_OPTIONS);
  return locate(toInput(array), NONZERO, settings);
}) as Search<[], AxisOptions>;
