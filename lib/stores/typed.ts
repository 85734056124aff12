import { type ElementType, HALF_BITS, halfToNumber } from '../base/element-types';
import type { Domain, Numeric } from '../base/kinds';
import { checkNotShrunk } from '../base/typed-array';
import type { Comparison } from '../conditions/comparison';
import type { Run } from '../geometry/run';
import { scan } from '../loops/scan';
import type { TypedArray } from '../types/arrays';
import { type Bitmap, findNull } from './bitmap';
import { Store } from './store';

/** The first `length` elements of a TypedArray, of which those not set in `valid` are null. */
export class TypedStore extends Store {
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

  override find(comparison: Comparison, run: Run): number {
    if (comparison.nulls) return findNull(this.valid, run);
    if (this.valid !== undefined || this.type === HALF_BITS) {
      return this.findEncoded(comparison, run);
    }
    checkNotShrunk(this.data, this.length, 'array');
    const { op, limit, upper } = comparison;
    return scan(
      this.type,
      this.data,
      run.offset,
      run.stride,
      run.count,
      op,
      limit as Numeric,
      upper as Numeric,
    );
  }

  /** `find`, where `data[position]` is not the whole truth. */
  protected findEncoded(comparison: Comparison, run: Run): number {
    return super.find(comparison, run);
  }
}
