import { type ElementType, HALF_BITS, halfToNumber } from '../base/element-types';
import { type Domain, type Key, Kind, type Numeric } from '../base/kinds';
import type { Mask } from '../base/mask';
import { checkNotShrunk } from '../base/typed-array';
import type { Closest } from '../conditions/closest';
import type { Comparison } from '../conditions/comparison';
import type { Goal } from '../conditions/goal';
import type { Op } from '../conditions/opcodes';
import { positionIn, type Run } from '../geometry/run';
import { LOOPS } from '../loops/by-type';
import { scan } from '../loops/scan';
import type { TypedArray } from '../types/arrays';
import { type Bitmap, findNull } from './bitmap';
import { type Share, Source } from './source';

/** The first `length` elements of a TypedArray, of which those not set in `valid` are null. */
export class TypedSource extends Source {
  readonly domain: Domain;

  constructor(
    readonly data: TypedArray,
    readonly type: ElementType,
    readonly length: number,
    readonly valid: Bitmap | undefined,
  ) {
    super();
    this.domain = type.domain;
  }

  override get summaryType(): ElementType {
    return this.type;
  }

  value(position: number): Numeric | undefined {
    if (this.valid?.get(position) === false) return undefined;
    const value = this.data[position];
    // A predicate or a getter has taken it away: that must not pass for a null.
    if (value === undefined) this.checkIntact();
    return this.type === HALF_BITS ? halfToNumber(value as number) : value;
  }

  key(position: number): Numeric | undefined {
    return this.value(position);
  }

  checkIntact(): void {
    checkNotShrunk(this.data, this.length, 'array');
    this.valid?.checkIntact();
  }

  /** Whether `data[position]` is the whole truth, and is still there. */
  isBare(): boolean {
    if (this.valid !== undefined || this.type === HALF_BITS) return false;
    checkNotShrunk(this.data, this.length, 'array');
    return true;
  }

  override find(comparison: Comparison, run: Run): number {
    if (comparison.nulls) return findNull(this.valid, run);
    if (!this.isBare()) return this.findEncoded(comparison, run);
    const { op, limit, upper } = comparison;
    const { offset, stride, count } = run;
    return scan(
      this.type,
      this.data,
      offset,
      stride,
      count,
      op,
      limit as Numeric,
      upper as Numeric,
    );
  }

  /** `find`, where there are nulls or the bits of half floats. */
  protected findEncoded(comparison: Comparison, run: Run): number {
    return super.find(comparison, run);
  }

  override mark(comparison: Comparison, run: Run, mask: Mask, at: number): boolean {
    const { op, limit, upper, nulls } = comparison;
    const { big, code } = this.type;
    return !nulls &&
      (typeof limit === 'bigint') === big &&
      (typeof upper === 'bigint') === big &&
      this.isBare()
      ? LOOPS[code].mark(this.data, run, op, limit as Numeric, upper as Numeric, mask, at)
      : super.mark(comparison, run, mask, at);
  }

  override markPairs(op: Op, run: Run, limits: Share, mask: Mask, at: number): boolean | undefined {
    const { source } = limits;
    return source instanceof TypedSource &&
      source.type === this.type &&
      this.isBare() &&
      source.isBare()
      ? LOOPS[this.type.code].markPairs(this.data, run, op, source.data, limits, mask, at)
      : undefined;
  }

  override extreme(goal: Goal, run: Run, kind: Kind): number {
    if (!this.isBare()) return super.extreme(goal, run, kind);
    return LOOPS[this.type.code].extreme(this.data, run, goal);
  }

  override neighbours(target: Numeric, run: Run, kind: Kind, closest: Closest): number {
    const suitsLoop = typeof target === 'number' && !this.type.big && this.isBare();
    const index = suitsLoop ? LOOPS[this.type.code].nearest(this.data, run, target) : -1;
    if (index < 0) return super.neighbours(target, run, kind, closest);
    closest.offer(this.data[positionIn(run, index)]);
    return index;
  }

  override countBelow(limit: Key, orAt: boolean, run: Run, kind: Kind): number {
    const { big, code } = this.type;
    const bound = big && Number.isInteger(limit) ? BigInt(limit) : limit;
    return (typeof bound === 'bigint') === big && this.length <= 0x7fffffff && this.isBare()
      ? LOOPS[code].countBelow(this.data, run, bound as Numeric, orAt)
      : super.countBelow(limit, orAt, run, kind);
  }

  override kindIn(): Kind {
    return Kind.Number;
  }
}
