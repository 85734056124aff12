// The `argmin` family.

import { type Key, Kind } from '../base/kinds';
import { beats, type Goal } from '../conditions/goal';
import { lineIn } from '../geometry/range';
import { type IndexedRun, indexIn, once, positionIn } from '../geometry/run';
import { Walk } from '../geometry/walk';
import { type Input, withLongRuns } from '../input/input';
import { toInput } from '../input/open';
import { AXIS_OPTIONS, type Settings, toSettings } from '../input/options';
import { requireOrder } from '../sources/complex';
import type { Source } from '../sources/source';
import type { IndexView } from '../types/results';
import { searchLanes } from './lanes';
import { noMatch, type Result, toResult } from './result';

export function locateExtreme(array: unknown, options: unknown, goal: Goal): Result {
  const settings = toSettings(options, AXIS_OPTIONS);
  const input = toInput(array);
  requireOrder(input.source, 'an extreme');
  if (settings.axis !== undefined) return extremeByLane(input, goal, settings);
  if (input.shape.length !== 1) {
    return toResult(extremeInWalk(withLongRuns(input), goal, settings), input, settings);
  }
  const line = lineIn(input, settings);
  const found = extremeIn(input.source, goal, line);
  return found < 0 ? noMatch(settings) : indexIn(line, found);
}

function extremeIn(source: Source, goal: Goal, line: IndexedRun): number {
  const run = once(line);
  return source.extreme(goal, run, source.kindIn(run) ?? Kind.Number);
}

function extremeByLane(input: Input, goal: Goal, settings: Settings): IndexView {
  const { source } = input;
  return searchLanes(input, settings, undefined, {
    repeats: false,
    together: (lanes, out) => source.extremeInLanes?.(goal, lanes, out),
    alone: (lane, report) => report(extremeIn(source, goal, lane)),
  });
}

function extremeInWalk(input: Input, goal: Goal, settings: Settings): number {
  const { source } = input;
  const walk = new Walk(input, settings, false);
  let kind: Kind | undefined;
  let record: Key | undefined;
  let holder = -1;
  do {
    kind ??= source.kindIn(walk);
    if (kind === undefined) continue;
    const index = source.extreme(goal, walk, kind);
    const key = index < 0 ? undefined : source.key(positionIn(walk, index), kind);
    if (key === undefined || !beats(key, record, goal)) continue;
    record = key;
    holder = indexIn(walk, index);
  } while (!Number.isNaN(record) && walk.next());
  return holder;
}
