import { firstIndex } from '../calls/first';
import { shortcut } from '../calls/shortcut';
import { Path } from '../conditions/criterion';
import { toLimits } from '../conditions/limit';
import { type Op, toOpcode } from '../conditions/opcodes';
import { requireOneDimension } from '../input/input';
import { toInput } from '../input/open';
import { RANGE_OPTIONS, toSettings } from '../input/options';
import type { Line, View } from '../types/arrays';
import type { Bound, MovingLimit, MovingLimitData, Operator } from '../types/conditions';
import type { RangeOptions, SortedOptions } from '../types/options';

const LIMIT = new Path(undefined, 'limit');
const OPTIONS = [...RANGE_OPTIONS, 'sorted'];

/**
 * The first `i` for which `array[i] op limit` holds, or -1. The comparison is exact: the limit is
 * never rounded to the element type. An array as the limit gives each element its own.
 *
 * @example
 * find_1st(Float64Array.of(3, 1, -2, -5), 0, cmp_smaller); // 2
 * find_1st(Int32Array.of(7, 2, 7), 7, '==', { start: 1 }); // 2
 */
export function find_1st(
  array: Line | View,
  limit: Bound | MovingLimit | MovingLimitData,
  op: Operator,
  options?: RangeOptions & SortedOptions,
): number {
  const opcode = toOpcode(op);
  return (
    shortcut(array, opcode, limit, limit, options) ?? compareInInput(array, limit, opcode, options)
  );
}

function compareInInput(array: unknown, limit: unknown, op: Op, options: unknown): number {
  const settings = toSettings(options, OPTIONS);
  const input = toInput(array);
  requireOneDimension(input, 'find_1st', 'use first() for other shapes');
  return firstIndex(input, toLimits(op, limit, LIMIT), settings);
}
