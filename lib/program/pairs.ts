// How an element compares with a limit that comes from an array, of any kind and in any unit.

import { describe, typeError } from '../base/errors';
import { type Key, Kind, keyOf, kindOf, type Numeric } from '../base/kinds';
import { asComplex } from '../conditions/complex';
import { matches } from '../conditions/matches.ts?pairs#copy';
import { Op } from '../conditions/opcodes';
import type { Units } from '../conditions/units';
import type { PairLeaf } from './nodes';
import type { Operand } from './operand';

function valueAt(operand: Operand, row: number, length: number): unknown {
  const position = operand.positionAt(row, length);
  return position < 0 ? undefined : operand.input.source.value(position);
}

export function pairHolds(leaf: PairLeaf, row: number, length: number): boolean {
  const { subject, limit, op } = leaf;
  const x = valueAt(subject, row, length);
  const y = x === undefined ? x : valueAt(limit, row, length);
  if (y === undefined) return false;
  const holds = relates(x, subject.input.units, op, y, limit.input.units);
  if (holds !== undefined) return holds;
  if (subject.source.domain === 'complex' || limit.source.domain === 'complex') {
    const [a, b] = [asComplex(x), asComplex(y)];
    if (a && b) return (a.re === b.re && a.im === b.im) === (op === Op.Equal);
  }
  throw typeError(
    `each of ${leaf.path} must be of one kind with the element that it meets, but ${describe(y)} meets ${describe(x)}`,
  );
}

/** Whether `x op y` holds, where a value with units is in ticks. Undefined if their kinds differ. */
function relates(
  x: unknown,
  own: Units | undefined,
  op: Op,
  y: unknown,
  theirs: Units | undefined,
): boolean | undefined {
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

/** In proportion to how many ticks make a unit, among times or among Decimals. */
function finenessOf({ isTime, ticksPerUnit, ticksPerBigint }: Units): bigint {
  // Ticks a day.
  return isTime ? BigInt(Math.round(ticksPerUnit * 86_400_000)) : ticksPerBigint;
}
