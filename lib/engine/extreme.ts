// The `argmin` family.

import { type Key, Kind } from '../base/kinds';
import { Walk } from '../geometry/walk';
import { type Input, toInput } from '../input/input';
import { AXIS_OPTIONS, type Settings, toSettings } from '../input/options';
import { beats, type Goal } from '../stores/store';
import { once } from './first';
import { searchLanes } from './lanes';
import { type Result, toResult } from './result';

export function locateExtreme(array: unknown, options: unknown, goal: Goal): Result {
  const settings = toSettings(options, AXIS_OPTIONS);
  const input = toInput(array);
  if (settings.axis === undefined) {
    return toResult(extremeIndex(input, goal, settings), input, settings);
  }
  const { store } = input;
  return searchLanes(input, settings, undefined, {
    repeats: false,
    across: (lanes, out) => store.extremeAcross?.(goal, lanes, out),
    along(lane, report) {
      const run = once(lane);
      report(store.extreme(goal, run, store.kindIn(run) ?? Kind.Number));
    },
  });
}

function extremeIndex(input: Input, goal: Goal, settings: Settings): number {
  const { store } = input;
  const walk = new Walk(input, settings, false);
  let kind: Kind | undefined;
  let record: Key | undefined;
  let holder = -1;
  do {
    kind ??= store.kindIn(walk);
    if (kind === undefined) continue;
    const index = store.extreme(goal, walk, kind);
    const key = index < 0 ? undefined : store.key(walk.offset + index * walk.stride, kind);
    if (key === undefined || !beats(key, record, goal)) continue;
    record = key;
    holder = walk.index + index * walk.step;
  } while (!Number.isNaN(record) && walk.next());
  return holder;
}
