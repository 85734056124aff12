// The sorted copy in which `nearest` bisects for many values.

import type { Kind } from '../../base/kinds';
import { allocateIndices } from '../../base/memory';
import { lineIn, type Range } from '../../geometry/range';
import { withoutRepeats } from '../../geometry/strip';
import type { Input } from '../../input/input';
import { keysOf } from '../../strips/blocks';
import type { TypedArray } from '../../types/arrays';

/** The distinct keys in the range, ascending, without NaN. Undefined if no TypedArray can hold them. */
export function sortedKeys(input: Input, kind: Kind, range: Range): TypedArray | undefined {
  const all = keysOf(input.source, withoutRepeats(lineIn(input, range)), kind)?.sort();
  if (all === undefined) return undefined;
  let count = all.length;
  while (Number.isNaN(all[count - 1])) count--;
  let distinct = Math.min(count, 1);
  for (let i = 1; i < count; i++) if (all[i] !== all[distinct - 1]) all[distinct++] = all[i];
  return all.subarray(0, distinct);
}

/**
 * Drops the keys that are nearest to no value, so that the array is not searched for them. The keys
 * nearest to value `k` are those from `firsts[k]` to `lasts[k]`, and both lists are renumbered for
 * the keys that remain.
 */
export function keepChosen(
  keys: TypedArray,
  firsts: Float64Array,
  lasts: Float64Array,
): TypedArray {
  // At first, this holds for each key how many more of the values' ranges cover it than cover the
  // key before. The second loop replaces that with the key's new index.
  const notes = allocateIndices(keys.length + 1);
  for (let k = 0; k < firsts.length; k++) {
    if (firsts[k] < 0) continue;
    notes[firsts[k]]++;
    notes[lasts[k] + 1]--;
  }
  let kept = 0;
  for (let i = 0, ranges = 0; i < keys.length; i++) {
    ranges += notes[i];
    notes[i] = kept;
    if (ranges > 0) keys[kept++] = keys[i];
  }
  for (let k = 0; k < firsts.length; k++) {
    if (firsts[k] < 0) continue;
    firsts[k] = notes[firsts[k]];
    lasts[k] = notes[lasts[k]];
  }
  return keys.subarray(0, kept);
}
