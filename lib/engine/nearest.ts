// The nearest element: first its distance, then the first element within that distance.

import { Kind, type Numeric } from '../base/kinds';
import { clockFor, lastTick } from '../conditions/clock';
import { between } from '../conditions/comparison';
import { distance, within } from '../conditions/distance';
import { Op } from '../conditions/opcodes';
import type { Range } from '../geometry/range';
import { type IndexedRun, indexedRestOf } from '../geometry/run';
import { Walk } from '../geometry/walk';
import { domainFor, type Input, requireKind } from '../input/input';
import type { Settings } from '../input/options';
import { bisect } from './bisect';
import { adapt, checkSorted, findIn, firstIndex } from './first';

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
  checkSorted(input, settings);
  const domain = domainFor(input, target);
  const clock = clockFor(input.clock, target);
  if (typeof target === 'number' && !Number.isFinite(target)) {
    // All other values are equally far from an infinity, and none has a distance from NaN.
    const index = firstIndex(input, between(Op.Equal, target, target, kind), settings);
    if (index >= 0 || reach < Infinity || Number.isNaN(target)) return index;
    return firstIndex(input, within(0, Infinity, domain, kind), settings);
  }

  let least: Numeric | undefined;
  let holder: IndexedRun | undefined;
  const pivot = clock ? lastTick(clock, target as number, true) : target;
  const offerNeighbours = settings.sorted ? offerByBisection : offerByParts;
  offerNeighbours(input, pivot, clock ? Kind.Number : kind, settings, (key, part) => {
    const gap = distance(clock ? clock.toMilliseconds(key) : key, target);
    if (!(least === undefined ? gap <= reach : gap < least)) return;
    least = gap;
    holder = part;
  });
  if (least === undefined) return -1;

  const close = within(target, least, domain, kind);
  // A part of nothing but NaN may offer an infinity that it does not hold.
  if (holder === undefined || least === Infinity) return firstIndex(input, close, settings);
  const found = findIn(input.store, adapt(input, close), holder, false);
  return found < 0 ? -1 : holder.index + found * holder.step;
}

type Offer = (key: Numeric, part?: IndexedRun) => void;

function offerByParts(input: Input, target: Numeric, kind: Kind, range: Range, offer: Offer): void {
  const walk = new Walk(input, range, false);
  const length = Math.max(Math.ceil(walk.count / MOST_PARTS), LEAST_PART);
  do {
    for (let from = 0; from < walk.count; from += length) {
      const part = indexedRestOf(walk, from, length);
      input.store.neighbours(target, part, kind, (key) => offer(key, part));
    }
  } while (walk.next());
}

function offerByBisection(
  input: Input,
  target: Numeric,
  kind: Kind,
  range: Range,
  offer: Offer,
): void {
  const { store } = input;
  for (const reverse of [false, true]) {
    const run = new Walk(input, { ...range, reverse }, false);
    const index = bisect(
      store,
      between(reverse ? Op.AtMost : Op.Greater, target, target, kind),
      run,
    );
    if (index >= 0) offer(store.key(run.offset + index * run.stride, kind) as Numeric);
  }
}
