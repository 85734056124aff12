// The condition of `find`.

import { valueError } from '../base/errors';
import { type Domain, Kind, type Numeric } from '../base/kinds';
import { type Comparison, refined, sameAs } from './comparison';
import { distance, isInteger, within } from './distance';

const RTOL = 1e-5;
const ATOL = 1e-8;

export function closeTo(
  { limit, kind }: Comparison,
  rtol: number | undefined,
  atol: number | undefined,
  domain: Domain,
  isTicked: boolean,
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

  // A share of the time since 1970 would be hours.
  const isTime = kind === Kind.Date || isTicked;
  const exactForIntegers = !asked && isInteger(limit) && domain !== 'float';
  if ((isTime && !asked) || (exactForIntegers && domain !== 'mixed')) return sameAs(limit, kind);

  const size = Math.min(Math.abs(Number(limit)), Number.MAX_VALUE);
  // An infinite rtol times 0 is NaN, within which there is only the value itself.
  const radius = (atol ?? ATOL) + (rtol ?? (isTime ? 0 : RTOL)) * size || 0;
  const range = within(limit, radius, domain, kind);
  if (!exactForIntegers) return range;
  return refined(range, (key) => distance(key as Numeric, limit) <= (isInteger(key) ? 0 : radius));
}
