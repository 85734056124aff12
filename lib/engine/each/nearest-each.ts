// The nearest element to each of many values.

import { asIndex } from '../../base/checks';
import { typeError } from '../../base/errors';
import { Kind, type Numeric } from '../../base/kinds';
import { allocateIndices } from '../../base/memory';
import { Op } from '../../conditions/opcodes';
import { lineIn, type Range } from '../../geometry/range';
import { positionIn, type Run, restOf } from '../../geometry/run';
import { lineShareOf } from '../../input/indexed';
import { type Input, measured, requireKind } from '../../input/input';
import { toInput } from '../../input/open';
import { type Settings, searchSettings } from '../../input/options';
import { LOOPS } from '../../loops/by-type';
import { requireOrder } from '../../sources/complex';
import { NativeSource } from '../../sources/native';
import { Pace } from '../../sources/source';
import { copyTyped } from '../copy';
import { checkBisects } from '../first';
import { keyAt, kindOfElements, positionsOf } from '../join';
import { nearestIndex } from '../nearest';
import { QUERY_BATCH, type Scratch, withScratch } from './scratch';
import { Series } from './series';
import { keepChosen, sortedKeys } from './sorted-keys';

// Sorting costs as much as so many scans, by the kernels and by JavaScript's loops.
const SCANS_PER_SORT = { kernels: 300, loops: 30 };

/** For each of the values, the index of the nearest element of the 1-D input, or -1. */
export function nearestIndices(
  input: Input,
  values: Input,
  reach: number | undefined,
  settings: Settings,
): Float64Array {
  for (const { source } of [input, values]) requireOrder(source, 'nearest');
  const line = lineShareOf(values);
  const kind = kindOfElements(values);
  if (kind === Kind.String)
    throw typeError('each value must be a number, bigint, boolean or Date, but is a string');
  if (settings.sorted) checkBisects(input);
  const indices = allocateIndices(line.count).fill(-1);
  if (kind === undefined) return indices;
  requireKind(input, kind, 'each value');
  const targets = { values, kind, reach };
  const few = input.source.pace === Pace.Kernels ? SCANS_PER_SORT.kernels : SCANS_PER_SORT.loops;
  if (settings.sorted || line.count <= few || !bySorting(input, targets, settings, indices)) {
    askAll(input, kind, targets, settings, indices);
  }
  return indices;
}

interface Targets {
  readonly values: Input;
  readonly kind: Kind;
  readonly reach: number | undefined;
}

/** `kind` is that of the input's elements. */
function askAll(
  input: Input,
  kind: Kind,
  targets: Targets,
  settings: Settings,
  indices: Float64Array,
): void {
  const line = lineShareOf(targets.values);
  withScratch((scratch) => {
    for (let first = 0; first < line.count; first += QUERY_BATCH) {
      const batch = restOf(line, first, QUERY_BATCH);
      const { answers } = scratch;
      if (!settings.sorted || !bisectInStep(input, targets, batch, settings, scratch))
        answers.fill(NaN, 0, batch.count);
      for (let k = 0; k < batch.count; k++) {
        const value = Number.isNaN(answers[k])
          ? keyAt(targets.values, positionIn(batch, k), targets.kind)
          : undefined;
        if (value !== undefined) {
          const [searched, target, reach] = measured(input, value, targets.reach);
          answers[k] = nearestIndex(searched, target as Numeric, kind, reach ?? Infinity, settings);
        }
        indices[first + k] = Number.isNaN(answers[k]) ? -1 : answers[k];
      }
    }
  });
}

/** Answers a batch of numbers in a sorted TypedArray of numbers, but for NaN where it is unsure. */
function bisectInStep(
  input: Input,
  { values, kind, reach }: Targets,
  batch: Run,
  range: Range,
  { numbers, answers }: Scratch,
): boolean {
  const line = lineIn(input, { ...range, reverse: false });
  if (input.units || line.count === 0 || line.stride === 0 || line.count > 0x7fffffff) return false;
  const { source, offset, stride, count } = input.source.ownerOf(line, 0);
  if (
    !(source instanceof NativeSource) ||
    count < line.count ||
    source.type.big ||
    !source.isBare()
  )
    return false;
  if (values.units || !copyTyped(values.source, batch, numbers, 0)) {
    for (let k = 0; k < batch.count; k++) {
      const value = keyAt(values, positionIn(batch, k), kind);
      numbers[k] = typeof value === 'number' ? value : NaN;
    }
  }
  const run = { offset, stride, count, index: line.index, step: 1 };
  source.bisectEach(
    Op.AtLeast,
    run,
    toInput(numbers).source,
    { offset: 0, stride: 1, count: batch.count },
    { data: answers, at: 0 },
  );
  LOOPS[source.type.code].pickNearer(
    source.data,
    run,
    numbers,
    reach ?? Infinity,
    range.reverse,
    answers,
    batch.count,
  );
  return true;
}

/**
 * Bisects a sorted copy of the different values. Several may be equally near, and of those the
 * answer is the one that the search meets first. Returns false if no TypedArray can hold them.
 */
function bySorting(
  input: Input,
  targets: Targets,
  settings: Settings,
  indices: Float64Array,
): boolean {
  const kind = input.units ? Kind.Number : targets.kind;
  const keys = sortedKeys(input, kind, settings);
  if (keys === undefined) return false;
  if (keys.length === 0) return true;
  const sorted = { ...toInput(keys), units: input.units };
  const lasts = allocateIndices(indices.length);
  askAll(sorted, Kind.Number, targets, searchSettings(undefined, undefined, false, true), indices);
  askAll(sorted, Kind.Number, targets, searchSettings(undefined, undefined, true, true), lasts);
  const chosen = keepChosen(keys, indices, lasts);
  if (chosen.length === 0) return true;

  const places = positionsOf({ ...input, units: undefined }, toInput(chosen), settings, kind);
  const series = new Series(toInput(places));
  const goal = { greatest: settings.reverse, nanWins: false };
  for (let k = 0; k < indices.length; k++) {
    const offset = asIndex(indices[k]);
    if (offset < 0) continue;
    const count = asIndex(lasts[k] - offset + 1);
    const best =
      count > 1 ? series.input.source.extreme(goal, { offset, stride: 1, count }, Kind.Number) : 0;
    if (count > 1) series.spend(count);
    indices[k] = places[offset + best];
  }
  return true;
}
