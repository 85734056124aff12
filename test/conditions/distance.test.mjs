// The tolerance of `find`, and distances from huge bigints.
import { describe, expect, test } from 'vitest';
import { backends, best } from '../support/backends.mjs';

const { find } = best;

test('among integers, atol alone leaves rtol at 0', () => {
  expect(find(Int32Array.of(999995, 1e6), 1e6, { atol: 0 })).toBe(1);
  expect(find(BigInt64Array.of(999995n, 999999n), 1000000n, { atol: 1 })).toBe(1);
  expect(find([1.7e12, 1.7e12 + 36e5], 1.7e12 + 36e5, { atol: 500 })).toBe(1);
  expect(find(Float64Array.of(999995, 1e6), 1e6, { atol: 0 })).toBe(0);
  expect(find(Int32Array.of(999995, 1e6), 1e6, { rtol: 1e-5 })).toBe(0);
});

// Each of these would take minutes if a step cost time for every bit.
describe.each([backends[0], backends.at(-1)])('a huge bigint, on %s', (_, lib) => {
  const huge = 1n << 10000000n;
  const ones = Array(20_000).fill(1n).with(7, 5n).with(9, -5n);
  test.each([
    ['bigints', ones],
    ['numbers', ones.map(Number)],
    ['a BigInt64Array', BigInt64Array.from(ones)],
    ['a Float64Array', Float64Array.from(ones, Number)],
  ])('among %s', (_, array) => {
    expect([lib.nearest(array, huge), lib.nearest(array, -huge)]).toEqual([7, 9]);
    expect([lib.find(array, huge), lib.find(array, -huge, { rtol: 0.5 })]).toEqual([-1, -1]);
    expect([lib.find_1st(array, huge, '>'), lib.find_1st(array, -huge, '<=')]).toEqual([-1, -1]);
  });
  test('among its like', () => expect(lib.nearest([0, huge - 2n, huge + 1n], huge)).toBe(2));
});
