// The `argmin` family.

import { type Key, Kind } from '../base/kinds';
import { beats, type Goal } from '../conditions/goal';
import { lineIn } from '../geometry/range';
import { type IndexedRun, indexIn, once, positionIn } from '../geometry/run';
import { Walk } from '../geometry/walk';
import { type Input, withLongRuns } from '../input/input';
import { toInput } from '../input/open';
import { AXIS_OPTIONS, type Settings, toSettings } from '../input/options';
import { requireOrder } from '../stores/complex';
import type { Store } from '../stores/store';
import type { IndexView } from '../types/results';
import { searchLanes } from './lanes';
import { noMatch, type Result, toResult } from './result';

export function locateExtreme(array: unknown, options: unknown, goal: Goal): Result {
  const settings = toSettings(options, AXIS_OPTIONS);
  const input = toInput(array);
  requireOrder(input.store, 'an extreme');
  if (settings.axis !== undefined) return extremeByLane(input, goal, settings);
  if (input.shape.length !== 1) {
    return toResult(extremeInWalk(withLongRuns(input), goal, settings), input, settings);
  }
  const line = lineIn(input, settings);
  const found = extremeIn(input.store, goal, line);
  return found < 0 ? noMatch(settings) : indexIn(line, found);
}

function extremeIn(store: Store, goal: Goal, line: IndexedRun): number {
  const run = once(line);
  return store.extreme(goal, run, store.kindIn(run) ?? Kind.Number);
}

function extremeByLane(input: Input, goal: Goal, settings: Settings): IndexView {
  const { store } = input;
  return searchLanes(input, settings, undefined, {
    repeats: false,
    together: (lanes, out) => store.extremeInLanes?.(goal, lanes, out),
    alone: (lane, report) => report(extremeIn(store, goal, lane)),
  });
}

function extremeInWalk(input: Input, goal: Goal, settings: Settings): number {
  const { store } = input;
  const walk = new Walk(input, settings, false);
  let kind: Kind | undefined;
  let record: Key | undefined;
  let holder = -1;
  do {
    kind ??= store.kindIn(walk);
    if (kind === undefined) continue;
    const index = store.extreme(goal, walk, kind);
    const key = index < 0 ? undefined : store.key(positionIn(walk, index), kind);
    if (key === undefined || !beats(key, record, goal)) continue;
    record = key;
    holder = indexIn(walk, index);
  } while (!Number.isNaN(record) && walk.next());
  return holder;
}
