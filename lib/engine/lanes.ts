// The `axis` option: one search for each lane, that is, each line of the array along that axis.

import type { Output } from '../addon/calls';
import { toAxis } from '../base/checks';
import { allocateIndices } from '../base/memory';
import { type Geometry, rowMajor, sizeOf } from '../geometry/layout';
import { lineOf, WHOLE } from '../geometry/range';
import type { IndexedStrip, Lanes } from '../geometry/strip';
import { eachPosition, Walk } from '../geometry/walk';
import type { Settings } from '../input/options';
import type { IndexView } from '../types/results';
import { checkMissingIsNumber, indexView, withMissing } from './result';

interface LaneSearch {
  /** Whether lanes that share their elements must still be searched one by one. */
  readonly repeats: boolean;
  /** Answers evenly spaced lanes in one call, and returns whether it could. `lanes.strip` is all of the first. */
  together(lanes: Lanes, out: Output, plane: number): boolean;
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
  const line = lineOf(input.shape[axis], input.stride[axis], input.offset, settings);
  const shape = without(input.shape, axis);
  const stride = without(input.stride, axis);
  // Lanes along an axis of stride 0 are the same lane.
  const distinct =
    search.repeats || !stride.includes(0)
      ? shape
      : shape.map((length, i) => (stride[i] === 0 ? Math.min(length, 1) : length));
  const plane = sizeOf(distinct);
  let planes = depth === Infinity ? 0 : (depth ?? 1);
  let data = allocateIndices(depth === Infinity ? plane : planes * plane);
  // Otherwise each lane writes its one answer.
  if (depth !== undefined || line.count === 0) data.fill(-1);

  let at = 0;
  const report = (index: number) => {
    if (at >= data.length) {
      const larger = allocateIndices(data.length * 2).fill(-1);
      larger.set(data);
      data = larger;
    }
    planes = Math.max(planes, Math.floor(at / plane) + 1);
    data[at] = index;
    at += plane;
  };

  let step = 1;
  for (let inner = axis; inner < shape.length; inner++) step *= shape[inner];
  const count = input.shape[axis];
  const along = input.stride[axis];
  const starts = new Walk({ shape: distinct, stride, offset: input.offset }, WHOLE, true);
  for (let more = data.length > 0 && line.count > 0; more; more = starts.next()) {
    const strip = { offset: starts.offset, stride: along, count, index: 0, step: 1 };
    const lanes = { strip, gap: starts.stride, width: starts.count };
    if (search.together(lanes, { data, at: starts.index }, plane)) continue;
    for (let i = 0; i < starts.count; i++) {
      at = starts.index + i;
      const inner = at % step;
      const index = (at - inner) * count + inner;
      search.alone(
        { offset: strip.offset + i * starts.stride, stride: along, count, index, step },
        report,
      );
    }
  }

  const full = depth === undefined ? shape : [planes, ...shape];
  const isWhole = distinct === shape && data.length === planes * plane;
  const whole = isWhole ? data : spread(data, [planes, ...distinct], [planes, ...shape]);
  return indexView(withMissing(whole, settings), full);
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
