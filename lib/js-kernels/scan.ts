// Divides a scan of a TypedArray between JavaScript and the addon.

import { findNatively } from '../addon/entries';
import { addon } from '../addon/load';
import type { ElementType } from '../base/element-types';
import type { Numeric } from '../base/kinds';
import { matches } from '../conditions/matches';
import type { Op } from '../conditions/opcodes';
import { stepped } from '../geometry/strip';
import type { TypedArray } from '../types/arrays';
import { LOOPS } from './by-type';
import { noteDistance } from './head';

// The specialised loops do not compare a bigint with a number. Such a strip goes to the addon
// unless it is this short.
const MOST_MIXED = 8;

/** The index in the strip of the first match, or -1. The strip lies inside `data`. */
export function scan(
  type: ElementType,
  data: TypedArray,
  offset: number,
  stride: number,
  count: number,
  op: Op,
  limit: Numeric,
  upper: Numeric,
): number {
  if ((typeof limit === 'bigint') === type.big && (typeof upper === 'bigint') === type.big) {
    const index = LOOPS[type.code].find(type.code, data, offset, stride, count, op, limit, upper);
    if (index !== undefined) {
      if (index >= 0) noteDistance(index);
      return index;
    }
  }
  if (addon !== undefined && count > MOST_MIXED) {
    return findNatively(type.code, data, offset, stride, count, op, limit, upper);
  }
  for (let i = 0; i < count; i++)
    if (matches(data[stepped(offset, i, stride)], op, limit, upper)) return i;
  return -1;
}
