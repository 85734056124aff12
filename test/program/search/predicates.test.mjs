// When a predicate is called, and what it may return.
import { expect, test } from 'vitest';
import { best } from '../../support/backends.mjs';
import { wrongType } from '../../support/errors.mjs';

const { first } = best;

test('a predicate is called in order, only for open rows, and not past the match', () => {
  const calls = [];
  const spy = (answer) => (_, index) => calls.push(index) && index === answer;
  const data = [5, 0, 5, null, 9, 5, 5, 5];
  expect(first(data, { all: [spy(5), { eq: 5 }] })).toBe(5);
  expect(calls.splice(0)).toEqual([0, 2, 5]);
  expect(first(data, { any: [spy(-1), { gt: 5 }] }, { reverse: true })).toBe(4);
  expect(calls.splice(0)).toEqual([7, 6, 5]);
  expect(
    first(data, { all: [{ any: [spy(-1), { gt: 8 }] }, { all: [() => true, { lt: 1 }] }] }),
  ).toBe(-1);
  expect(calls.splice(0)).toEqual([1]);
  expect(first(data, (x, index) => calls.push(index) && x === 5, { run: 2 })).toBe(5);
  expect(calls).toEqual([0, 1, 2, 4, 5, 6]);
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
