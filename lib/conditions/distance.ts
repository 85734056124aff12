// "Within a distance of a value" as a range, so that the kernels can test it.

import type { Domain, Key, Kind, Numeric } from '../base/kinds';
import { between, type Comparison, refined } from './comparison';
import { Op } from './opcodes';

/** `abs(a - b)`: in float64 between numbers, and with all its bits if either is a bigint. */
export function distance(a: Numeric, b: Numeric): Numeric {
  if (typeof a === 'number') {
    if (typeof b === 'bigint') return distance(b, a);
    return a === b ? 0 : Math.abs(a - b);
  }
  if (typeof b === 'bigint') return a < b ? b - a : a - b;
  if (!Number.isFinite(b)) return Math.abs(b);
  const whole = Math.trunc(b);
  const gap = a - BigInt(whole);
  const size = gap < 0 ? -gap : gap;
  if (size <= Number.MAX_SAFE_INTEGER) return Math.abs(Number(gap) - (b - whole));
  // Past 2^53 the distance stays a bigint, and loses its fraction.
  return Math.sign(b - whole) === Math.sign(Number(gap)) ? size - 1n : size;
}

export function isInteger(key: Key): boolean {
  return typeof key === 'bigint' || Number.isInteger(key);
}

/** Matches exactly the `x` with `distance(x, centre) <= radius`. `centre` is finite. */
export function within(centre: Numeric, radius: Numeric, domain: Domain, kind: Kind): Comparison {
  if (radius === Infinity) return between(Op.AtLeast, -Infinity, -Infinity, kind);
  if (domain !== 'bigint' && domain !== 'mixed') {
    return between(Op.Range, -lastNumber(-centre, radius), lastNumber(centre, radius), kind);
  }
  const edge = domain === 'bigint' ? lastBigint : lastOfEither;
  const range = between(Op.Range, -edge(-centre, radius), edge(centre, radius), kind);
  if (domain === 'bigint') return range;
  return refined(range, (key) => distance(key as Numeric, centre) <= radius);
}

/** Greater than every finite number. */
const HUGE = 2n ** 1025n;

function floor(x: Numeric): bigint {
  return typeof x === 'bigint' ? x : BigInt(Math.floor(x));
}

function isPast(x: Numeric, centre: Numeric, radius: Numeric): boolean {
  // This case has a line of its own, so that V8 compiles it for numbers only.
  if (typeof x === 'number' && typeof centre === 'number' && typeof radius === 'number') {
    return x - centre > radius;
  }
  return x > centre && distance(x, centre) > radius;
}

// The greatest number that is not past the radius. `centre + radius` is rounded, and so is each
// distance, so the exact edge is found by bisection.
function lastNumber(centre: Numeric, radius: Numeric): number {
  // Each step of the bisection takes time for every bit of the centre, so a huge centre is replaced
  // by an equivalent smaller one.
  if (typeof centre === 'bigint' && centre > HUGE) return Number.MAX_VALUE;
  if (typeof centre === 'bigint' && centre < -HUGE) {
    const rest = floor(radius) + centre + HUGE;
    return rest > 2n * HUGE ? Number.MAX_VALUE : lastNumber(-HUGE, rest < 0n ? 0n : rest);
  }
  const guess = Number(centre) + Number(radius);
  const slack = (Math.abs(Number(centre)) + Number(radius)) * 2 ** -51 + Number.MIN_VALUE;
  let inside = guess - slack;
  let past = guess + slack;
  if (!Number.isFinite(inside + past)) {
    inside = -Number.MAX_VALUE;
    past = Number.MAX_VALUE;
    if (!isPast(past, centre, radius)) return past;
    if (isPast(inside, centre, radius)) return -Infinity;
  }
  for (;;) {
    const span = past - inside;
    const middle = span === Infinity ? 0 : inside + span / 2;
    if (middle === inside || middle === past) return inside;
    if (isPast(middle, centre, radius)) past = middle;
    else inside = middle;
  }
}

function lastBigint(centre: Numeric, radius: Numeric): bigint {
  if (isInteger(centre)) return floor(centre) + floor(radius);
  let edge = floor(centre) + floor(radius) + 2n;
  while (isPast(edge, centre, radius)) edge--;
  return edge;
}

// Distances round differently for numbers and bigints. A plain array may hold both, so it gets the
// wider range, and `refine` checks each candidate.
function lastOfEither(centre: Numeric, radius: Numeric): Numeric {
  const number = lastNumber(centre, radius);
  // Below this size every bigint equals a number, and has the same distance as that number.
  if (Math.abs(Number(centre)) + Number(radius) < 2 ** 52) return number;
  const bigint = lastBigint(centre, radius);
  // biome-ignore lint/complexity/useMathMinMax: Math.max takes no bigint
  return bigint > number ? bigint : number;
}
