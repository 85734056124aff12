// The nearest element: first its distance, then the first element within that distance.

import { Kind, type Numeric } from '../base/kinds';
import { Closest } from '../conditions/closest';
import { between } from '../conditions/comparison';
import { within } from '../conditions/distance';
import { Op } from '../conditions/opcodes';
import { lastTick } from '../conditions/units';
import { lineIn, type Range } from '../geometry/range';
import { type IndexedRun, indexedRestOf, indexIn, once, type Run, stepped } from '../geometry/run';
import { Walk } from '../geometry/walk';
import { domainOf, type Input, requireKind, withLongRuns } from '../input/input';
import type { Settings } from '../input/options';
import { requireOrder } from '../sources/complex';
import type { Source } from '../sources/source';
import { checkBisects, firstIndex } from './first';
import { findIn, prepare } from './prepared';

// Only the part that holds the answer is read twice, but each part costs a native call.
const MOST_PARTS = 4;
const LEAST_PART = 2 ** 13;

/** The row-major index of the nearest element that is no further than `reach`, or -1. */
export function nearestIndex(
  input: Input,
  target: Numeric,
  kind: Kind,
  reach: Numeric,
  settings: Settings,
): number {
  requireKind(input, kind, 'value');
  requireOrder(input.source, 'nearest');
  if (settings.sorted) checkBisects(input);
  if (typeof target === 'number' && !Number.isFinite(target)) {
    // All other values are equally far from an infinity, and none has a distance from NaN.
    const index = firstIndex(input, between(Op.Equal, target, target, kind), settings);
    if (index >= 0 || reach < Infinity || Number.isNaN(target)) return index;
    return firstIndex(input, within(0, Infinity, domainOf(input), kind), settings);
  }

  const { units } = input;
  const closest = new Closest(target, reach, units);
  const pivot = units ? lastTick(units, target as number, true) : target;
  const whole = withLongRuns(input);
  const measure = settings.sorted ? measureByBisection : measureByParts;
  const holder = measure(whole, pivot, units ? Kind.Number : kind, settings, closest);
  const { least } = closest;
  if (least === undefined) return -1;
  if (typeof holder === 'number') return holder;

  const close = within(target, least, domainOf(input), kind);
  // A part of nothing but NaN may offer an infinity that it does not hold.
  if (holder === undefined || least === Infinity) return firstIndex(input, close, settings);
  const found = findIn(whole.source, prepare(input, close), holder, false);
  return indexIn(holder, found);
}

/** The answer itself; or else the part of the array that holds it, if that is known. */
type Holder = number | IndexedRun | undefined;

function measureByParts(
  input: Input,
  pivot: Numeric,
  kind: Kind,
  range: Range,
  closest: Closest,
): Holder {
  const { source, shape } = input;
  if (shape.length === 1) {
    const line = once(lineIn(input, range));
    return measureRun(source, pivot, kind, line, closest);
  }
  const walk = new Walk(input, range, false);
  let holder: Holder;
  do holder = measureRun(source, pivot, kind, walk, closest) ?? holder;
  while (walk.next());
  return holder;
}

function measureRun(
  source: Source,
  pivot: Numeric,
  kind: Kind,
  run: IndexedRun,
  closest: Closest,
): Holder {
  const length = Math.max(Math.ceil(run.count / MOST_PARTS), LEAST_PART);
  let holder: Holder;
  for (let from = 0; from < run.count; from += length) {
    const part = indexedRestOf(run, from, length);
    const before = closest.least;
    const found = source.neighbours(pivot, part, kind, closest);
    if (closest.least !== before) holder = found < 0 ? part : indexIn(part, found);
  }
  return holder;
}

function measureByBisection(
  input: Input,
  pivot: Numeric,
  kind: Kind,
  range: Range,
  closest: Closest,
): Holder {
  const { source } = input;
  const { start, end, reverse } = range;
  const line = lineIn(input, { start, end, reverse: false });
  const above = source.countBelow(pivot, true, line, kind);
  // The neighbour that the search meets first wins a tie.
  const step = reverse ? -1 : 1;
  const early = reverse ? above : above - 1;
  closest.offer(keyIn(source, line, early, kind));
  const earlyGap = closest.least;
  closest.offer(keyIn(source, line, early + step, kind));
  if (closest.least !== earlyGap) return line.index + early + step;
  const isAlone =
    earlyGap !== undefined && !(closest.gapOf(keyIn(source, line, early - step, kind)) <= earlyGap);
  return isAlone ? line.index + early : undefined;
}

/** NaN where there is no element. */
function keyIn(source: Source, { offset, stride, count }: Run, index: number, kind: Kind): Numeric {
  const key =
    index >= 0 && index < count ? source.key(stepped(offset, index, stride), kind) : undefined;
  return (key ?? NaN) as Numeric;
}
