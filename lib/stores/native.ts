import { integers, pack } from '../addon/calls';
import type { Addon } from '../addon/load';
import { threadsFor } from '../addon/threads';
import type { ElementType } from '../base/element-types';
import type { Kind, Numeric } from '../base/kinds';
import type { Comparison } from '../conditions/comparison';
import type { Batch, IndexedRun, Run } from '../geometry/run';
import type { TypedArray } from '../types/arrays';
import type { Bitmap } from './bitmap';
import type { Goal, Output, Store } from './store';
import { TypedStore } from './typed';

// Below these, the plain loops finish before a native call has begun.
const LEAST_COUNT = 12;
const LEAST_WIDTH = 16;

const pair = new ArrayBuffer(16);
const PAIRS = {
  number: new Float64Array(pair),
  int64: new BigInt64Array(pair),
  uint64: new BigUint64Array(pair),
};

/** A TypedArray, with the addon's kernels for what the base classes do in loops. */
export class NativeStore extends TypedStore {
  constructor(
    data: TypedArray,
    type: ElementType,
    length: number,
    valid: Bitmap | undefined,
    private readonly addon: Addon,
  ) {
    super(data, type, length, valid);
  }

  private suitsKernels({ stride, count }: Run): boolean {
    return count >= LEAST_COUNT && (this.valid === undefined || Math.abs(stride) === 1);
  }

  /** The integers that describe a run of this store. */
  private column({ offset, stride, count }: Run): number[] {
    this.checkIntact();
    return [this.type.code, offset, stride, count, this.valid?.offset ?? -1];
  }

  private grid({ run, gap, width }: Batch, out: Output, planes: number, plane: number): number[] {
    this.checkIntact();
    return [this.type.code, run.offset, run.stride, run.count, gap, width, out.at, planes, plane];
  }

  protected override findEncoded(comparison: Comparison, run: Run): number {
    if (!this.suitsKernels(run)) return super.findEncoded(comparison, run);
    pack(...this.column(run), comparison.op, threadsFor(run.count));
    return this.addon.find(
      integers,
      this.data,
      this.valid?.bytes,
      comparison.limit,
      comparison.upper,
    );
  }

  override collect(comparison: Comparison, run: Run, out: Output, most: number): number {
    if (!this.suitsKernels(run) || comparison.nulls)
      return super.collect(comparison, run, out, most);
    pack(...this.column(run), comparison.op, out.at, most);
    return this.addon.collect(
      integers,
      this.data,
      this.valid?.bytes,
      comparison.limit,
      comparison.upper,
      out.data,
    );
  }

  override extreme(goal: Goal, run: Run, kind: Kind): number {
    if (!this.suitsKernels(run)) return super.extreme(goal, run, kind);
    pack(...this.column(run), +goal.greatest, +goal.nanWins, threadsFor(run.count));
    return this.addon.extreme(integers, this.data, this.valid?.bytes);
  }

  override neighbours(target: Numeric, run: Run, kind: Kind, offer: (key: Numeric) => void): void {
    if (!this.suitsKernels(run)) {
      super.neighbours(target, run, kind, offer);
      return;
    }
    const keys = this.type.big ? PAIRS[this.type.dtype as 'int64' | 'uint64'] : PAIRS.number;
    pack(...this.column(run), threadsFor(run.count));
    const count = this.addon.neighbours(integers, this.data, this.valid?.bytes, target, keys);
    for (let i = 0; i < count; i++) offer(keys[i]);
  }

  override findAcross(
    comparison: Comparison,
    lanes: Batch,
    out: Output,
    most: number,
    plane: number,
  ): boolean {
    if (!paysAcross(lanes)) return false;
    pack(...this.grid(lanes, out, most, plane), comparison.op);
    this.addon.findAcross(integers, this.data, out.data, comparison.limit, comparison.upper);
    return true;
  }

  override extremeAcross(goal: Goal, lanes: Batch, out: Output): boolean {
    if (!paysAcross(lanes)) return false;
    pack(...this.grid(lanes, out, 1, 1), +goal.greatest, +goal.nanWins);
    this.addon.extremeAcross(integers, this.data, out.data);
    return true;
  }

  override join(run: IndexedRun, needles: Store, needleRun: Run, out: Output): boolean {
    if (!(needles instanceof NativeStore)) return false;
    pack(...this.column(run), ...needles.column(needleRun), out.at, run.index, run.step);
    this.addon.join(
      integers,
      this.data,
      this.valid?.bytes,
      needles.data,
      needles.valid?.bytes,
      out.data,
    );
    return true;
  }
}

/** Whether neighbouring lanes are closer than neighbouring elements of a lane. */
function paysAcross({ run, gap, width }: Batch): boolean {
  return width >= LEAST_WIDTH && run.count > 0 && gap !== 0 && Math.abs(gap) < Math.abs(run.stride);
}
