// The positions of many needles.

import { type Key, Kind, type Numeric, numberIfExact } from '../base/kinds';
import { allocateIndices, roomOnHeap } from '../base/memory';
import { sameAs } from '../conditions/comparison';
import { Op } from '../conditions/opcodes';
import { sizeOf } from '../geometry/layout';
import { lineIn, WHOLE } from '../geometry/range';
import { type IndexedRun, indexIn, once, positionIn, restOf } from '../geometry/run';
import { eachPosition, Walk } from '../geometry/walk';
import { type Input, requireKind } from '../input/input';
import type { Settings } from '../input/options';
import { requireOrder } from '../sources/complex';
import type { Output, Source } from '../sources/source';
import { firstIndex } from './first';
import { asTypedLine, packedLine } from './typed-line';

// Up to so many needles, a scan for each is faster than a hash table.
const FEW = 12;
// Bounds the table, and stays under the size that a Map can have.
const BATCH = 2 ** 23;

type Keys = (Key | undefined)[];

/** For each needle in row-major order, its first index in the 1-D haystack, or -1. With `keysOf`,
 * the needles are the keys of elements of that kind. */
export function positionsOf(
  haystack: Input,
  needles: Input,
  settings: Settings,
  keysOf?: Kind,
): Float64Array {
  // Two Arrow columns of one unit are matched tick for tick.
  if (haystack.units !== undefined && haystack.units === needles.units) {
    return positionsOf(
      { ...haystack, units: undefined },
      { ...needles, units: undefined },
      settings,
    );
  }
  for (const { source } of [haystack, needles]) requireOrder(source, 'search');
  const data = allocateIndices(sizeOf(needles.shape)).fill(-1);
  const kind = keysOf ?? kindOfElements(needles);
  if (kind === undefined) return data;
  requireKind(haystack, kind, 'each needle');

  const run = once(lineIn(haystack, settings));
  const inTicks = haystack.units !== undefined || needles.units !== undefined;
  if (settings.sorted && !inTicks && data.length > FEW && run.count > 0) {
    if (bisectNeedles(haystack, run, needles, kind, settings, data)) return data;
  }
  if (settings.sorted || data.length <= FEW) {
    eachPosition(needles, (position, i) => {
      const key = keyAt(needles, position, kind);
      if (key !== undefined) data[i] = firstIndex(haystack, sameAs(key, kind), settings);
    });
    return data;
  }

  if (run.count === 0 || (!inTicks && joinInPlace(haystack.source, run, needles, data)))
    return data;
  // A key, and its place in a Map that is growing.
  const most = Math.max(roomOnHeap(Math.min(data.length, BATCH), 160), 2 ** 12);
  let batch: Keys = [];
  eachPosition(needles, (position, i) => {
    if (batch.push(keyAt(needles, position, kind)) < most && i < data.length - 1) return;
    joinBatch(haystack, run, kind, batch, { data, at: i + 1 - batch.length });
    batch = [];
  });
  return data;
}

/** The key of an element, with an Arrow column's ticks as the number that they stand for. */
export function keyAt({ source, units }: Input, position: number, kind: Kind): Key | undefined {
  const key = source.key(position, kind);
  return units && key !== undefined ? units.toNumber(key as Numeric) : key;
}

function joinBatch(haystack: Input, run: IndexedRun, kind: Kind, keys: Keys, out: Output): void {
  if (haystack.units === undefined) {
    if (!joinPacked(haystack.source, run, keys, out)) joinByMap(haystack, run, kind, keys, out);
    return;
  }
  // Bigints meet the ticks, and the other needles the numbers that those stand for.
  const { ticksPerBigint } = haystack.units;
  const ticks = keys.map((key) => (typeof key === 'bigint' ? key * ticksPerBigint : undefined));
  const times = keys.map((key) => (typeof key === 'bigint' ? undefined : key));
  joinBatch({ ...haystack, units: undefined }, run, Kind.Number, ticks, out);
  joinByMap(haystack, run, Kind.Number, times, out);
}

export function kindOfElements(input: Input): Kind | undefined {
  const walk = new Walk(input, WHOLE, false);
  do {
    const kind = input.source.kindIn(walk);
    if (kind !== undefined) return kind;
  } while (walk.next());
  return undefined;
}

function bisectNeedles(
  haystack: Input,
  run: IndexedRun,
  needles: Input,
  kind: Kind,
  settings: Settings,
  data: Float64Array,
): boolean {
  const { source } = haystack;
  if (source.bisectEach === undefined || kind !== Kind.Number) return false;
  const line = asTypedLine(needles);
  if (!line || !source.bisectEach(Op.Equal, run, line.source, line, { data, at: 0 })) return false;
  // NaN equals nothing there, but finds NaN here.
  const nan = sameAs(NaN, kind);
  const place = firstIndex(haystack, nan, settings);
  for (let from = 0; place >= 0 && from < line.count; from++) {
    const gap = line.source.find(nan, restOf(line, from));
    if (gap < 0) break;
    from += gap;
    data[from] = place;
  }
  return true;
}

function joinInPlace(source: Source, run: IndexedRun, needles: Input, data: Float64Array): boolean {
  const all = new Walk(needles, WHOLE, true);
  if (!all.isOneRun || all.stride === 0) return false;
  for (let at = 0; at < all.count; at += BATCH) {
    if (!source.join?.(run, needles.source, restOf(all, at, BATCH), { data, at })) return false;
  }
  return true;
}

/** The same for needles that one TypedArray can hold. */
function joinPacked(source: Source, run: IndexedRun, keys: Keys, out: Output): boolean {
  if (source.join === undefined) return false;
  const line = packedLine(keys);
  return line !== undefined && source.join(run, line.source, line, out);
}

function joinByMap(
  haystack: Input,
  run: IndexedRun,
  kind: Kind,
  keys: Keys,
  { data, at }: Output,
): void {
  const positions = new Map<Key | undefined, number>();
  // The Map holds the smaller side: the needles, not yet seen, or else the whole haystack.
  const onlyNeedles = keys.length < run.count;
  if (onlyNeedles)
    for (const key of keys) if (key !== undefined) positions.set(numberIfExact(key), -1);
  const unseen = onlyNeedles ? -1 : undefined;
  let wanted = onlyNeedles ? positions.size : Infinity;
  for (let i = 0; i < run.count && wanted > 0; i++) {
    const key = numberIfExact(keyAt(haystack, positionIn(run, i), kind));
    if (key === undefined || positions.get(key) !== unseen) continue;
    positions.set(key, indexIn(run, i));
    wanted--;
  }
  keys.forEach((key, i) => {
    data[at + i] = positions.get(numberIfExact(key)) ?? data[at + i];
  });
}
