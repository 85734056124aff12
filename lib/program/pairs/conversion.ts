// The addon compares two blocks of numbers. This decides how the two arrays of a pair are converted to
// such blocks, so that the addon gives the answers that evaluate.ts gives for their elements.

import { Kind } from '../../base/kinds';
import { wholePlusOf } from '../../conditions/exact-plus';
import type { Scale } from '../../conditions/moving';
import type { Op } from '../../conditions/opcodes';
import { restOf } from '../../geometry/strip';
import { type Input, wholeLine } from '../../input/input';
import type { Conversion } from '../nodes';

const UNCHANGED: Conversion = {
  kind: Kind.Number,
  inNumbers: false,
  suitsAddon: true,
  wholePlus: undefined,
};
const IMPOSSIBLE: Conversion = { ...UNCHANGED, suitsAddon: false };

/** The guess at a plain array's kind looks no further than this, so that a long run of nulls costs nothing. */
const MOST_SAMPLED = 32;

/** A query's limit from a Decimal or time column counts as a number, even beside bigints: see `limitAt`. */
export function conversionOf(input: Input, limits: Input, isPerQuery: boolean): Conversion {
  if (input.domain === 'string' || limits.domain === 'string') return IMPOSSIBLE;
  const units = input.units ?? limits.units;
  if (units === undefined) {
    if (input.domain !== 'mixed' || limits.domain !== 'mixed') return UNCHANGED;
    const kind = guessKind(limits);
    return kind === Kind.String ? IMPOSSIBLE : { ...UNCHANGED, kind };
  }
  if (input.units && limits.units) {
    if (input.units !== limits.units) return IMPOSSIBLE;
    return { ...UNCHANGED, inNumbers: isPerQuery && !units.isTime };
  }
  const otherHasBigints = input.units
    ? limits.domain === 'bigint'
    : input.domain === 'bigint' && !isPerQuery;
  if (otherHasBigints) return units.ticksPerBigint === 1n ? UNCHANGED : IMPOSSIBLE;
  return { ...UNCHANGED, kind: units.isTime ? Kind.Time : Kind.Number, inNumbers: true };
}

/** `conversionOf` for limits with `times` or `plus`. */
export function scaledConversionOf(input: Input, op: Op, limits: Input, scale: Scale): Conversion {
  const conversion = conversionOf(input, limits, false);
  const { units } = limits;
  if (conversion.kind !== Kind.Number && scale.times !== undefined) return IMPOSSIBLE;
  if (units === undefined) {
    // A bigint base counts ticks, but once it is scaled to a number it counts the column's numbers.
    return input.units && !conversion.inNumbers
      ? IMPOSSIBLE
      : { ...conversion, wholePlus: wholePlusOf(scale, undefined, op) };
  }
  if (units !== input.units) return IMPOSSIBLE;
  const wholePlus = units.isTime ? wholePlusOf(scale, units, op) : undefined;
  return { ...conversion, inNumbers: wholePlus === undefined, wholePlus };
}

/** The likely kind of a plain array's elements. A wrong guess makes the search slower, but not wrong. */
function guessKind(input: Input): Kind {
  try {
    return input.source.kindIn(restOf(wholeLine(input), 0, MOST_SAMPLED)) ?? Kind.Number;
  } catch {
    // The search throws this error again if it reaches that element.
    return Kind.Number;
  }
}
