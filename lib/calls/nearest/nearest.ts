// The nearest element to a value, in two passes. The first pass finds the least distance, with a
// kernel that keeps only the closest value on each side. The second is an ordinary search for the
// first element within that distance, so ties, `reverse` and exactness need no code of their own.

import { Kind, type Numeric } from '../../base/kinds';
import { Closest } from '../../conditions/closest';
import { between, sameAs } from '../../conditions/comparison';
import { within } from '../../conditions/distance';
import { Op } from '../../conditions/opcodes';
import { lastTick } from '../../conditions/units';
import { FORWARDS } from '../../geometry/direction';
import { lineIn } from '../../geometry/range';
import {
  type IndexedStrip,
  indexedRestOf,
  indexIn,
  type Strip,
  stepped,
  withoutRepeats,
} from '../../geometry/strip';
import { Walk } from '../../geometry/walk';
import { domainOf, type Input, inputOf, requireKind, withLongStrips } from '../../input/input';
import type { Settings } from '../../input/options';
import { compile } from '../../program/compile';
import { Cursor } from '../../program/search/cursor';
import { firstRow } from '../../program/search/search';
import { requireOrder } from '../../sources/complex';
import type { Source } from '../../sources/source';
import { countBelow, Order, withoutLowNans } from '../../strips/bisect';
import { offerNeighbours } from '../../strips/neighbours';
import { firstIndex } from '../first';
import { checkBisects } from '../sorted';

// The array is measured in parts, and the second pass reads only the part with the answer. More
// parts shorten that pass, but each costs a native call.
const MOST_PARTS = 4;
const LEAST_PART = 2 ** 13;

/** The row-major index of the nearest element that is no further than `reach`, or -1. */
export function nearestIndex(
  input: Input,
  target: Numeric,
  kind: Kind,
  reach: Numeric,
  settings: Settings,
): number {
  requireKind(input, kind, 'value');
  requireOrder(input, 'nearest');
  if (settings.sorted) checkBisects(input);
  if (typeof target === 'number' && !Number.isFinite(target)) {
    // All other values are equally far from an infinity, and none has a distance from NaN.
    const index = firstIndex(input, between(Op.Equal, target, target, kind), settings);
    if (index >= 0 || reach < Infinity || Number.isNaN(target)) return index;
    return firstIndex(input, within(0, Infinity, domainOf(input), kind), settings);
  }

  const { units } = input;
  const closest = new Closest(target, reach, units);
  const pivot = units ? lastTick(units, target as number, true) : target;
  const whole = withLongStrips(input);
  const measure = settings.sorted ? measureByBisection : measureByParts;
  const { index, part } = measure(whole, pivot, units ? Kind.Number : kind, settings, closest);
  const { least } = closest;
  if (least === undefined) return -1;
  if (index !== undefined) return index;
  const close = within(target, least, domainOf(input), kind);
  // The kernel starts from Infinity, so a part that holds only NaN reports an infinite neighbour
  // that it does not have.
  if (part === undefined || least === Infinity) return firstIndex(input, close, settings);
  // A summary goes by the array's own indices, and not by those of a part.
  const geometry = { shape: [part.count], stride: [part.stride], offset: part.offset };
  const cursor = new Cursor(compile(inputOf(whole.source, geometry, units), close), FORWARDS);
  return indexIn(part, firstRow(cursor, 0, part.count));
}

/** Where the first pass has seen the nearest element. If it has neither member, the whole range must be searched. */
interface Sighting {
  /** The element's own index, which needs no second pass. */
  readonly index?: number | undefined;
  /** The part of the array that holds the element. */
  readonly part?: IndexedStrip;
}

function measureByParts(
  input: Input,
  pivot: Numeric,
  kind: Kind,
  range: Settings,
  closest: Closest,
): Sighting {
  const { source, shape } = input;
  if (source.isBoolean) {
    for (const bit of [0, 1])
      if (firstIndex(input, sameAs(bit, kind), range) >= 0) closest.offer(bit);
    return {};
  }
  if (shape.length === 1) {
    const line = withoutRepeats(lineIn(input, range));
    return measureStrip(source, pivot, kind, line, closest) ?? {};
  }
  const walk = new Walk(input, range, false);
  let sighting: Sighting = {};
  do sighting = measureStrip(source, pivot, kind, walk, closest) ?? sighting;
  while (walk.next());
  return sighting;
}

/** Undefined if the strip has no element nearer than those offered before. */
function measureStrip(
  source: Source,
  pivot: Numeric,
  kind: Kind,
  strip: IndexedStrip,
  closest: Closest,
): Sighting | undefined {
  const length = Math.max(Math.ceil(strip.count / MOST_PARTS), LEAST_PART);
  let sighting: Sighting | undefined;
  for (let from = 0; from < strip.count; from += length) {
    const part = indexedRestOf(strip, from, length);
    const before = closest.least;
    const found = offerNeighbours(source, pivot, part, kind, closest);
    if (closest.least !== before) sighting = found < 0 ? { part } : { index: indexIn(part, found) };
  }
  return sighting;
}

function measureByBisection(
  input: Input,
  pivot: Numeric,
  kind: Kind,
  settings: Settings,
  closest: Closest,
): Sighting {
  const { source } = input;
  const line = risingLine(input, settings, kind);
  const above = countBelow(source, pivot, true, line, kind);
  const index = nearerOf(above, searchesDown(settings), (i) =>
    closest.offer(keyIn(source, line, i, kind)),
  );
  return { index: index === undefined ? undefined : indexIn(line, index) };
}

/** The range of sorted data, from its least value up. */
export function risingLine(
  input: Input,
  { start, end, sorted }: Settings,
  kind: Kind,
): IndexedStrip {
  const line = lineIn(input, { start, end, reverse: sorted === Order.Descending });
  return withoutLowNans(input.source, line, sorted, kind);
}

/** Whether a search of sorted data meets the greater values first. */
export function searchesDown({ reverse, sorted }: Settings): boolean {
  return reverse !== (sorted === Order.Descending);
}

/**
 * In rising data, which of the two elements around a target is the answer: the nearer one, or on a tie the
 * one that the search reaches first. `above` is the index of the greater, and `gapAt` gives an element's
 * distance, or NaN if there is no such element. Undefined if an earlier element is as near, so that the
 * first within that distance has to be searched for.
 */
function nearerOf(
  above: number,
  reverse: boolean,
  gapAt: (index: number) => Numeric,
): number | undefined {
  const step = reverse ? -1 : 1;
  const early = reverse ? above : above - 1;
  const earlyGap = gapAt(early);
  if (gapAt(early + step) < earlyGap || Number.isNaN(earlyGap)) return early + step;
  return gapAt(early - step) <= earlyGap ? undefined : early;
}

/** The key at an index of the strip, or NaN if it is null or outside the strip. */
function keyIn(
  source: Source,
  { offset, stride, count }: Strip,
  index: number,
  kind: Kind,
): Numeric {
  const key =
    index >= 0 && index < count ? source.key(stepped(offset, index, stride), kind) : undefined;
  return (key ?? NaN) as Numeric;
}
