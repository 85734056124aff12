// `find`. Its default tolerance depends on the type of the elements, so its condition is made here.

import { Kind } from '../base/kinds';
import { between } from '../conditions/comparison';
import { asComplex, closeToComplex, needsOrder } from '../conditions/complex';
import { isInteger } from '../conditions/distance';
import { toComparison } from '../conditions/limit';
import { Op } from '../conditions/opcodes';
import { closeTo } from '../conditions/tolerance';
import { domainOf, type Input, withComparableValue } from '../input/input';
import { toInput } from '../input/open';
import type { Settings } from '../input/options';
import { locate } from './first';
import { noMatch, type Result } from './result';
import { elementTypeUnder, shortcutWithSettings } from './shortcut';

export function locateClose(
  array: unknown,
  value: unknown,
  rtol: number | undefined,
  atol: number | undefined,
  settings: Settings,
): Result {
  const type = elementTypeUnder(array);
  if (type !== undefined && (typeof value === 'number' || typeof value === 'bigint')) {
    const close = closeTo(
      between(Op.Equal, value, value, Kind.Number),
      rtol,
      atol,
      type.domain,
      false,
    );
    const index = shortcutWithSettings(array, close, settings);
    if (index !== undefined) return index < 0 ? noMatch(settings) : index;
  }
  return locateCloseInInput(toInput(array), value, rtol, atol, settings);
}

function locateCloseInInput(
  given: Input,
  value: unknown,
  rtol: number | undefined,
  atol: number | undefined,
  settings: Settings,
): Result {
  const { units } = given;
  const domain = domainOf(given);
  const complex = domain === 'complex' || typeof value === 'object' ? asComplex(value) : undefined;
  if (complex !== undefined && (complex.im !== 0 || domain === 'complex')) {
    if (settings.sorted) throw needsOrder('options.sorted');
    return locate(given, closeToComplex(complex, rtol, atol, domain), settings);
  }
  const exact = toComparison(Op.Equal, complex?.re ?? value, 'value');
  if (units === undefined)
    return locate(given, closeTo(exact, rtol, atol, domain, false), settings);

  const [input, limit, reach] = withComparableValue(given, exact.limit, atol);
  // A Decimal with no digits after the point is an integer.
  const isStrict =
    units.isTime || input !== given || (units.ticksPerBigint === 1n && isInteger(limit));
  const close = closeTo(
    between(Op.Equal, limit, limit, exact.kind),
    rtol,
    reach,
    domainOf(input),
    isStrict,
  );
  return locate(input, close, settings);
}
