// `search`: the first position of each of many needles.
//
// A few needles get a scan each, and sorted data gets a bisection each. Otherwise this is a hash
// join: the shorter side goes into a hash table, and one pass over the longer side looks its
// elements up. The addon does that for typed data, and a Map does it for the rest.

import { joinNatively, suitsKernels } from '../addon/entries';
import { roomOnHeap } from '../base/heap';
import { type Key, Kind, numberIfExact } from '../base/kinds';
import { allocateIndices } from '../base/memory';
import { sameAs } from '../conditions/comparison';
import { Op } from '../conditions/opcodes';
import { convertKey } from '../conditions/units';
import { type Block, partOfBlock } from '../geometry/block';
import { sizeOf } from '../geometry/layout';
import { lineIn } from '../geometry/range';
import {
  type IndexedStrip,
  indexedRestOf,
  indexIn,
  positionIn,
  withoutRepeats,
} from '../geometry/strip';
import { withComparableValues } from '../input/common-units';
import {
  asNumbers,
  asTicks,
  flattened,
  type Input,
  kindOfElements,
  measureOf,
  requireKind,
  wholeLine,
} from '../input/input';
import type { Settings } from '../input/options';
import { requireReal } from '../sources/complex';
import type { Source } from '../sources/source';
import { bisectNatively } from '../strips/bisect';
import { wholeBlock } from '../strips/blocks';
import { findInBlock } from '../strips/find';
import { firstIndex } from './first';

// Up to this many needles, a scan for each is faster than a hash table.
const MOST_SCANNED_FOR = 12;
// Needles are joined in batches of this many. That bounds the table's memory, and is under the size
// limit of a Map.
const BATCH = 2 ** 23;

type Keys = (Key | undefined)[];

/**
 * For each needle in row-major order, its first index in the 1-D haystack, or -1. With `keyKind`,
 * the needles are the keys of elements of that kind.
 */
export function positionsOf(
  array: Input,
  needles: Input,
  settings: Settings,
  keyKind?: Kind,
): Float64Array {
  for (const { source } of [array, needles])
    requireReal(source, 'search', 'call `first` with `eq` for each needle');
  const data = allocateIndices(sizeOf(needles.shape)).fill(-1);
  const kind = keyKind ?? kindOfElements(needles);
  if (kind === undefined) return data;
  requireKind(array, kind, 'each needle');
  const [haystack, wanted] = withComparableValues(array, flattened(needles));
  const line = wholeLine(wanted);

  const strip = withoutRepeats(lineIn(haystack, settings));
  const keyAt = (i: number) => wanted.source.key(positionIn(line, i), kind);
  const isTyped = data.length > MOST_SCANNED_FOR && haystack.source.elementType !== undefined;
  const block = isTyped ? wholeBlock(wanted.source, line, kind) : undefined;
  if (block !== undefined && suitsKernels(block)) {
    // Bigint needles are compared with a column's ticks, and other needles with the numbers that
    // the ticks stand for.
    const comparesTicks = block.type.big && haystack.units?.ticksPerBigint === 1n;
    const searched = comparesTicks ? asTicks(haystack) : asNumbers(haystack);
    const isComparable = comparesTicks || !block.type.big || !haystack.units;
    if (isComparable) {
      const isAnswered = settings.sorted
        ? bisectNeedles(searched, strip, block, settings, data)
        : joinBlocks(searched.source, strip, block, data);
      if (isAnswered) return data;
    }
  }
  if (settings.sorted || data.length <= MOST_SCANNED_FOR) {
    for (let i = 0; i < data.length; i++) {
      const key = keyAt(i);
      if (key !== undefined) data[i] = firstIndex(haystack, sameAs(key, kind), settings);
    }
    return data;
  }

  // Each needle takes about 160 bytes of heap: its key, and its place in a Map that is growing.
  const most = Math.max(roomOnHeap(Math.min(data.length, BATCH), 160), 2 ** 12);
  for (let at = 0; at < data.length && strip.count > 0; at += most) {
    const keys: Keys = [];
    for (let i = at; i < Math.min(at + most, data.length); i++) keys.push(keyAt(i));
    joinKeys(haystack, strip, kind, keys, data.subarray(at));
  }
  return data;
}

function bisectNeedles(
  haystack: Input,
  whole: IndexedStrip,
  needles: Block,
  settings: Settings,
  data: Float64Array,
): boolean {
  if (!bisectNatively(haystack.source, whole, settings.sorted, Op.Equal, needles, data))
    return false;
  // The bisection finds no NaN, but `search` lets NaN find NaN.
  const nan = sameAs(NaN, Kind.Number);
  const place = firstIndex(haystack, nan, settings);
  for (let from = 0; place >= 0 && from < needles.count; from++) {
    const gap = findInBlock(partOfBlock(needles, from, needles.count - from), nan);
    if (gap === undefined || gap < 0) break;
    from += gap;
    data[from] = place;
  }
  return true;
}

/** Returns whether the addon could read the whole haystack. */
function joinBlocks(
  source: Source,
  strip: IndexedStrip,
  needles: Block,
  data: Float64Array,
): boolean {
  // Each block costs a pass over all the needles. Once those passes have cost 16 times a single
  // join, the remaining blocks are copied into one.
  let passes = (16 * (strip.count + needles.count)) / needles.count;
  for (let from = 0; from < strip.count; ) {
    const rest = indexedRestOf(strip, from);
    const block =
      (--passes > 0 && source.block(rest, Kind.Number, 0)) || wholeBlock(source, rest, Kind.Number);
    if (block === undefined || !suitsKernels(block)) return false;
    for (let at = 0; at < needles.count; at += BATCH) {
      joinNatively(block, rest, partOfBlock(needles, at, Math.min(needles.count - at, BATCH)), {
        data,
        at,
      });
    }
    from += block.count;
  }
  return true;
}

function joinKeys(
  haystack: Input,
  strip: IndexedStrip,
  kind: Kind,
  keys: Keys,
  data: Float64Array,
): void {
  const { source, units } = haystack;
  if (units === undefined) {
    joinByMap(source, strip, kind, keys, data);
    return;
  }
  const measure = measureOf(haystack);
  const ticks = keys.map((key) =>
    typeof key === 'bigint' ? convertKey(key, undefined, measure).key : undefined,
  );
  const numbers = keys.map((key) => (typeof key === 'bigint' ? undefined : key));
  joinByMap(source, strip, Kind.Number, ticks, data);
  joinByMap(asNumbers(haystack).source, strip, Kind.Number, numbers, data);
}

function joinByMap(
  source: Source,
  strip: IndexedStrip,
  kind: Kind,
  keys: Keys,
  data: Float64Array,
): void {
  const positions = new Map<Key | undefined, number>();
  // The Map holds the smaller side: the needles, not yet seen, or else the whole haystack.
  const onlyNeedles = keys.length < strip.count;
  if (onlyNeedles)
    for (const key of keys) if (key !== undefined) positions.set(numberIfExact(key), -1);
  const unseen = onlyNeedles ? -1 : undefined;
  let wanted = onlyNeedles ? positions.size : Infinity;
  for (let i = 0; i < strip.count && wanted > 0; i++) {
    const key = numberIfExact(source.key(positionIn(strip, i), kind));
    if (key === undefined || positions.get(key) !== unseen) continue;
    positions.set(key, indexIn(strip, i));
    wanted--;
  }
  keys.forEach((key, i) => {
    data[i] = positions.get(numberIfExact(key)) ?? data[i];
  });
}
