// The option `axis`: one search for each lane, that is, for each line of the array along that axis.
//
// Lanes that lie evenly spaced go to the addon together, in one call. For all the matches of each lane, it
// is not known beforehand how many planes the result needs. So the lanes are searched together for a few
// matches each, then for twice as many, and so on. Once only a few lanes are still full, searching each of
// those by itself is cheaper than another pass over them all.

import { toAxis } from '../../base/checks';
import { type Geometry, sizeOf } from '../../geometry/layout';
import { endOf, startOf, WHOLE } from '../../geometry/range';
import type { IndexedStrip, Lanes } from '../../geometry/strip';
import { Walk } from '../../geometry/walk';
import type { Settings } from '../../input/options';
import type { IndexView } from '../../types/results';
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
  /** Writes the answers of evenly spaced lanes, and returns whether it could. `lanes.strip` is the whole first lane. */
  searchTogether(lanes: Lanes, out: PlaneOutput): boolean;
  /** Reports the answers of one whole lane, in order, as indices along the axis. */
  searchOne(lane: IndexedStrip, report: (index: number) => void): void;
}

/** Evenly spaced lanes, whose answers have the places from `at` on in each plane. */
interface LaneGroup extends Lanes {
  readonly at: number;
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
  const rows = endOf(settings, count) - startOf(settings, count);
  const shape = input.shape.toSpliced(axis, 1);
  const stride = input.stride.toSpliced(axis, 1);
  // Lanes that lie along an axis of stride 0 are all the same lane.
  const distinct =
    search.answersRepeat && stride.includes(0)
      ? collapsedShape({ shape, stride, offset: 0 })
      : shape;
  const planes = new Planes(sizeOf(distinct), depth ?? 1);
  // In any other case, every lane writes its one answer.
  if (depth !== undefined || rows <= 0) planes.data.fill(-1);

  if (planes.size > 0 && depth !== 0 && rows > 0) {
    const step = sizeOf(shape.slice(axis));
    const starts = new Walk({ shape: distinct, stride, offset: input.offset }, WHOLE, true);
    do {
      const strip = { offset: starts.offset, stride: input.stride[axis], count, index: 0, step: 1 };
      const group = { strip, gap: starts.stride, width: starts.count, at: starts.index };
      if (depth === Infinity) {
        const { filled, isComplete } = searchInPasses(search, group, rows, planes);
        if (!isComplete) searchOneByOne(search, group, step, filled, planes);
      } else if (!search.searchTogether(group, planes.outputAt(group.at, planes.depth))) {
        searchOneByOne(search, group, step, 0, planes);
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

/** Searches each lane that has a match in all of the `filled` planes. `step` is that of the flat index along a lane. */
function searchOneByOne(
  search: LaneSearch,
  group: LaneGroup,
  step: number,
  filled: number,
  planes: Planes,
): void {
  const { offset, stride, count } = group.strip;
  let place = group.at;
  let plane = 0;
  const report = (index: number) => planes.write(plane++, place, index);
  for (let i = 0; i < group.width; i++, place++) {
    if (filled > 0 && !planes.has(filled - 1, place)) continue;
    plane = 0;
    const inner = place % step;
    const index = (place - inner) * count + inner;
    search.searchOne({ offset: offset + i * group.gap, stride, count, index, step }, report);
  }
}
