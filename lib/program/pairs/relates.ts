// How an element compares with a limit that comes from an array, of any kind and in any unit.

import { type Key, Kind, keyOf, kindOf, type Numeric } from '../../base/kinds';
import { matches } from '../../conditions/matches.ts?pairs#copy';
import { matches as matchesText } from '../../conditions/matches.ts?strings#copy';
import type { Op } from '../../conditions/opcodes';
import { convertKey, limitFor, type Units } from '../../conditions/units';

/**
 * Whether `x op y` holds for an element `x` and a limit `y`. A value that has units is in ticks.
 * Undefined if their kinds differ.
 */
export function relates(
  x: unknown,
  elementUnits: Units | undefined,
  op: Op,
  y: unknown,
  limitUnits: Units | undefined,
): boolean | undefined {
  if (typeof x === 'string' && typeof y === 'string') return matchesText(x, op, y, y);
  if (elementUnits || limitUnits) {
    const measure = { units: elementUnits, holdsBigints: typeof x === 'bigint' };
    const converted = convertKey(y as Key, limitUnits, measure);
    if (converted.isTicks) return matches(x as Key, op, limitFor(op, converted), 0);
  }
  const a = elementUnits ? elementUnits.toNumber(x as Numeric) : x;
  const b = limitUnits ? limitUnits.toNumber(y as Numeric) : y;
  if (typeof a === 'number' && typeof b === 'number') return matches(a, op, b, b);

  const [kind, other] = [kindOf(a), kindOf(b)];
  if (kind === undefined || other === undefined) return undefined;
  const isTime = elementUnits?.isTime || limitUnits?.isTime;
  const areAlike = kind === other || (isTime && kind !== Kind.String && other !== Kind.String);
  return areAlike ? matches(keyOf(a, kind), op, keyOf(b, other), 0) : undefined;
}
