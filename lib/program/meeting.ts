// How two arrays are brought to blocks that the addon can compare as pairs.ts does their elements.

import { Kind } from '../base/kinds';
import { Op } from '../conditions/opcodes';
import { restOf } from '../geometry/strip';
import { type Input, requireKind, wholeLine } from '../input/input';
import type { NamedInput } from '../input/named-input';
import { requireOrder } from '../sources/complex';

export interface Meeting {
  /** What both are read as. An element of another kind is left to the plain evaluator. */
  readonly kind: Kind;
  /** Whether a column's ticks are read as the numbers that they stand for. */
  readonly inNumbers: boolean;
  readonly suitsAddon: boolean;
}

const AS_NUMBERS: Meeting = { kind: Kind.Number, inNumbers: false, suitsAddon: true };
const NOT_AT_ALL: Meeting = { ...AS_NUMBERS, suitsAddon: false };

/** Refuses arrays of which no two elements could be compared. */
export function checkPair(input: Input, op: Op, limits: NamedInput): void {
  if (op !== Op.Equal && op !== Op.NotEqual) {
    requireOrder(input.source, 'the condition');
    requireOrder(limits.source, 'the condition');
  }
  const { domain } = limits.source;
  const kind = domain === 'mixed' ? Kind.Any : domain === 'string' ? Kind.String : Kind.Number;
  limits.source.requireKind(Kind.Any, 'the limit');
  const mayBeRefused = input.source.domain === 'string' || kind === Kind.String;
  requireKind(input, kind, mayBeRefused ? `each of ${limits.path}` : undefined);
}

/** A query's limit that has units is a number, even beside a bigint: see `limitAt`. */
export function meetingOf(input: Input, limits: Input, isPerQuery: boolean): Meeting {
  const [own, theirs] = [input.source.domain, limits.source.domain];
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
  return { kind: units.isTime ? Kind.Time : Kind.Number, inNumbers: true, suitsAddon: true };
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
