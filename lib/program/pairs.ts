// Compares each element with the one at its index in another array.

import { describe, typeError } from '../base/errors';
import { type Key, Kind, keyOf, kindOf, type Numeric } from '../base/kinds';
import { type Mask, setBit } from '../base/mask';
import { asComplex } from '../conditions/complex';
import type { Path } from '../conditions/criterion';
import { matches } from '../conditions/matches.ts?pairs#copy';
import { Op } from '../conditions/opcodes';
import type { Units } from '../conditions/units';
import { type IndexedRun, positionIn, type Run, restOf } from '../geometry/run';
import { requireKind } from '../input/input';
import { requireOrder } from '../sources/complex';
import type { Share, Source } from '../sources/source';
import type { Marker, Subject } from './markers';

export class PairMarker implements Marker {
  constructor(
    private readonly subject: Subject,
    private readonly op: Op,
    private readonly limits: Subject,
    private readonly path: Path,
  ) {
    const { input } = subject;
    if (op !== Op.Equal && op !== Op.NotEqual) {
      for (const { source } of [subject, limits]) requireOrder(source, 'the condition');
    }
    const { domain } = limits.source;
    const kind = domain === 'mixed' ? Kind.Any : domain === 'string' ? Kind.String : Kind.Number;
    limits.source.requireKind(Kind.Any, 'the limit');
    requireKind(
      input,
      kind,
      input.source.domain === 'string' || kind === Kind.String ? `each of ${path}` : undefined,
    );
  }

  mark(rows: IndexedRun, mask: Mask, at: number): boolean {
    const { subject, limits, op } = this;
    const own = subject.runOf(rows);
    const theirs = limits.runOf(rows);
    const inOneUnit = subject.input.units === limits.input.units;
    let isAny = false;
    for (let from = 0; from < rows.count; ) {
      const whole = subject.source.ownerOf(own, from);
      const other = limits.source.ownerOf(restOf(theirs, 0, from + whole.count), from);
      const share = restOf(whole, 0, other.count);
      const found = inOneUnit
        ? whole.source.markPairs?.(op, share, other, mask, at + from)
        : undefined;
      if (found ?? this.markOneByOne(whole.source, share, other, mask, at + from)) isAny = true;
      from += share.count;
    }
    return isAny;
  }

  private markOneByOne(source: Source, run: Run, limits: Share, mask: Mask, at: number): boolean {
    let isAny = false;
    for (let i = 0; i < run.count; i++) {
      const x = source.value(positionIn(run, i));
      const y = x === undefined ? x : limits.source.value(positionIn(limits, i));
      if (y === undefined || !this.holds(x, y)) continue;
      setBit(mask, at + i);
      isAny = true;
    }
    return isAny;
  }

  private holds(x: unknown, y: unknown): boolean {
    const { op } = this;
    const own = this.subject.input.units;
    const theirs = this.limits.input.units;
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
    return this.holdsForValues(a, b, own?.isTime || theirs?.isTime);
  }

  private holdsForValues(x: unknown, y: unknown, isTime: boolean | undefined): boolean {
    const { op } = this;
    const [own, theirs] = [kindOf(x), kindOf(y)];
    if (own !== undefined && theirs !== undefined) {
      const areAlike = own === theirs || (isTime && own !== Kind.String && theirs !== Kind.String);
      if (areAlike) return matches(keyOf(x, own), op, keyOf(y, theirs), 0);
    } else if (
      this.subject.source.domain === 'complex' ||
      this.limits.source.domain === 'complex'
    ) {
      const [a, b] = [asComplex(x), asComplex(y)];
      if (a && b) return (a.re === b.re && a.im === b.im) === (op === Op.Equal);
    }
    throw typeError(
      `each of ${this.path} must be of one kind with the element that it meets, but ${describe(y)} meets ${describe(x)}`,
    );
  }
}

/** In proportion to how many ticks make a unit, among times or among Decimals. */
function finenessOf({ isTime, ticksPerUnit, ticksPerBigint }: Units): bigint {
  // Ticks a day.
  return isTime ? BigInt(Math.round(ticksPerUnit * 86_400_000)) : ticksPerBigint;
}
