// Along an axis of stride 0, every place holds the same element. If the answers repeat there too, a call
// collapses such axes before it searches, and expands the result afterwards.
import { allocateIndices } from '../base/memory';
import { type Geometry, rowMajor, sizeOf } from '../geometry/layout';
import { eachPosition } from '../geometry/walk';

/** The shape with a length of at most 1 along each axis of stride 0. */
export function collapsedShape({ shape, stride }: Geometry): number[] {
  return shape.map((length, axis) => (stride[axis] === 0 ? Math.min(length, 1) : length));
}

/** Up to `most` row-major indices of the whole array, given the matches of the collapsed one in the order of the search. */
export function expandMatches(
  found: Float64Array,
  whole: Geometry,
  most: number,
  reverse: boolean,
): Float64Array {
  let indices = found;
  // The axes after `axis` have been expanded, and hold `inner` elements.
  for (let axis = whole.shape.length - 1, inner = 1; axis >= 0; inner *= whole.shape[axis--]) {
    if (whole.stride[axis] !== 0) continue;
    const copies = whole.shape[axis];
    const all = allocateIndices(Math.min(indices.length * copies, most));
    // Matches that share the coordinates before this axis repeat together.
    for (let from = 0, to = 0, at = 0; at < all.length; from = to) {
      const outer = Math.floor(indices[from] / inner);
      while (to < indices.length && Math.floor(indices[to] / inner) === outer) to++;
      for (let copy = 0; copy < copies && at < all.length; copy++) {
        const shift = (outer * (copies - 1) + (reverse ? copies - 1 - copy : copy)) * inner;
        for (let i = from; i < to && at < all.length; i++) all[at++] = indices[i] + shift;
      }
    }
    indices = all;
  }
  return indices;
}

/** Repeats the answers of the collapsed shape along its axes of length 1. */
export function expandAnswers(
  data: Float64Array,
  collapsed: number[],
  shape: number[],
): Float64Array {
  const whole = allocateIndices(sizeOf(shape));
  const stride = rowMajor(collapsed).map((step, axis) => (collapsed[axis] === 1 ? 0 : step));
  eachPosition({ shape, stride, offset: 0 }, (position, index) => {
    whole[index] = data[position];
  });
  return whole;
}
