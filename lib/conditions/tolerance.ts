// The condition of `find`.

import { valueError } from '../base/errors';
import { type Domain, Kind, type Numeric } from '../base/kinds';
import { type Comparison, refined, sameAs } from './comparison';
import { distance, isInteger, within } from './distance';

const RTOL = 1e-5;
const ATOL = 1e-8;

/**
 * The comparison that matches the elements close to a value. With `isExact`, the value matches only
 * itself unless a tolerance is passed.
 */
export function closeTo(
  { limit, kind }: Comparison,
  rtol: number | undefined,
  atol: number | undefined,
  domain: Domain,
  isExact: boolean,
): Comparison {
  const asked = rtol !== undefined || atol !== undefined;
  if (typeof limit === 'string') {
    if (asked) {
      throw valueError(
        'options.rtol and options.atol are for numbers and Dates, but value is a string',
      );
    }
    return sameAs(limit, kind);
  }
  if (typeof limit === 'number' && !Number.isFinite(limit)) return sameAs(limit, kind);

  // Dates and integers get no default tolerance: 1e-5 of the time since 1970 is hours, and 1e-5 of
  // a large id covers many other ids.
  const amongIntegers = isInteger(limit) && domain !== 'float';
  const isStrict = isExact || kind === Kind.Date || (amongIntegers && domain !== 'mixed');
  if (isStrict && !asked) return sameAs(limit, kind);

  const size = Math.min(Math.abs(Number(limit)), Number.MAX_VALUE);
  const radius = radiusOf(size, rtol ?? (isStrict ? 0 : undefined), atol);
  const range = within(limit, radius, domain, kind);
  if (isStrict || !amongIntegers || rtol !== undefined) return range;
  return refined(
    range,
    (key) => distance(key as Numeric, limit) <= (isInteger(key) ? (atol ?? 0) : radius),
  );
}

/** How far from a value of this size an element may be. */
export function radiusOf(size: number, rtol = RTOL, atol = ATOL): number {
  // An infinite `rtol` times a size of 0 is NaN. That becomes a radius of 0.
  return atol + rtol * size || 0;
}
