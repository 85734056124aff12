// The nearest element to each of many values.
//
// Sorted data is bisected for each value, and a few values get a scan each. For many values in
// unsorted data, the distinct elements are sorted into a copy, the copy is bisected, and a hash
// join then finds where the chosen elements first occur in the array.

import { bisectEach, suitsKernels } from '../../addon/entries';
import { addon } from '../../addon/load';
import { asIndex } from '../../base/checks';
import { HALF_BITS } from '../../base/element-types';
import { typeError } from '../../base/errors';
import { Kind, type Numeric } from '../../base/kinds';
import { allocateIndices } from '../../base/memory';
import { Op } from '../../conditions/opcodes';
import { lastTick } from '../../conditions/units';
import { isBare } from '../../geometry/block';
import { lineIn } from '../../geometry/range';
import { indexIn, positionIn } from '../../geometry/strip';
import { inFinerTicks } from '../../input/common-units';
import {
  asNumbers,
  asTicks,
  type Input,
  kindOfElements,
  requireKind,
  wholeLine,
  withComparableValue,
} from '../../input/input';
import { toInput } from '../../input/open';
import { type Settings, searchSettings } from '../../input/options';
import { requireOrder } from '../../sources/complex';
import { ReadBy } from '../../sources/source';
import { Order } from '../../strips/bisect';
import { blockInPlace, wholeBlock } from '../../strips/blocks';
import { extremeOfEach } from '../extremes/extreme-each';
import { positionsOf } from '../join';
import { checkBisects } from '../sorted';
import { nearestIndex, risingLine, searchesDown } from './nearest';
import { keepChosen, sortedKeys } from './sorted-keys';

// Sorting a copy costs about as much as this many scans, by the kernels and by JavaScript's loops.
const SCANS_PER_SORT = { kernels: 300, loops: 30 };

/** Stands in the list of answers for a value that still needs a search of its own. */
const UNANSWERED = Infinity;

/** For each of the values, the index of the nearest element of the 1-D input, or -1. */
export function nearestIndices(
  array: Input,
  values: Input,
  reach: number | undefined,
  settings: Settings,
): Float64Array {
  for (const each of [array, values]) requireOrder(each, 'nearest');
  const line = wholeLine(values);
  const kind = kindOfElements(values);
  if (kind === Kind.String)
    throw typeError('each value must be a number, bigint, boolean or Date, but is a string');
  if (settings.sorted) checkBisects(array);
  const indices = allocateIndices(line.count).fill(-1);
  if (kind === undefined) return indices;
  requireKind(array, kind, 'each value');

  const [input, numbers, units] = inFinerTicks(array, values) ?? [array, asNumbers(values)];
  // An array of bigints counts a time column's ticks, and so does the tolerance.
  const scalesReach =
    units && reach !== undefined && reach < Infinity && (array.units || !units.isTime);
  const targets = {
    values: numbers,
    kind,
    reach: scalesReach ? lastTick(units, reach, true) : reach,
  };
  const few =
    addon && input.source.readBy === ReadBy.Kernels ? SCANS_PER_SORT.kernels : SCANS_PER_SORT.loops;
  if (settings.sorted || line.count <= few || !bySorting(input, targets, settings, indices)) {
    askAll(input, kind, targets, settings, indices);
  }
  return indices;
}

interface Targets {
  readonly values: Input;
  readonly kind: Kind;
  readonly reach: Numeric | undefined;
}

/** Writes the nearest element for each target. `kind` is that of the input's elements. */
function askAll(
  input: Input,
  kind: Kind,
  targets: Targets,
  settings: Settings,
  indices: Float64Array,
): void {
  const { values } = targets;
  const line = wholeLine(values);
  if (!settings.sorted || !bisectAllTargets(input, targets, settings, indices))
    indices.fill(UNANSWERED);
  for (let k = 0; k < line.count; k++) {
    if (indices[k] !== UNANSWERED) continue;
    const value = values.source.key(positionIn(line, k), targets.kind);
    indices[k] = -1;
    if (value === undefined) continue;
    const [searched, target, reach] = withComparableValue(input, value, targets.reach);
    indices[k] = nearestIndex(searched, target as Numeric, kind, reach ?? Infinity, settings);
  }
}

/** Bisects a sorted TypedArray for all the values in one call, and returns whether it could. It chooses as `nearerOf` does, and leaves ties unanswered. */
function bisectAllTargets(
  input: Input,
  { values, kind, reach = Infinity }: Targets,
  settings: Settings,
  indices: Float64Array,
): boolean {
  if (input.units || input.source.elementType?.big !== false) return false;
  const line = risingLine(input, settings, Kind.Number);
  const reverse = searchesDown(settings);
  const targets = wholeBlock(values.source, wholeLine(values), kind);
  const block = blockInPlace(input.source, line, Kind.Number);
  if (!targets || !block || !isBare(block) || !suitsKernels(block) || !suitsKernels(targets))
    return false;
  if (targets.type.big || targets.type === HALF_BITS) return false;

  bisectEach(block, { ...line, index: 0, step: 1 }, true, Op.AtLeast, targets, {
    data: indices,
    at: 0,
  });
  const { data, offset, stride, count } = block;
  const gapAt = (i: number, target: number) =>
    i >= 0 && i < count ? Math.abs((data[offset + i * stride] as number) - target) : NaN;
  const step = reverse ? -1 : 1;
  for (let k = 0, position = targets.offset; k < targets.count; k++, position += targets.stride) {
    const target =
      targets.valid?.get(position) === false ? NaN : (targets.data[position] as number);
    const early = (indices[k] < 0 ? count : asIndex(indices[k])) - +!reverse;
    const earlyGap = gapAt(early, target);
    const lateGap = gapAt(early + step, target);
    // Either of the two is nearer about half the time, so the choice is made without a branch.
    const isLate = +(lateGap < earlyGap) | +Number.isNaN(earlyGap);
    const isTied = +(gapAt(early - step, target) <= earlyGap) & (1 - isLate);
    const index = early + step * isLate;
    const gap = gapAt(index, target);
    if (isTied === 1 || !(gap < Infinity)) indices[k] = UNANSWERED;
    else indices[k] = gap > reach ? -1 : indexIn(line, index);
  }
  return true;
}

/**
 * Bisects a sorted copy of the distinct elements. Several may be equally near, and the answer is
 * then the one that the search reaches first. Returns false if no TypedArray can hold the elements.
 */
function bySorting(
  input: Input,
  targets: Targets,
  settings: Settings,
  indices: Float64Array,
): boolean {
  if (lineIn(input, settings).count === 0) return true;
  const kind = input.units ? Kind.Number : targets.kind;
  const keys = sortedKeys(input, kind, settings);
  if (keys === undefined) return false;
  if (keys.length === 0) return true;
  const sorted = { ...toInput(keys), units: input.units };
  const lasts = allocateIndices(indices.length);
  askAll(
    sorted,
    Kind.Number,
    targets,
    searchSettings(undefined, undefined, false, Order.Ascending),
    indices,
  );
  askAll(
    sorted,
    Kind.Number,
    targets,
    searchSettings(undefined, undefined, true, Order.Ascending),
    lasts,
  );
  const chosen = keepChosen(keys, indices, lasts);
  if (chosen.length === 0) return true;

  const places = positionsOf(asTicks(input), toInput(chosen), settings, kind);
  for (let k = 0; k < indices.length; k++) {
    if (indices[k] < 0) lasts[k] = indices[k] = 0;
    else lasts[k]++;
  }
  const ranges = { count: indices.length, start: indices, end: lasts, reverse: false };
  const best = extremeOfEach(
    toInput(places),
    { greatest: settings.reverse, nanWins: false },
    ranges,
  );
  for (let k = 0; k < indices.length; k++) indices[k] = best[k] < 0 ? -1 : places[best[k]];
  return true;
}
