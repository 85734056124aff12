// The nearest element: first its distance, then the first element within that distance.
import { clockFor, lastTick } from '../conditions/clock';
import { between } from '../conditions/condition';
import { distance, near } from '../conditions/near';
import { Op } from '../conditions/opcodes';
import { Kind, type Numeric } from '../input/kinds';
import type { Settings } from '../input/options';
import { domainFor, requireKind, type View } from '../input/view';
import { bisect } from './bisect';
import { checkSorted, firstIndex } from './first';
import { Walk } from './walk';

/** The row-major index of the nearest element that is no further than `reach`, or -1. */
export function nearestIndex(
  view: View,
  target: Numeric,
  kind: Kind,
  reach: Numeric,
  settings: Settings,
): number {
  requireKind(view, kind, 'value');
  checkSorted(view, settings);
  const domain = domainFor(view, target);
  const clock = clockFor(view.clock, target);
  if (typeof target === 'number' && !Number.isFinite(target)) {
    // All other values are equally far from an infinity, and none has a distance from NaN.
    const index = firstIndex(view, between(Op.Equal, target, target, kind), settings);
    if (index >= 0 || reach < Infinity || Number.isNaN(target)) return index;
    return firstIndex(view, near(0, Infinity, domain, kind), settings);
  }

  let least: Numeric | undefined;
  const pivot = clock ? lastTick(clock, target as number, true) : target;
  offerNeighbours(view, pivot, clock ? Kind.Number : kind, settings, (key) => {
    const gap = distance(clock ? clock.toMilliseconds(key) : key, target);
    if (gap <= (least ?? reach)) least = gap;
  });
  return least === undefined ? -1 : firstIndex(view, near(target, least, domain, kind), settings);
}

function offerNeighbours(
  view: View,
  target: Numeric,
  kind: Kind,
  settings: Settings,
  offer: (key: Numeric) => void,
): void {
  const { store } = view;
  if (!settings.sorted) {
    const walk = new Walk(view, settings, false);
    do store.neighbours(target, walk, kind, offer);
    while (walk.next());
    return;
  }
  for (const reverse of [false, true]) {
    const run = new Walk(view, { ...settings, reverse }, false);
    const index = bisect(
      store,
      between(reverse ? Op.AtMost : Op.Greater, target, target, kind),
      run,
    );
    if (index >= 0) offer(store.key(run.offset + index * run.stride, kind) as Numeric);
  }
}
