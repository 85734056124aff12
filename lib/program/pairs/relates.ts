// How an element compares with a limit that comes from an array, of any kind and in any unit.

import { type Key, Kind, keyOf, kindOf, type Numeric } from '../../base/kinds';
import { matches } from '../../conditions/matches.ts?pairs#copy';
import { matches as matchesText } from '../../conditions/matches.ts?strings#copy';
import type { Op } from '../../conditions/opcodes';
import { finenessOf, type Units } from '../../conditions/units';

/** Whether `x op y` holds, where a value with units is in ticks. Undefined if their kinds differ. */
export function relates(
  x: unknown,
  own: Units | undefined,
  op: Op,
  y: unknown,
  theirs: Units | undefined,
): boolean | undefined {
  if (typeof x === 'string' && typeof y === 'string') return matchesText(x, op, y, y);
  if (own && theirs && own.isTime === theirs.isTime) {
    const limit = BigInt(y as Numeric) * finenessOf(own);
    return matches(BigInt(x as Numeric) * finenessOf(theirs), op, limit, limit);
  }
  if (own && !theirs && typeof y === 'bigint')
    return matches(x as Key, op, y * own.ticksPerBigint, 0);
  if (theirs && !own && typeof x === 'bigint')
    return matches(x * theirs.ticksPerBigint, op, y as Key, 0);
  const a = own ? own.toNumber(x as Numeric) : x;
  const b = theirs ? theirs.toNumber(y as Numeric) : y;
  if (typeof a === 'number' && typeof b === 'number') return matches(a, op, b, b);

  const [kind, other] = [kindOf(a), kindOf(b)];
  if (kind === undefined || other === undefined) return undefined;
  const isTime = own?.isTime || theirs?.isTime;
  const areAlike = kind === other || (isTime && kind !== Kind.String && other !== Kind.String);
  return areAlike ? matches(keyOf(a, kind), op, keyOf(b, other), 0) : undefined;
}
