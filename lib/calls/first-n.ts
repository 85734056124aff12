// The first several matches.

import { allocateIndices } from '../base/memory';
import type { Criterion } from '../conditions/criterion';
import { rowMajor } from '../geometry/layout';
import { endOf, startOf } from '../geometry/range';
import type { Input } from '../input/input';
import type { Settings } from '../input/options';
import { MatchList } from '../program/search/match-list';
import { searchRows } from '../program/search/search';
import { Lines } from './lines';
import { checkMissingIsNumber, notFound } from './result';

/** The row-major indices of up to `most` matches. */
export function firstIndices(
  input: Input,
  criterion: Criterion,
  most: number,
  settings: Settings,
): Float64Array {
  const list = new MatchList(most);
  const lines = new Lines(input, criterion, settings, list);
  const { cursor } = lines;
  checkMissingIsNumber(settings);
  const isLine = input.shape.length === 1;
  // On one line and without `run`, a row is its own index.
  const needsIndices = !isLine || cursor.program.runLength > 1;
  for (let hasLine = true; hasLine && !list.isFull; hasLine = lines.next()) {
    const before = list.length;
    searchRows(cursor);
    for (let i = before; needsIndices && i < list.length; i++)
      list.data[i] = lines.indexOf(list.data[i]);
  }
  if (isLine && cursor.hasRowsAlike) {
    const { length, direction } = cursor;
    list.repeatOnlyMatch(endOf(settings, length) - startOf(settings, length), direction);
  }

  const found = list.toArray();
  list.release();
  if (found.length === 0 && most > 0 && settings.raises) throw notFound();
  return isLine || cursor.program.dependsOnPosition
    ? found
    : withRepeats(found, input, most, settings);
}

/**
 * The search read each axis of stride 0 only once. This adds the copies of each match along those
 * axes.
 */
function withRepeats(
  found: Float64Array,
  input: Input,
  most: number,
  settings: Settings,
): Float64Array {
  const steps = rowMajor(input.shape);
  let indices = found;
  for (let axis = input.shape.length - 1; axis >= 0; axis--) {
    if (input.stride[axis] !== 0) continue;
    const copies = input.shape[axis];
    const step = settings.reverse ? -steps[axis] : steps[axis];
    const groupOf = (index: number) => Math.floor(index / (steps[axis] * input.shape[axis]));
    const all = allocateIndices(Math.min(indices.length * copies, most));
    // Matches that share the coordinates before this axis repeat together.
    for (let from = 0, to = 0, at = 0; at < all.length; from = to) {
      while (to < indices.length && groupOf(indices[to]) === groupOf(indices[from])) to++;
      for (let copy = 0; copy < copies && at < all.length; copy++) {
        for (let i = from; i < to && at < all.length; i++) all[at++] = indices[i] + copy * step;
      }
    }
    indices = all;
  }
  return indices;
}
