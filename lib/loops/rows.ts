// The searches of `mapped` rows while their values are numbers. Each stops at any other value, and
// leaves it to the source. sources/mapped.ts has a copy of them for each kind of accessor.
//
// Each loop spells out how it reads a value, so that V8 can inline that loop's own accessor. `rows`
// is known to hold more than numbers.

import { elementAt } from '../base/plain-array';
import { matches } from '../conditions/matches.ts#copy';
import type { Op } from '../conditions/opcodes';
import type { Run } from '../geometry/run';

export type Accessor = string | number | ((row: never, index: number) => unknown);

/** How many elements at the start of the run are numbers that do not match. */
function passMisses(
  rows: readonly unknown[],
  by: Accessor,
  run: Run,
  op: Op,
  limit: number,
  upper: number,
): number {
  const { stride, count } = run;
  let i = 0;
  for (let at = run.offset; i < count; i++, at += stride) {
    const row = rows[at] as never;
    if (row === undefined || row === null) break;
    const x =
      typeof by === 'string' ? row[by] : typeof by === 'number' ? elementAt(row, by) : by(row, at);
    if (typeof x !== 'number' || matches(x, op, limit, upper)) break;
  }
  return i;
}

/** How many elements at the start of the run are numbers that do not beat the record. */
function passLosers(
  rows: readonly unknown[],
  by: Accessor,
  run: Run,
  record: number,
  greatest: boolean,
): number {
  const { stride, count } = run;
  let i = 0;
  for (let at = run.offset; i < count; i++, at += stride) {
    const row = rows[at] as never;
    if (row === undefined || row === null) break;
    const x =
      typeof by === 'string' ? row[by] : typeof by === 'number' ? elementAt(row, by) : by(row, at);
    if (typeof x !== 'number' || !(greatest ? x <= record : x >= record)) break;
  }
  return i;
}

/** As a source's, or -1. The run has stride 1, as no view can lie over rows. */
function countBelow(
  rows: readonly unknown[],
  by: Accessor,
  run: Run,
  limit: number,
  orAt: boolean,
): number {
  const first = run.offset >>> 0;
  let low = first;
  for (let high = (first + run.count) >>> 0; low < high; ) {
    const at = (low + ((high - low) >>> 1)) >>> 0;
    const row = rows[at] as never;
    if (row === undefined || row === null) return -1;
    const x =
      typeof by === 'string' ? row[by] : typeof by === 'number' ? elementAt(row, by) : by(row, at);
    if (typeof x !== 'number') return -1;
    if (orAt ? x <= limit : x < limit) low = at + 1;
    else high = at;
  }
  return low - first;
}

export const rowLoops = { passMisses, passLosers, countBelow };
