// Calls that are easy to get wrong without an error.
import { describe, expect, test } from 'vitest';
import { backends, best } from '../support/backends.mjs';
import { wrongType } from '../support/errors.mjs';

const { find, first } = best;

test('among integers, atol alone leaves rtol at 0', () => {
  expect(find(Int32Array.of(999995, 1e6), 1e6, { atol: 0 })).toBe(1);
  expect(find(BigInt64Array.of(999995n, 999999n), 1000000n, { atol: 1 })).toBe(1);
  expect(find([1.7e12, 1.7e12 + 36e5], 1.7e12 + 36e5, { atol: 500 })).toBe(1);
  expect(find(Float64Array.of(999995, 1e6), 1e6, { atol: 0 })).toBe(0);
  expect(find(Int32Array.of(999995, 1e6), 1e6, { rtol: 1e-5 })).toBe(0);
});

test.each([
  ['first', (test) => best.first([1, 2], test)],
  ['first by lane', (test) => best.first([[1, 2]], test, { axis: 1 })],
  ['first_n', (test) => best.first_n([1, 2], test, 2)],
  ['first_async', (test) => best.first_async([1, 2], test)],
  ['first_in_stream', (test) => best.first_in_stream([[1, 2]], test)],
])('%s refuses a predicate that returns a promise', async (_, search) => {
  for (const predicate of [async (x) => x > 1, () => Promise.reject(new Error('unhandled'))]) {
    await expect((async () => search(predicate))()).rejects.toEqual(wrongType(/promise/));
  }
});

test('a key whose value is undefined is absent', () => {
  expect(first([0, 2], { gte: 1, lte: undefined })).toBe(1);
  expect(first([0, 2], { eq: undefined, gt: undefined, lt: 1 })).toBe(0);
  expect(() => first([0, 2], { gt: undefined })).toThrow(wrongType(/condition.gt must be/));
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
