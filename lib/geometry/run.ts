// Straight lines through a source.

import { asIndex } from '../base/checks';

/** `count` positions of a source, `stride` apart, in the order of the search. */
export interface Run {
  readonly offset: number;
  readonly stride: number;
  readonly count: number;
}

/** A run that knows its elements' indices in the array: `index`, `index + step` and so on. */
export interface IndexedRun extends Run {
  readonly index: number;
  readonly step: number;
}

/** `width` runs side by side, each `gap` positions after the one before. */
export interface Lanes {
  readonly run: IndexedRun;
  readonly gap: number;
  readonly width: number;
}

/** `start + count * step`, without the -0 that would make V8 do all such sums in floats. */
export function stepped(start: number, count: number, step: number): number {
  return count === 0 ? start : start + count * step;
}

/** The position of a run's element. */
export function positionIn(run: Run, index: number): number {
  return stepped(run.offset, index, run.stride);
}

/** The array's index of a run's element. -1 stays -1. */
export function indexIn(run: IndexedRun, index: number): number {
  return index < 0 ? -1 : stepped(run.index, index, run.step);
}

/** The part of a run from its element `from` on. */
export function restOf({ offset, stride, count }: Run, from: number, most = count): Run {
  return { offset: stepped(offset, from, stride), stride, count: Math.min(count - from, most) };
}

/** The start of a run that lies among `length` positions from `start` on, counted from there. */
export function runWithin({ offset, stride, count }: Run, start: number, length: number): Run {
  const first = asIndex(offset - start);
  const room = Math.ceil((stride < 0 ? first + 1 : length - first) / Math.abs(stride));
  return { offset: first, stride, count: room < count ? asIndex(room) : count };
}

/** `restOf`, which keeps the indices in the array. */
export function indexedRestOf(run: IndexedRun, from: number, most?: number): IndexedRun {
  const { offset, stride, count } = restOf(run, from, most);
  return { offset, stride, count, index: indexIn(run, from), step: run.step };
}

/** A run of stride 0 is one element. */
export function once(run: IndexedRun): IndexedRun {
  return run.stride === 0 && run.count > 1 ? indexedRestOf(run, 0, 1) : run;
}
