// How two arrays are brought to blocks that the addon can compare as pairs.ts does their elements.

import { classOfDtype } from '../../base/dtypes';
import { type ElementType, halfToNumber, numberToHalf, TypeCode } from '../../base/element-types';
import { Kind, keyOf, kindOf, type Numeric } from '../../base/kinds';
import type { Path } from '../../conditions/criterion';
import { wholePlusOf } from '../../conditions/exact-plus';
import type { Scale } from '../../conditions/moving';
import { Op } from '../../conditions/opcodes';
import { restOf } from '../../geometry/strip';
import { type Input, mayRefuse, requireKind, wholeLine } from '../../input/input';
import { requireOrder } from '../../sources/complex';
import type { Meeting, PairLeaf } from '../nodes';
import type { Running } from './running';

const AS_NUMBERS: Meeting = {
  kind: Kind.Number,
  inNumbers: false,
  suitsAddon: true,
  wholePlus: undefined,
};
const NOT_AT_ALL: Meeting = { ...AS_NUMBERS, suitsAddon: false };

/** Refuses arrays of which no two elements could be compared. */
export function checkPair(input: Input, op: Op, limits: Input, path: Path): void {
  if (op !== Op.Equal && op !== Op.NotEqual) {
    requireOrder(input, 'the condition');
    requireOrder(limits, 'the condition');
  }
  const { domain } = limits;
  const kind = domain === 'mixed' ? Kind.Any : domain === 'string' ? Kind.String : Kind.Number;
  if (domain === 'mixed') limits.source.requireKind(Kind.Any, 'the limit');
  requireKind(input, kind, mayRefuse(input, kind) ? `each of ${path}` : undefined);
}

/** A query's limit that has units is a number, even beside a bigint: see `limitAt`. */
export function meetingOf(input: Input, limits: Input, isPerQuery: boolean): Meeting {
  const own = input.domain;
  const theirs = limits.domain;
  if (own === 'string' || theirs === 'string') return NOT_AT_ALL;
  const units = input.units ?? limits.units;
  if (units === undefined) {
    if (own !== 'mixed' || theirs !== 'mixed') return AS_NUMBERS;
    const kind = firstKindOf(limits);
    return kind === Kind.String ? NOT_AT_ALL : { ...AS_NUMBERS, kind };
  }
  if (input.units && limits.units) {
    if (input.units !== limits.units) return NOT_AT_ALL;
    return { ...AS_NUMBERS, inNumbers: isPerQuery && !units.isTime };
  }
  const meetsBigints = input.units ? theirs === 'bigint' : own === 'bigint' && !isPerQuery;
  if (meetsBigints) return units.ticksPerBigint === 1n ? AS_NUMBERS : NOT_AT_ALL;
  return { ...AS_NUMBERS, kind: units.isTime ? Kind.Time : Kind.Number, inNumbers: true };
}

/** The same where the limits are scaled. */
export function scaledMeetingOf(input: Input, op: Op, limits: Input, scale: Scale): Meeting {
  const meeting = meetingOf(input, limits, false);
  const { units } = limits;
  if (meeting.kind !== Kind.Number && scale.times !== undefined) return NOT_AT_ALL;
  if (units === undefined) {
    // A limit that is a number would not meet ticks as its bigint base does.
    return input.units && !meeting.inNumbers
      ? NOT_AT_ALL
      : { ...meeting, wholePlus: wholePlusOf(scale, undefined, op) };
  }
  if (units !== input.units) return NOT_AT_ALL;
  const wholePlus = units.isTime ? wholePlusOf(scale, units, op) : undefined;
  return { ...meeting, inNumbers: wholePlus === undefined, wholePlus };
}

/** Whether the leaf's limits are exact sums, given the blocks that it has loaded. */
export function addsExactly({ limit, meeting }: PairLeaf): boolean {
  return meeting.wholePlus !== undefined && limit.block?.type.big === true;
}

/** Whether the addon would compare the blocks that the leaf has loaded as pairs.ts does their elements. */
export function blocksSuit(leaf: PairLeaf): boolean {
  const { meeting, running } = leaf;
  const own = leaf.subject.block?.type;
  const theirs = leaf.limit.block?.type;
  if (own === undefined || theirs === undefined) return true;
  // A bigint meets a column's ticks, and not its numbers.
  if (meeting.inNumbers && (own.big || theirs.big)) return false;
  if (meeting.wholePlus !== undefined && (theirs.big || leaf.limit.input.units)) {
    const bits = theirs.big ? 64 : 52;
    if (own.code !== theirs.code || BigInt.asIntN(bits, meeting.wholePlus) !== meeting.wholePlus)
      return false;
    // A tile of a time column holds ticks as doubles, whose sums may round.
    if (theirs.domain === 'float') return false;
  }
  const record = running && recordOf(leaf, running);
  return record !== undefined
    ? Number.isNaN(record) || holds(theirs, record)
    : running === undefined;
}

/** The running extreme as an element of the leaf's blocks: NaN for none, and undefined if it is no such thing. */
export function recordOf(
  { limit, meeting }: PairLeaf,
  { value, units }: Running,
): Numeric | undefined {
  if (value === undefined) return NaN;
  if (units !== limit.input.units) return undefined;
  if (units !== undefined)
    return meeting.inNumbers ? units.toNumber(value as Numeric) : (value as Numeric);
  const kind = kindOf(value) as Kind;
  const isAlike = kind === meeting.kind || (meeting.kind === Kind.Time && kind !== Kind.String);
  return isAlike ? (keyOf(value, kind) as Numeric) : undefined;
}

/** Whether the type can hold the key. A record from an earlier chunk of a stream may be of another type. */
function holds(type: ElementType, key: Numeric): boolean {
  if ((typeof key === 'bigint') !== type.big) return false;
  if (type.code === TypeCode.Float16) return halfToNumber(numberToHalf(key as number)) === key;
  const probe: { [index: number]: Numeric } = new (classOfDtype(type.dtype))(1);
  probe[0] = key;
  return probe[0] === key;
}

/** A guess at the kind of a plain array's elements, on which only the speed depends. */
function firstKindOf(input: Input): Kind {
  try {
    return input.source.kindIn(restOf(wholeLine(input), 0, 32)) ?? Kind.Number;
  } catch {
    // The search meets this error again, if it gets there.
    return Kind.Number;
  }
}
