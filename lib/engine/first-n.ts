// The first several matches.

import { asIndex } from '../base/checks';
import { allocateIndices } from '../base/memory';
import { type Criterion, isPlain } from '../conditions/criterion';
import { rowMajor } from '../geometry/layout';
import { type IndexedRun, indexedRestOf, indexIn } from '../geometry/run';
import { Walk } from '../geometry/walk';
import type { Input } from '../input/input';
import type { Settings } from '../input/options';
import type { Source } from '../sources/source';
import type { IndexView } from '../types/results';
import { forWholeSearch } from './first';
import { searchLanes } from './lanes';
import { findIn, isMatcher, needsRepeats, type Prepared, prepare } from './prepared';
import { checkMissingIsNumber, notFound } from './result';

/** A list of indices that grows as needed. */
class Indices {
  data: Float64Array = new Float64Array(8);
  length = 0;

  /** Makes room for at least so many more, and returns for how many there is room. */
  reserve(least = 1): number {
    if (this.length + least > this.data.length) {
      const larger = allocateIndices(Math.max(this.length * 2, this.length + least));
      larger.set(this.data);
      this.data = larger;
    }
    return this.data.length - this.length;
  }
}

/** Appends the indices in the run of its matches, until the list has `most`. */
function collectIn(
  source: Source,
  prepared: Prepared,
  run: IndexedRun,
  list: Indices,
  most: number,
): void {
  if (run.stride === 0 && !needsRepeats(prepared)) {
    const copies =
      findIn(source, prepared, run, false) < 0 ? 0 : Math.min(run.count, most - list.length);
    list.reserve(copies);
    for (let i = 0; i < copies; i++) list.data[list.length++] = i;
    return;
  }
  if (isMatcher(prepared)) {
    if (list.length >= most) return;
    prepared.restart();
    prepared.scan(run, (index) => {
      list.reserve();
      list.data[list.length++] = index - prepared.lag;
      return list.length < most;
    });
    return;
  }
  for (let from = 0; from < run.count && list.length < most; ) {
    const wanted = Math.min(list.reserve(), most - list.length);
    const { data, length: at } = list;
    const rest = indexedRestOf(run, from);
    if (isPlain(prepared)) {
      const found = source.collect(prepared, rest, { data, at }, wanted);
      for (; list.length < at + found; list.length++) data[list.length] += from;
      if (found < wanted) return;
    } else {
      const gap = findIn(source, prepared, rest, false);
      if (gap < 0) return;
      data[list.length++] = from + gap;
    }
    from = asIndex(data[list.length - 1]) + 1;
  }
}

/** The row-major indices of up to `most` matches. */
export function firstIndices(
  input: Input,
  criterion: Criterion,
  most: number,
  settings: Settings,
): Float64Array {
  const whole = forWholeSearch(input, criterion);
  const prepared = prepare(whole, criterion);
  checkMissingIsNumber(settings);
  const repeats = needsRepeats(prepared);
  const list = new Indices();
  const walk = new Walk(whole, settings, repeats);
  do {
    const before = list.length;
    collectIn(whole.source, prepared, walk, list, most);
    for (let i = before; i < list.length; i++) list.data[i] = indexIn(walk, list.data[i]);
  } while (list.length < most && walk.next());

  if (list.length === 0 && most > 0 && settings.raises) throw notFound();
  const found = list.data.slice(0, list.length);
  return repeats ? found : withRepeats(found, input, most, settings);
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
    const copies =
      input.shape.length === 1 ? new Walk(input, settings, true).count : input.shape[axis];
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
  const prepared = prepare(input, criterion, settings.axis);
  const { source } = input;
  const list = new Indices();
  return searchLanes(input, settings, most, {
    repeats: needsRepeats(prepared),
    together: (lanes, out, plane) =>
      isPlain(prepared) &&
      most < Infinity &&
      source.findInLanes?.(prepared, lanes, out, most, plane),
    alone(run, report) {
      list.length = 0;
      collectIn(source, prepared, run, list, most);
      for (let i = 0; i < list.length; i++) report(list.data[i]);
    },
  });
}
