import type { Condition } from '../conditions/condition';
import { rangeError } from '../errors';
import type { ElementType } from '../input/element-types';
import type { Domain, Numeric } from '../input/kinds';
import { checkedLength, lengthOf } from '../input/typed-array';
import { scan } from '../kernels/scan';
import type { TypedArray } from '../types';
import { type Run, Store } from './store';

/** A TypedArray, which had `length` elements when it was checked. */
export class TypedStore extends Store {
  readonly domain: Domain;

  constructor(
    readonly data: TypedArray,
    readonly type: ElementType,
    readonly length: number,
  ) {
    super();
    this.domain = type.domain;
  }

  value(position: number): Numeric {
    const value = this.data[position];
    // A predicate or a getter has taken it away: that must not pass for a null.
    if (value === undefined) this.checkIntact();
    return value;
  }

  key(position: number): Numeric {
    return this.value(position);
  }

  checkIntact(): void {
    if (lengthOf(this.data) >= this.length) return;
    const length = checkedLength(this.data, 'array');
    throw rangeError(
      `array must keep its ${this.length} elements during the search, but has shrunk to ${length}`,
    );
  }

  override find({ op, limit, upper }: Condition, { offset, stride, count }: Run): number {
    this.checkIntact();
    return scan(
      this.type,
      this.data,
      offset,
      stride,
      count,
      op,
      limit as Numeric,
      upper as Numeric,
      false,
    );
  }
}
