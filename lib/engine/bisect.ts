// The search of sorted data.

import type { Key } from '../base/kinds';
import type { Comparison } from '../conditions/comparison';
import { matches } from '../conditions/matches';
import type { Run } from '../geometry/run';
import type { Store } from '../stores/store';

/**
 * The index in the run of the first match, or -1.
 *
 * The limits cut sorted data into a few stretches (below a limit, at it, above it, NaN) whose
 * elements all match or all fail. So test one element, and bisect for the end of its stretch.
 */
export function bisect(
  store: Store,
  comparison: Comparison,
  { offset, stride, count }: Run,
): number {
  const { op, limit, upper, kind } = comparison;
  for (let from = 0; from < count; ) {
    const x = store.key(offset + from * stride, kind);
    if (x !== undefined && matches(x, op, limit, upper)) return from;
    const stretch = stretchOf(x, comparison);
    let to = count;
    for (from++; from < to; ) {
      const middle = from + Math.floor((to - from) / 2);
      if (stretchOf(store.key(offset + middle * stride, kind), comparison) === stretch) {
        from = middle + 1;
      } else to = middle;
    }
  }
  return -1;
}

function stretchOf(x: Key | undefined, { limit, upper }: Comparison): number {
  if (x === undefined) return -2;
  return Number.isNaN(x) ? -1 : +(x < limit) + +(x <= limit) + +(x < upper) + +(x <= upper);
}
