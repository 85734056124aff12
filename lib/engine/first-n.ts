// The first several matches.

import { allocateIndices } from '../base/memory';
import type { Criterion } from '../conditions/criterion';
import { rowMajor } from '../geometry/layout';
import { endOf, type Range, startOf } from '../geometry/range';
import { indexIn } from '../geometry/strip';
import { Walk } from '../geometry/walk';
import type { Input } from '../input/input';
import type { Settings } from '../input/options';
import { compile } from '../program/compile';
import type { Program } from '../program/program';
import { Rows } from '../program/search/match-list';
import { searchRows } from '../program/search/search';
import type { IndexView } from '../types/results';
import { executeLanes, firstRow, forWholeSearch } from './first';
import { searchLanes } from './lanes/lanes';
import { checkMissingIsNumber, notFound } from './result';

/** A look-up in a hash table takes as long as so many comparisons in the kernels. */
const TABLE_COST = 32;

/** Fills an empty list with the matches in a range of the line that the program is aimed at. */
function collectInRange(program: Program, range: Range, stride: number, list: Rows): void {
  const { length, stretch } = program;
  const { reverse } = range;
  const [from, to] = [startOf(range, length), endOf(range, length)];
  if (list.isFull) return;
  if (program.hasRowsAlike(stride)) {
    const first = firstRow(program, from, to, reverse, stride);
    const copies = first < 0 ? 0 : Math.min(to - from, list.most);
    list.reserve(copies);
    for (let i = 0; i < copies; i++) list.add(reverse ? first - i : first + i);
    return;
  }
  searchRows(program, from, to, reverse, list);
  for (let i = 0; stretch > 1 && i < list.length; i++)
    list.data[i] = program.beginningOf(list.data[i], reverse);
}

/** The row-major indices of up to `most` matches. */
export function firstIndices(
  input: Input,
  criterion: Criterion,
  most: number,
  settings: Settings,
): Float64Array {
  const whole = forWholeSearch(input, criterion);
  const program = compile(whole, criterion);
  checkMissingIsNumber(settings);
  const isLine = input.shape.length === 1;
  const list = new Rows(most);
  if (isLine) collectInRange(program, settings, input.stride[0], list);
  else {
    const walk = new Walk(whole, settings, program.needsRepeats);
    for (let more = true; more && !list.isFull; more = walk.next()) {
      const before = list.length;
      program.aim(walk);
      searchRows(program, 0, walk.count, false, list);
      for (let i = before; i < list.length; i++) list.data[i] = indexIn(walk, list.data[i]);
    }
  }

  const found = list.toArray();
  list.release();
  if (found.length === 0 && most > 0 && settings.raises) throw notFound();
  return isLine || program.needsRepeats ? found : withRepeats(found, input, most, settings);
}

/** Adds the copies of each match along the axes of stride 0, which were read once. */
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

/** The indices along the axis of up to `most` matches in each lane. */
export function firstIndicesByLane(
  input: Input,
  criterion: Criterion,
  most: number,
  settings: Settings,
): IndexView {
  const program = compile(input, criterion, settings.axis);
  const list = new Rows(most);
  const found = searchLanes(input, settings, most, {
    repeats: program.needsRepeats,
    rowCost: program.hasTable ? TABLE_COST : program.nodes,
    together: (lanes, out, plane, depth) =>
      executeLanes(program, lanes, settings, out, depth, plane),
    alone(lane, report) {
      list.length = 0;
      program.aim(lane);
      collectInRange(program, settings, lane.stride, list);
      for (let i = 0; i < list.length; i++) report(list.data[i]);
    },
  });
  list.release();
  return found;
}
