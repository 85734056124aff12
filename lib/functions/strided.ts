import { toCount, toFields, toInteger } from '../base/checks';
import { mustBe, rangeError, valueError } from '../base/errors';
import { checkBounds, dataLayout } from '../geometry/layout';
import type { Data, StridedView } from '../types/arrays';
import type { StridedOptions } from '../types/options';

const OPTIONS = ['offset', 'stride', 'length'];

/**
 * A checked view of every `stride`-th element of `data`, with no copy.
 *
 * @example
 * const ohlc = Float64Array.of(10, 12, 9, 11, 11, 11, 7, 8);
 * find_1st(strided(ohlc, { offset: 2, stride: 4 }), 8, '<'); // 1
 */
export function strided<D extends Data>(data: D, options?: StridedOptions): StridedView<D> {
  const {
    offset: givenOffset,
    stride: givenStride = 1,
    length: givenLength,
  } = toFields(options, OPTIONS);
  const stride = toInteger(givenStride, 'options.stride');
  const whole = dataLayout(data, 'data');
  const available = whole.length;
  const start = stride < 0 ? Math.max(available - 1, 0) : 0;
  const offset = givenOffset === undefined ? start : toCount(givenOffset, 'options.offset');
  // Any column of an empty table is empty.
  if (offset > available && available > 0) {
    throw rangeError(mustBe('options.offset', `within the ${available} elements of data`, offset));
  }
  const length =
    givenLength === undefined
      ? allThatFit(available, offset, stride)
      : toCount(givenLength, 'options.length');
  const view: StridedView<D> = { data, shape: [length], stride: [stride], offset };
  checkBounds(view, available, 'the view');
  return view;
}

function allThatFit(available: number, offset: number, stride: number): number {
  if (stride === 0) throw valueError('options.length must be given when options.stride is 0');
  if (available === 0) return 0;
  return Math.ceil((stride > 0 ? available - offset : offset + 1) / Math.abs(stride));
}
