// The addon compares two blocks of numbers. This decides how the two arrays of a pair are converted to
// such blocks, so that the addon gives the answers that evaluate.ts gives for their elements.

import { Kind, kindOf } from '../../base/kinds';
import { wholePlusOf } from '../../conditions/exact-plus';
import type { Scale } from '../../conditions/moving';
import type { Op } from '../../conditions/opcodes';
import { type Input, sampleOf } from '../../input/input';
import type { Conversion } from '../nodes';

const UNCHANGED: Conversion = {
  kind: Kind.Number,
  inNumbers: false,
  suitsAddon: true,
  byCodes: false,
  wholePlus: undefined,
};
const IMPOSSIBLE: Conversion = { ...UNCHANGED, suitsAddon: false };

export const BY_CODES: Conversion = { ...UNCHANGED, byCodes: true };

export function conversionOf(input: Input, limits: Input): Conversion {
  if (input.domain === 'string' || limits.domain === 'string') return IMPOSSIBLE;
  const units = input.units ?? limits.units;
  if (units === undefined) {
    if (input.domain !== 'mixed' || limits.domain !== 'mixed') return UNCHANGED;
    // A wrong guess makes the search slower, but not wrong.
    const kind = kindOf(sampleOf(limits)) ?? Kind.Number;
    return kind === Kind.String ? IMPOSSIBLE : { ...UNCHANGED, kind };
  }
  if (input.units && limits.units) return input.units === limits.units ? UNCHANGED : IMPOSSIBLE;
  if ((input.units ? limits : input).domain === 'bigint')
    return units.ticksPerBigint === 1n ? UNCHANGED : IMPOSSIBLE;
  return { ...UNCHANGED, kind: units.isTime ? Kind.Time : Kind.Number, inNumbers: true };
}

/** `conversionOf` for limits with `times` or `plus`. */
export function scaledConversionOf(input: Input, op: Op, limits: Input, scale: Scale): Conversion {
  const conversion = conversionOf(input, limits);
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
