// `any` and `all`, and the crossings and sets that compile to them.
import { describe, expect, test } from 'vitest';
import { backends, best } from '../support/backends.mjs';

const { first_n, first } = best;

test('`all` loses no part, whichever rules out each block', () => {
  const length = 200_000;
  const matches = [70_001, 150_000, length - 1];
  const [a, b, c] = [0, 1, 2].map((column) =>
    Int8Array.from(
      { length },
      (_, i) => matches.includes(i) || Math.floor(i / 33_000) % 3 !== column,
    ),
  );
  const condition = { all: [{ eq: 1 }, [b, { eq: 1 }], [c, { eq: 1 }]] };
  expect([...first_n(a, condition, 4)]).toEqual(matches);
});

test('a large set and a wide `any` are taken', () => {
  const data = Float64Array.from({ length: 200_000 }, (_, i) => i);
  expect(first(data, { not_in: data.subarray(0, 199_999) })).toBe(199_999);
  expect(first(data, { any: Array.from({ length: 30_000 }, (_, i) => ({ eq: 30_100 - i })) })).toBe(
    101,
  );
});

describe.each(backends)('on %s', (_, lib) => {
  const { first_n, first, first_async, indexed, strided } = lib;

  test('a crossing in a range of one row reads the row before it', async () => {
    const view = strided(Float64Array.of(5, 0, 4, 0), { stride: 2 });
    for (const options of [{ start: 1 }, { start: 1, reverse: true }]) {
      expect([...first_n(view, { crosses_below: 5 }, 1, options)]).toEqual([1]);
      expect(await first_async(view, { crosses_below: 5 }, options)).toBe(1);
    }
  });

  test('an index that is out of date gives no row that fails a negated condition', () => {
    const data = new Float64Array(1024);
    const index = indexed(data);
    data[700] = 7;
    const many = Array.from({ length: 40 }, (_, i) => i);
    for (const not_in of [[0, 7], [7, 0, NaN], many]) expect(first(index, { not_in })).toBe(-1);
  });
});
