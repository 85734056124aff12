import { locateInArray } from '../calls/first';
import type { Result } from '../calls/result';
import { shortcut } from '../calls/shortcut';
import { NONZERO } from '../conditions/comparison';
import { Op } from '../conditions/opcodes';
import { AXIS_OPTIONS, toSettings } from '../input/options';
import type { AxisOptions } from '../types/options';
import type { Search } from '../types/searches';

/**
 * The first element that is not `0`, `0n`, `false` or `''`. NaN is nonzero.
 *
 * @example
 * first_nonzero(Uint8Array.of(0, 0, 1)); // 2
 */
export const first_nonzero = ((array: unknown, options?: unknown): Result => {
  return (
    shortcut(array, Op.NotEqual, 0, 0, options) ??
    locateInArray(array, NONZERO, toSettings(options, AXIS_OPTIONS))
  );
}) as Search<[], AxisOptions>;
