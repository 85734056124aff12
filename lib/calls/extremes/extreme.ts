// The first extreme of an array, or of each of its lanes.

import { extremeInLanes, suitsKernels } from '../../addon/entries';
import { type Key, Kind } from '../../base/kinds';
import { between, sameAs } from '../../conditions/comparison';
import { beats, type Goal } from '../../conditions/goal';
import { Op } from '../../conditions/opcodes';
import { lineIn, startOf } from '../../geometry/range';
import { type IndexedStrip, indexIn, positionIn, withoutRepeats } from '../../geometry/strip';
import { Walk } from '../../geometry/walk';
import { asTicks, type Input, wholeLine, withLongStrips } from '../../input/input';
import type { Settings } from '../../input/options';
import { searchSettings } from '../../input/options';
import { requireOrder } from '../../sources/complex';
import { TypedSource } from '../../sources/typed';
import { Order } from '../../strips/bisect';
import { extremeIn } from '../../strips/extreme';
import { FAN_OUT } from '../../strips/summary';
import type { IndexView } from '../../types/results';
import { firstIndex } from '../first';
import { inSharedRange, partOfLane, searchLanes } from '../lanes/lanes';
import { noMatch, type Result, toResult } from '../result';

/** Up to this many elements, a scan takes less time than the several searches that use a summary. */
export const MOST_SCANNED = 2048;

export function locateExtreme(input: Input, goal: Goal, settings: Settings): Result {
  requireOrder(input, 'an extreme');
  if (settings.axis !== undefined) return extremeByLane(input, goal, settings);
  if (input.shape.length !== 1) {
    return toResult(extremeInWalk(withLongStrips(input), goal, settings), input, settings);
  }
  const index = extremeIndex(input, goal, settings);
  return index < 0 ? noMatch(settings) : index;
}

/** The index of the first extreme in a range of a 1-D input, or -1. */
export function extremeIndex(input: Input, goal: Goal, settings: Settings): number {
  const line = lineIn(input, settings);
  const hasBound = input.summary
    ? line.count > MOST_SCANNED
    : line.count > FAN_OUT && input.domain === 'integer' && input.source.isBoolean;
  const index = hasBound ? firstAtBound(input, goal, line.count, settings) : undefined;
  return index ?? extremeAlong(input, goal, line);
}

/**
 * A summary gives the extreme's value, and for booleans it can only be 0 or 1. Then only its first
 * place has to be found. Returns -1 if the range has no number. Returns undefined if it has numbers but
 * none with that value, since a summary may be out of date or rounded.
 */
function firstAtBound(
  input: Input,
  { greatest, nanWins }: Goal,
  count: number,
  settings: Settings,
): number | undefined {
  const { source, summary } = input;
  const ticks = asTicks(input);
  const firstAt = (bound: Key) =>
    firstIndex(ticks, between(Op.Equal, bound, bound, Kind.Number), settings);
  if (summary === undefined) {
    const index = firstAt(+greatest);
    return index >= 0 ? index : firstAt(+!greatest);
  }
  const nan =
    nanWins && source.domain === 'float'
      ? firstIndex(ticks, sameAs(NaN, Kind.Number), settings)
      : -1;
  if (nan >= 0) return nan;
  const start = startOf(settings, input.shape[0]);
  const boundOf = (isHigh: boolean) =>
    summary.bestBound(source, wholeLine(input), isHigh, start, start + count);
  const bound = boundOf(greatest);
  if (bound === undefined) return -1;
  const index = firstAt(bound);
  if (index >= 0) return index;
  // A block of nothing but NaNs and nulls has a low that is greater than its high.
  const other = boundOf(!greatest) as Key;
  return (greatest ? other > bound : other < bound) ? -1 : undefined;
}

function extremeAlong({ source, domain }: Input, goal: Goal, line: IndexedStrip): number {
  const strip = withoutRepeats(line);
  // Sources have many classes, so a call of `kindIn` is slow enough to matter in a short search.
  const kind = domain === 'mixed' || domain === 'string' ? source.kindIn(strip) : Kind.Number;
  return kind === undefined ? -1 : indexIn(strip, extremeIn(source, goal, strip, kind));
}

function extremeByLane(input: Input, goal: Goal, settings: Settings): IndexView {
  const { source } = input;
  const { reverse } = settings;
  return searchLanes(input, settings, undefined, {
    answersRepeat: true,
    searchTogether(group, out) {
      const lanes = inSharedRange(group);
      if (lanes === undefined) return false;
      const first = source instanceof TypedSource && lanes.width > 1 && source.block(lanes.strip);
      if (!first || !suitsKernels(first)) return false;
      extremeInLanes(first, lanes, goal, out);
      return true;
    },
    searchOne: (lane, start, end, report) =>
      report(
        input.shape.length === 1
          ? extremeIndex(input, goal, searchSettings(start, end, reverse, Order.Unknown))
          : extremeAlong(input, goal, partOfLane(lane, start, end, reverse)),
      ),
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
    const index = extremeIn(source, goal, walk, kind);
    const key = index < 0 ? undefined : source.key(positionIn(walk, index), kind);
    if (key === undefined || !beats(key, record, goal)) continue;
    record = key;
    holder = indexIn(walk, index);
  } while (!Number.isNaN(record) && walk.next());
  return holder;
}
