// Many queries must not take quadratic time.
import { describe, expect, test } from 'vitest';
import { backends, best } from '../../support/backends.mjs';
import { wrongType } from '../../support/errors.mjs';
import { countedArray, growthOf, LINEAR } from '../../support/work.mjs';

const scattered = (length) => Array.from({ length }, (_, k) => (k * 1237) % length);
const falling = (length) => Array.from({ length }, (_, i) => length - i);

/** `ask` searches an array that has these values. */
function expectLinear(lib, valuesOf, ask) {
  const readsAt = (length) => {
    const { array, reads } = countedArray(lib, valuesOf(length));
    ask(array, length);
    return reads();
  };
  expect(growthOf(readsAt, 2000)).toBeLessThan(LINEAR);
}

describe.each([
  ['later rows', () => ({ relative: true, start: 1 })],
  ['earlier rows', () => ({ relative: true, end: 0, reverse: true })],
  ['windows', (n) => ({ relative: true, start: -n / 4, end: n / 4 })],
  ['scattered starts', (n) => ({ start: scattered(n) })],
  ['scattered ends', (n) => ({ end: scattered(n), reverse: true })],
])('queries of %s with no limit of their own', (_, optionsOf) => {
  test.each([
    [Number, { in: [-100, -101] }],
    [String, { eq: 'absent' }],
    [(x) => (x % 2 ? x : BigInt(x)), { crosses_above: 5 }],
  ])('%# reads in proportion to the array', (convert, condition) => {
    const ask = (array, n) =>
      expect(best.first_each(array, condition, optionsOf(n))).toEqual(new Float64Array(n).fill(-1));
    expectLinear(best, (n) => falling(n).map(convert), ask);
  });

  test.each([backends[0], backends.at(-1)])(
    'a long sequence that matches everywhere, on %s',
    (_, lib) => {
      // A bigint among numbers keeps the array from being copied, so that every read is counted.
      const valuesOf = (n) => Array.from({ length: n }, (_, i) => (i % 2 ? 97 : 97n));
      expectLinear(lib, valuesOf, (array, n) => {
        const condition = { sequence: 'a'.repeat(n / 10) };
        expect(
          lib.first_each(array, { sequence: Buffer.from(condition.sequence) }, optionsOf(n)),
        ).toEqual(lib.first_each(Buffer.alloc(n, 'a'), condition, optionsOf(n)));
      });
    },
  );
});

test('a list of matches keeps an error for the queries that reach its row', () => {
  const words = Array(3000).fill('no').with(2000, 'yes').with(2500, 5);
  const start = scattered(2000);
  expect(new Set(best.first_each(words, { eq: 'yes' }, { start }))).toEqual(new Set([2000]));
  expect(() => best.first_each(words, { eq: 'yes' }, { start: [...start, 2001] })).toThrow(
    wrongType(/array\[2500\]/),
  );
});

test.each([
  ['numbers', Number],
  ['bigints', BigInt],
  ['Dates', (x) => new Date(x)],
])('queries with a limit each read in proportion to the array, on %s', (_, convert) => {
  const valuesOf = (n) => falling(n).map(convert);
  expectLinear(best, valuesOf, (array, n) => {
    const answers = best.first_each(array, { gt: valuesOf(n) }, { relative: true, start: 1 });
    expect(new Set(answers)).toEqual(new Set([-1]));
  });
  expectLinear(best, valuesOf, (array, n) => {
    expect([...best.nearest(array, valuesOf(n))]).toEqual([...Array(n).keys()]);
  });
});
