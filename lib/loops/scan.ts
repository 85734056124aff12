// Divides a scan of a TypedArray between JavaScript and the addon.

import { findNatively } from '../addon/calls';
import { addon } from '../addon/load';
import type { ElementType } from '../base/element-types';
import type { Op } from '../conditions/opcodes';
import type { TypedArray } from '../types/arrays';
import { LOOPS, mixedLoop } from './by-type';
import { Head, Short } from './tuning';

/** The index in the run of the first match, or -1. The run lies inside `data`. */
export function scan(
  type: ElementType,
  data: TypedArray,
  offset: number,
  stride: number,
  count: number,
  op: Op,
  limit: number | bigint,
  upper: number | bigint,
): number {
  const alike =
    (typeof limit === 'bigint') === type.big && (typeof upper === 'bigint') === type.big;
  const loop = alike ? LOOPS[type.code] : mixedLoop;
  if (addon === undefined || count <= (alike ? Short.Alike : Short.Mixed)) {
    return loop(data, offset, stride, count, op, limit, upper);
  }
  const index = loop(data, offset, stride, alike ? Head.Alike : Head.Mixed, op, limit, upper);
  return index >= 0
    ? index
    : findNatively(addon, type.code, data, offset, stride, count, op, limit, upper);
}
