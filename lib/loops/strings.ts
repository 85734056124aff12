import type { Comparison } from '../conditions/comparison';
import { matches } from '../conditions/matches.ts?strings#copy';
import { Op } from '../conditions/opcodes';
import type { Run } from '../geometry/run';

/** How many elements at the start of a run are strings that do not match. `data` holds a string. */
export function passStrings(
  data: readonly unknown[],
  { offset, stride, count }: Run,
  { op, limit, upper }: Comparison,
): number {
  let i = 0;
  for (let at = offset; i < count; i++, at += stride) {
    const text = data[at];
    if (typeof text !== 'string') break;
    if (op === Op.Equal ? text === limit : matches(text, op, limit, upper)) break;
  }
  return i;
}
