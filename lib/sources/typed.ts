import type { Bitmap } from '../base/bitmap';
import { type ElementType, HALF_BITS, halfToNumber } from '../base/element-types';
import { type Domain, Kind, type Numeric } from '../base/kinds';
import { checkNotShrunk } from '../base/typed-array';
import { keyPasses, type Test } from '../conditions/comparison';
import { Form } from '../conditions/opcodes';
import { type Block, blockOf } from '../geometry/block';
import { positionIn, type Strip } from '../geometry/strip';
import { scan } from '../js-kernels/scan';
import type { TypedArray } from '../types/arrays';
import { ReadBy, Source } from './source';

/** The first `length` elements of a TypedArray, of which those not set in `valid` are null. */
export class TypedSource extends Source {
  readonly domain: Domain;

  constructor(
    readonly data: TypedArray,
    readonly type: ElementType,
    readonly length: number,
    readonly valid?: Bitmap,
  ) {
    super();
    this.domain = type.domain;
  }

  override get readBy(): ReadBy {
    return ReadBy.Kernels;
  }

  override get elementType(): ElementType {
    return this.type;
  }

  value(position: number): Numeric | undefined {
    if (this.valid?.get(position) === false) return undefined;
    const value = this.data[position];
    // The user's code has detached or shrunk the array. The missing element must not be taken for a
    // null.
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

  override passes(test: Test, position: number): boolean {
    const key = this.value(position);
    return key === undefined ? test.nulls : keyPasses(test, key, 0);
  }

  override countFailing(test: Test, strip: Strip, from: number, to: number): number {
    const { data, type } = this;
    if (test.nulls) return this.valid ? 0 : to - from;
    if (test.form !== Form.Comparison || type === HALF_BITS || strip.stride === 0) return 0;
    this.checkIntact();
    const { limit, upper } = test as { limit: Numeric; upper: Numeric };
    const index = scan(
      type,
      data,
      positionIn(strip, from),
      strip.stride,
      to - from,
      test.op,
      limit,
      upper,
    );
    return index < 0 ? to - from : index;
  }

  override block({ offset, stride, count }: Strip): Block {
    this.checkIntact();
    return blockOf(this.data, this.type, this.valid, offset, stride, count);
  }

  override kindIn(): Kind {
    return Kind.Number;
  }
}
