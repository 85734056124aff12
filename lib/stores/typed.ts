import type { Condition, Key } from '../conditions/condition';
import type { ElementType } from '../input/element-types';
import { scan } from '../kernels/scan';
import type { TypedArray } from '../types';
import { type Run, Store } from './store';

export class TypedStore extends Store {
  constructor(
    readonly data: TypedArray,
    readonly type: ElementType,
    readonly length: number,
  ) {
    super();
  }

  key(position: number): Key {
    return this.data[position];
  }

  find({ op, limit, upper }: Condition, { offset, stride, count }: Run): number {
    return scan(this.type, this.data, offset, stride, count, op, limit, upper, false);
  }
}
