// The option `axis`: one search for each lane, that is, for each line of the array along that axis.
//
// Lanes that lie evenly spaced go to the addon together, in one call. For all the matches of each lane, it
// is not known beforehand how many planes the result needs. So the lanes are searched together for a few
// matches each, then for twice as many, and so on. Once only a few lanes are still full, searching each of
// those by itself is cheaper than another pass over them all.

import { toAxis } from '../../base/checks';
import { type Geometry, sizeOf } from '../../geometry/layout';
import { lineOf, WHOLE } from '../../geometry/range';
import type { Ranges } from '../../geometry/ranges';
import { extentOf, rowAt, someRanges } from '../../geometry/ranges';
import type { IndexedStrip, Lanes, Strip } from '../../geometry/strip';
import { Walk } from '../../geometry/walk';
import type { Settings } from '../../input/options';
import type { IndexView } from '../../types/results';
import { rangesOfLanes } from '../each/bounds';
import { collapsedShape, expandAnswers } from '../repeats';
import { checkMissingIsNumber, indexView, withMissing } from '../result';
import { type PlaneOutput, Planes } from './planes';

// Two costs, as the number of rows that a kernel reads in the same time. They decide when another pass over
// all the lanes is dearer than a native call for each full lane.
const CALL_COST = 8192;
const ANSWER_COST = 32;
/** The first pass asks for more matches the dearer a row is, but for no more than this. */
const MOST_IN_FIRST_PASS = 8;

interface LaneSearch {
  /** Whether lanes that share their elements have the same answers. */
  readonly answersRepeat: boolean;
  /** For a depth of Infinity: how many times as long as one comparison a row takes. */
  readonly rowCost?: number;
  /** The other arrays that are read beside the searched one. They have its shape. */
  readonly others?: readonly Geometry[];
  /** Writes the answers of a group of lanes, and returns whether it could. */
  searchTogether(group: LaneGroup, out: PlaneOutput): boolean;
  /** Reports the answers of one whole lane from `start` up to `end`, in order, as indices along the axis. */
  searchOne(lane: IndexedStrip, start: number, end: number, report: (index: number) => void): void;
}

/** Lanes that are evenly spaced in every array. `strip` is the whole first lane. */
export interface LaneGroup extends Lanes {
  /** The axis along which they follow each other. */
  readonly across: number;
  readonly ranges: Ranges;
  /** Their answers have the places from `at` on in each plane. */
  readonly at: number;
}

/** A lane's rows from `start` up to `end`, in the order of the search. Their indices count along the axis. */
export function partOfLane(
  { count, stride, offset }: Strip,
  start: number,
  end: number,
  reverse: boolean,
): IndexedStrip {
  return lineOf(count, stride, offset, { start, end, reverse });
}

/** The group's lanes, cut to the range that they share. Undefined if each lane has a range of its own. */
export function inSharedRange({ strip, gap, width, ranges }: LaneGroup): Lanes | undefined {
  const { start, end, reverse } = ranges;
  if (start instanceof Float64Array || end instanceof Float64Array) return undefined;
  return { strip: partOfLane(strip, start.base, end.base, reverse), gap, width };
}

/**
 * Gives one answer for each lane. With a `depth`, it gives that many planes of answers, and with Infinity as
 * many as the fullest lane needs.
 */
export function searchLanes(
  input: Geometry,
  settings: Settings,
  depth: number | undefined,
  search: LaneSearch,
): IndexView {
  const axis = toAxis(settings.axis as number, input.shape.length);
  checkMissingIsNumber(settings);
  const count = input.shape[axis];
  const shape = input.shape.toSpliced(axis, 1);
  const stride = input.stride.toSpliced(axis, 1);
  const ranges = rangesOfLanes(settings, shape, count);
  const [start, end] = extentOf(ranges, count);
  const rows = end - start;
  // Lanes that lie along an axis of stride 0 are all the same lane, unless each has a range of its own.
  const repeats =
    search.answersRepeat && stride.includes(0) && !settings.laneStarts && !settings.laneEnds;
  const distinct = repeats ? collapsedShape({ shape, stride, offset: 0 }) : shape;
  const planes = new Planes(sizeOf(distinct), depth ?? 1);
  // In any other case, every lane writes its one answer.
  if (depth !== undefined || rows <= 0) planes.data.fill(-1);

  if (planes.size > 0 && depth !== 0 && rows > 0) {
    const step = sizeOf(shape.slice(axis));
    const firstRows = {
      shape: distinct.toSpliced(axis, 0, 1),
      stride: input.stride,
      offset: input.offset,
    };
    const starts = new Walk(firstRows, WHOLE, true, search.others);
    const across = starts.axes.at(0)?.number ?? axis;
    do {
      const { offset, index: at, count: width } = starts;
      const strip = {
        offset,
        stride: input.stride[axis],
        count,
        index: firstIndexOf(at, count, step),
        step,
      };
      const group = {
        strip,
        gap: starts.stride,
        width,
        across,
        ranges: someRanges(ranges, at, width),
        at,
      };
      if (depth === Infinity) {
        const { filled, isComplete } = searchInPasses(search, group, rows, planes);
        if (!isComplete) searchOneByOne(search, group, filled, planes);
      } else if (!search.searchTogether(group, planes.outputAt(group.at, planes.depth))) {
        searchOneByOne(search, group, 0, planes);
      }
    } while (starts.next());
  }

  const found = planes.trimmed();
  const whole =
    distinct === shape
      ? found
      : expandAnswers(found, [planes.depth, ...distinct], [planes.depth, ...shape]);
  return indexView(
    withMissing(whole, settings),
    depth === undefined ? shape : [planes.depth, ...shape],
  );
}

/** Searches the lanes together for ever more matches. `filled` is how many planes it has written. */
function searchInPasses(
  search: LaneSearch,
  group: LaneGroup,
  rows: number,
  planes: Planes,
): { filled: number; isComplete: boolean } {
  const { width, at } = group;
  const { rowCost = 1 } = search;
  let filled = 0;
  let fullLanes = width;
  for (let spent = 0; fullLanes > 0; ) {
    const most = Math.min(Math.max(2 * filled, Math.min(2 * rowCost, MOST_IN_FIRST_PASS)), rows);
    spent += CALL_COST + width * (rows * rowCost + ANSWER_COST * most);
    if (spent > fullLanes * CALL_COST) break;
    planes.reserve(most);
    if (!search.searchTogether(group, planes.outputAt(at, most))) break;
    filled = most;
    while (planes.depth < most && planes.count(planes.depth, at, width) > 0) planes.depth++;
    fullLanes = most === rows ? 0 : planes.count(most - 1, at, width);
  }
  return { filled, isComplete: fullLanes === 0 };
}

/** The row-major index of a lane's first element. Along a lane of `count` rows, that index rises by `step`. */
function firstIndexOf(lane: number, count: number, step: number): number {
  const inner = lane % step;
  return (lane - inner) * count + inner;
}

/** Searches each lane that has a match in all of the `filled` planes. */
function searchOneByOne(
  search: LaneSearch,
  group: LaneGroup,
  filled: number,
  planes: Planes,
): void {
  const { offset, stride, count, step } = group.strip;
  const { start, end } = group.ranges;
  let place = group.at;
  let plane = 0;
  const report = (index: number) => planes.write(plane++, place, index);
  for (let i = 0; i < group.width; i++, place++) {
    if (filled > 0 && !planes.has(filled - 1, place)) continue;
    plane = 0;
    const lane = {
      offset: offset + i * group.gap,
      stride,
      count,
      index: firstIndexOf(place, count, step),
      step,
    };
    search.searchOne(lane, rowAt(start, i, count), rowAt(end, i, count), report);
  }
}
