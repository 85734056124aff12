// The `axis` option: one search for each lane, that is, each line of the array along that axis.

import type { Output } from '../../addon/calls';
import { toAxis } from '../../base/checks';
import { allocateIndices } from '../../base/memory';
import { type Geometry, rowMajor, sizeOf } from '../../geometry/layout';
import { endOf, startOf, WHOLE } from '../../geometry/range';
import type { IndexedStrip, Lanes } from '../../geometry/strip';
import { eachPosition, Walk } from '../../geometry/walk';
import type { Settings } from '../../input/options';
import type { IndexView } from '../../types/results';
import { checkMissingIsNumber, indexView, withMissing } from '../result';
import { Planes } from './planes';

// In rows read: what it costs to search a lane alone, and to write a plane's answer for one.
const LANE_COST = 8192;
const PLANE_COST = 32;

interface LaneSearch {
  /** Whether lanes that share their elements must still be searched one by one. */
  readonly repeats: boolean;
  /** For a depth of Infinity: how many times as long as one comparison a row takes. */
  readonly rowCost?: number;
  /**
   * Writes up to `most` answers of each of evenly spaced lanes, `plane` places apart, and returns whether it
   * could. `lanes.strip` is all of the first.
   */
  together(lanes: Lanes, out: Output, plane: number, most: number): boolean;
  /** Reports the answers of one whole lane, in order, as indices along the axis. */
  alone(lane: IndexedStrip, report: (index: number) => void): void;
}

/**
 * One answer per lane; or, with a `depth`, that many planes of answers, which for Infinity is as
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
  const shape = without(input.shape, axis);
  const stride = without(input.stride, axis);
  // Lanes along an axis of stride 0 are the same lane.
  const distinct =
    search.repeats || !stride.includes(0)
      ? shape
      : shape.map((length, i) => (stride[i] === 0 ? Math.min(length, 1) : length));
  const planes = new Planes(sizeOf(distinct), depth ?? 1);
  // Otherwise each lane writes its one answer.
  if (depth !== undefined || rows <= 0) planes.data.fill(-1);

  let step = 1;
  for (let inner = axis; inner < shape.length; inner++) step *= shape[inner];
  const along = input.stride[axis];
  const searchFrom = (offset: number, gap: number, width: number, at: number) => {
    const lanes = { strip: { offset, stride: along, count, index: 0, step: 1 }, gap, width };
    if (depth === Infinity) {
      const done = searchDeeper(search, lanes, rows, planes, at);
      if (done < Infinity) searchAlone(search, lanes, step, done, planes, at);
    } else if (!search.together(lanes, { data: planes.data, at }, planes.size, planes.depth)) {
      searchAlone(search, lanes, step, 0, planes, at);
    }
  };
  if (planes.size > 0 && depth !== 0 && rows > 0)
    eachStart(distinct, stride, input.offset, searchFrom);

  const found = planes.trimmed();
  const whole =
    distinct === shape
      ? found
      : spread(found, [planes.depth, ...distinct], [planes.depth, ...shape]);
  return indexView(
    withMissing(whole, settings),
    depth === undefined ? shape : [planes.depth, ...shape],
  );
}

/** Calls `visit` for each evenly spaced set of lanes, given the other axes. A matrix has one set, and needs no Walk. */
function eachStart(
  shape: number[],
  stride: number[],
  offset: number,
  visit: (offset: number, gap: number, width: number, at: number) => void,
): void {
  if (shape.length === 1 && shape[0] > 1) {
    visit(offset, stride[0], shape[0], 0);
    return;
  }
  const starts = new Walk({ shape, stride, offset }, WHOLE, true);
  do visit(starts.offset, starts.stride, starts.count, starts.index);
  while (starts.next());
}

/**
 * For all the matches of lanes of so many rows. It searches them together, ever deeper, while that
 * is cheaper than taking the full ones alone. Returns the depth reached, or Infinity if none is full.
 */
function searchDeeper(
  search: LaneSearch,
  lanes: Lanes,
  rows: number,
  planes: Planes,
  at: number,
): number {
  const { width } = lanes;
  const { rowCost = 1 } = search;
  let done = 0;
  for (let full = width, spent = 0; ; ) {
    const most = Math.min(Math.max(2 * done, Math.min(2 * rowCost, 8)), rows);
    spent += LANE_COST + width * (rows * rowCost + PLANE_COST * most);
    if (spent > full * LANE_COST) break;
    planes.reserve(most);
    if (!search.together(lanes, { data: planes.data, at }, planes.size, most)) break;
    done = most;
    while (planes.depth < most && planes.count(planes.depth, at, width) > 0) planes.depth++;
    full = most === rows ? 0 : planes.count(most - 1, at, width);
    if (full === 0) return Infinity;
  }
  return done;
}

/** Passes over the lanes that did not fill the `done` planes. `step` is that of the flat index along a lane. */
function searchAlone(
  search: LaneSearch,
  { strip: { offset, stride, count }, gap, width }: Lanes,
  step: number,
  done: number,
  planes: Planes,
  at: number,
): void {
  let place = at;
  let plane = 0;
  const report = (index: number) => planes.write(plane++, place, index);
  for (let i = 0; i < width; i++, place++) {
    if (done > 0 && !planes.has(done - 1, place)) continue;
    plane = 0;
    const inner = place % step;
    const index = (place - inner) * count + inner;
    search.alone({ offset: offset + i * gap, stride, count, index, step }, report);
  }
}

/** `toSpliced`, whose cost shows in a call with few lanes. */
function without(list: readonly number[], index: number): number[] {
  const rest = new Array<number>(list.length - 1);
  for (let i = 0; i < rest.length; i++) rest[i] = list[i < index ? i : i + 1];
  return rest;
}

/** The first elements of `data` in one shape, repeated along its axes of length 1 to fill another. */
function spread(data: Float64Array, from: number[], shape: number[]): Float64Array {
  const whole = allocateIndices(sizeOf(shape));
  const stride = rowMajor(from).map((step, axis) => (from[axis] === 1 ? 0 : step));
  eachPosition({ shape, stride, offset: 0 }, (position, index) => {
    whole[index] = data[position];
  });
  return whole;
}
