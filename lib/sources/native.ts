import { putComparison, putGoal, putOtherRun, putOutput, putRun, takeResult } from '../addon/calls';
import { addon, frame } from '../addon/load';
import { type Addon, type Entry, Slot } from '../addon/protocol';
import { threadsFor } from '../addon/threads';
import { type ElementType, TypeCode } from '../base/element-types';
import type { Kind, Numeric } from '../base/kinds';
import type { Mask } from '../base/mask';
import type { Closest } from '../conditions/closest';
import type { Comparison } from '../conditions/comparison';
import type { Goal } from '../conditions/goal';
import { Op } from '../conditions/opcodes';
import type { Batch, IndexedRun, Run } from '../geometry/run';
import type { TypedArray } from '../types/arrays';
import type { Bitmap } from './bitmap';
import { FEW_MEMBERS, type Members, type Output, Pace, type Share, type Source } from './source';
import { TypedSource } from './typed';

// Below these, the loops in JavaScript finish before a native call has: the second is for elements
// that they must decode.
const LEAST_BARE = 48;
const LEAST_ENCODED = 6;

const native = addon as Addon;

const FEW_VALUES = new Float64Array(FEW_MEMBERS);

const pair = new ArrayBuffer(16);
const PAIRS = {
  number: new Float64Array(pair),
  int64: new BigInt64Array(pair),
  uint64: new BigUint64Array(pair),
};

/** Many searches with one `op`. Each pair of lists lies end to end, `count` places each. */
interface PackedQueries {
  readonly op: Op;
  /** -1 for the last match. */
  readonly step: number;
  readonly count: number;
  /** The limits, and the upper ones. */
  readonly limits: Float64Array | BigInt64Array;
  /** The starts, and the ends. */
  readonly ranges: Float64Array;
  readonly answers: Float64Array;
}

/** A TypedArray, with the addon's kernels for what the base classes do in loops. */
export class NativeSource extends TypedSource {
  override get pace(): Pace {
    return Pace.Kernels;
  }

  private canRead({ stride }: Run): boolean {
    return this.valid === undefined || Math.abs(stride) === 1;
  }

  private suitsKernels(run: Run, least = this.isBare() ? LEAST_BARE : LEAST_ENCODED): boolean {
    return run.count >= least && this.canRead(run);
  }

  private put({ offset, stride, count }: Run): void {
    this.checkIntact();
    frame[Slot.Threads] = threadsFor(count);
    putRun(this.type.code, offset, stride, count, this.valid?.offset ?? -1);
  }

  private putAsOther(run: Run): void {
    this.checkIntact();
    putOtherRun(this.type.code, run, this.valid?.offset ?? -1);
  }

  private putBatch({ run, gap, width }: Batch): void {
    this.put(run);
    frame[Slot.Gap] = gap;
    frame[Slot.Width] = width;
  }

  protected override findEncoded(comparison: Comparison, run: Run): number {
    if (!this.suitsKernels(run)) return super.findEncoded(comparison, run);
    const { op, limit, upper } = comparison;
    this.put(run);
    putComparison(op, limit, upper);
    native.find(this.data, this.valid?.bytes, limit, upper);
    return takeResult();
  }

  override collect(comparison: Comparison, run: Run, out: Output, most: number): number {
    if (!this.suitsKernels(run, 12) || comparison.nulls) {
      return super.collect(comparison, run, out, most);
    }
    const { op, limit, upper } = comparison;
    this.put(run);
    putComparison(op, limit, upper);
    putOutput(out.at);
    frame[Slot.Most] = most;
    native.collect(this.data, this.valid?.bytes, limit, upper, out.data);
    return takeResult();
  }

  override mark(comparison: Comparison, run: Run, mask: Mask, at: number): boolean {
    const { op, limit, upper, nulls } = comparison;
    if (nulls || !this.suitsKernels(run)) return super.mark(comparison, run, mask, at);
    this.put(run);
    putComparison(op, limit, upper);
    putOutput(at);
    native.mark(this.data, this.valid?.bytes, limit, upper, mask);
    return takeResult() > 0;
  }

  override markPairs(op: Op, run: Run, limits: Share, mask: Mask, at: number): boolean | undefined {
    const { source } = limits;
    const isAny = run.count < LEAST_BARE ? super.markPairs(op, run, limits, mask, at) : undefined;
    if (isAny !== undefined || run.stride === 0 || limits.stride === 0) return isAny;
    frame[Slot.Op] = op;
    putOutput(at);
    return this.withOther(native.markPairs, run, source, limits, mask)
      ? takeResult() > 0
      : undefined;
  }

  override markMembers(set: Members, wanted: boolean, run: Run, mask: Mask, at: number): boolean {
    const { fewNumbers } = set;
    const values = this.canRead(run) && (fewNumbers ? FEW_VALUES : set.tableFor?.(this.type));
    if (!values) return super.markMembers(set, wanted, run, mask, at);
    this.put(run);
    putOutput(at);
    frame[Slot.Wanted] = +wanted;
    const none = undefined;
    if (fewNumbers) {
      for (let i = 0; i < fewNumbers.length; i++) FEW_VALUES[i] = fewNumbers[i];
      putOtherRun(TypeCode.Float64, { offset: 0, stride: 1, count: fewNumbers.length }, -1);
      native.markFew(this.data, this.valid?.bytes, none, none, mask, FEW_VALUES);
    } else native.markMembers(this.data, this.valid?.bytes, none, none, mask, none, none, values);
    return takeResult() > 0;
  }

  override extreme(goal: Goal, run: Run, kind: Kind): number {
    if (!this.suitsKernels(run)) return super.extreme(goal, run, kind);
    this.put(run);
    putGoal(goal);
    native.extreme(this.data, this.valid?.bytes);
    return takeResult();
  }

  override neighbours(target: Numeric, run: Run, kind: Kind, closest: Closest): number {
    // The kernel gives no index, so it has a second pass to pay for.
    const suitsLoop = typeof target === 'number' && !this.type.big && this.isBare();
    if (!this.suitsKernels(run, suitsLoop ? 4 * LEAST_BARE : LEAST_ENCODED)) {
      return super.neighbours(target, run, kind, closest);
    }
    const keys = this.type.big ? PAIRS[this.type.dtype as 'int64' | 'uint64'] : PAIRS.number;
    this.put(run);
    putComparison(Op.Equal, target, target);
    native.neighbours(this.data, this.valid?.bytes, target, target, keys);
    for (let i = 0, count = takeResult(); i < count; i++) closest.offer(keys[i]);
    return -1;
  }

  override findInLanes(
    { op, limit, upper, nulls }: Comparison,
    lanes: Batch<IndexedRun>,
    out: Output,
    most: number,
    plane: number,
  ): boolean {
    if (nulls || this.valid !== undefined || lanes.run.stride === 0) return false;
    this.putBatch(lanes);
    putComparison(op, limit, upper);
    putOutput(out.at, lanes.run.index, lanes.run.step);
    frame[Slot.Most] = most;
    frame[Slot.Plane] = plane;
    native.findInLanes(this.data, undefined, limit, upper, out.data);
    return true;
  }

  override extremeInLanes(goal: Goal, lanes: Batch<IndexedRun>, out: Output): boolean {
    if (this.valid !== undefined || lanes.run.stride === 0) return false;
    this.putBatch(lanes);
    putGoal(goal);
    putOutput(out.at, lanes.run.index, lanes.run.step);
    native.extremeInLanes(this.data, undefined, undefined, undefined, out.data);
    return true;
  }

  /** Copies the lanes, end to end, to an array of the same type. */
  gather(lanes: Batch, out: TypedArray): void {
    this.putBatch(lanes);
    native.gather(this.data, undefined, undefined, undefined, out);
  }

  /** Writes a summary's entries for the run, at these bytes of `out`. */
  summarise(
    run: Run,
    lead: number,
    out: Uint8Array,
    lows: number,
    highs: number,
    nans: number,
  ): void {
    this.put(run);
    frame[Slot.Lead] = lead;
    frame[Slot.Lows] = lows;
    frame[Slot.Highs] = highs;
    frame[Slot.Nans] = nans;
    native.summarise(this.data, this.valid?.bytes, undefined, undefined, out);
  }

  /** Returns how many of the queries it answered, and how much of the budget is left. */
  findEach(
    run: Run,
    queries: PackedQueries,
    summary: Uint8Array | undefined,
    budget: number,
  ): [number, number] {
    const { op, step, count, limits, ranges, answers } = queries;
    this.put(run);
    putOtherRun(
      limits instanceof Float64Array ? TypeCode.Float64 : TypeCode.Int64,
      { offset: 0, stride: 1, count: 2 * count },
      -1,
    );
    putOutput(0, 0, step);
    frame[Slot.Op] = op;
    frame[Slot.Most] = count;
    frame[Slot.Budget] = Math.min(budget, Number.MAX_SAFE_INTEGER);
    frame[Slot.Wanted] = +(summary !== undefined);
    const none = undefined;
    native.findEach(
      this.data,
      this.valid?.bytes,
      none,
      none,
      answers,
      limits,
      none,
      ranges,
      summary,
    );
    return [takeResult(), frame[Slot.Budget]];
  }

  override bisectEach(
    op: Op,
    run: IndexedRun,
    limits: Source,
    limitRun: Run,
    out: Output,
  ): boolean {
    frame[Slot.Op] = op;
    putOutput(out.at, run.index, run.step);
    return (
      this.valid === undefined && this.withOther(native.bisect, run, limits, limitRun, out.data)
    );
  }

  override join(run: IndexedRun, needles: Source, needleRun: Run, out: Output): boolean {
    putOutput(out.at, run.index, run.step);
    return this.withOther(native.join, run, needles, needleRun, out.data);
  }

  /** Returns whether the addon could read both runs. */
  private withOther(
    entry: Entry,
    run: Run,
    other: Source,
    otherRun: Run,
    out: TypedArray,
  ): boolean {
    if (!(other instanceof NativeSource) || !this.canRead(run) || !other.canRead(otherRun))
      return false;
    this.put(run);
    other.putAsOther(otherRun);
    entry(this.data, this.valid?.bytes, undefined, undefined, out, other.data, other.valid?.bytes);
    return true;
  }
}

export function typedSourceOf(
  data: TypedArray,
  type: ElementType,
  length: number,
  valid?: Bitmap,
): TypedSource {
  return addon === undefined
    ? new TypedSource(data, type, length, valid)
    : new NativeSource(data, type, length, valid);
}
