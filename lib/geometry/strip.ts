// A strip is a run of evenly spaced positions in a source.

import { asIndex } from '../base/checks';

/** `count` positions of a source, `stride` apart, in the order of the search. */
export interface Strip {
  readonly offset: number;
  readonly stride: number;
  readonly count: number;
}

/** A strip that knows its elements' indices in the array: `index`, `index + step` and so on. */
export interface IndexedStrip extends Strip {
  readonly index: number;
  readonly step: number;
}

/** `width` strips side by side, each `gap` positions after the one before. */
export interface Lanes {
  readonly strip: IndexedStrip;
  readonly gap: number;
  readonly width: number;
}

/** `start + count * step`, without the -0 that would make V8 do all such sums in floats. */
export function stepped(start: number, count: number, step: number): number {
  return count === 0 ? start : start + count * step;
}

/** The position of a strip's element. */
export function positionIn(strip: Strip, index: number): number {
  return stepped(strip.offset, index, strip.stride);
}

/** The array's index of a strip's element. -1 stays -1. */
export function indexIn(strip: IndexedStrip, index: number): number {
  return index < 0 ? -1 : stepped(strip.index, index, strip.step);
}

/** The part of a strip from its element `from` on. */
export function restOf({ offset, stride, count }: Strip, from: number, most = count): Strip {
  return { offset: stepped(offset, from, stride), stride, count: Math.min(count - from, most) };
}

/**
 * The leading part of a strip that lies within the `length` positions from `start` on. Its offset
 * counts from `start`.
 */
export function stripWithin(
  { offset, stride, count }: Strip,
  start: number,
  length: number,
): Strip {
  const first = asIndex(offset - start);
  const room = Math.ceil((stride < 0 ? first + 1 : length - first) / Math.abs(stride));
  return { offset: first, stride, count: room < count ? asIndex(room) : count };
}

/** `restOf` for a strip that knows its indices in the array. */
export function indexedRestOf(strip: IndexedStrip, from: number, most?: number): IndexedStrip {
  const { offset, stride, count } = restOf(strip, from, most);
  return { offset, stride, count, index: indexIn(strip, from), step: strip.step };
}

/** A strip of stride 0 repeats one element, so this shortens it to that element. */
export function withoutRepeats(strip: IndexedStrip): IndexedStrip {
  return strip.stride === 0 && strip.count > 1 ? indexedRestOf(strip, 0, 1) : strip;
}
