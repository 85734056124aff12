// `first_async` looks again, after each turn of the event loop, whether an array still has its memory.
import * as arrow from 'apache-arrow';
import { expect, test } from 'vitest';
import { best } from '../support/backends.mjs';
import { detach, wrongType } from '../support/errors.mjs';

const LENGTH = 4096;
const column = (value, type) =>
  arrow.vectorFromArray(
    Array.from({ length: LENGTH }, (_, i) => (i % 9 ? value : null)),
    type,
  );
const list = new arrow.List(new arrow.Field('item', new arrow.Int8()));
const complex = () => ({
  data: new Float64Array(2 * LENGTH),
  shape: [LENGTH],
  dtype: 'complex128',
});

test.each([
  ['booleans', () => column(true, new arrow.Bool()), 'valid', ({ data }) => data[0].values],
  ['strings', () => column('a', new arrow.Utf8()), { eq: 'a' }, ({ data }) => data[0].valueOffsets],
  ['lists', () => column([1], list), 'valid', ({ data }) => data[0].nullBitmap],
  [
    'times',
    () => column(5000, new arrow.TimestampSecond()),
    { in: [0, 1, 2, 3, 4, 5, 6, 7, 8, 5000] },
    ({ data }) => data[0].values,
  ],
  ['complex numbers', complex, 'valid', ({ data }) => data],
])(
  'a column of %s that is detached between two slices is refused',
  async (_, make, condition, memoryOf) => {
    const other = make();
    setImmediate(() => detach(memoryOf(other)));
    const isSlow = () => {
      for (const end = performance.now() + 0.1; performance.now() < end; );
      return false;
    };
    const search = best.first_async(new Int8Array(LENGTH), { all: [[other, condition], isSlow] });
    await expect(search).rejects.toThrow(wrongType(/detached/));
  },
);
