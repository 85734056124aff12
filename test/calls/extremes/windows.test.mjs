// The `argmin` family with many ranges.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { backends, best } from '../../support/backends.mjs';
import { notFound, outOfRange, wrongType, wrongValue } from '../../support/errors.mjs';
import { extreme } from '../../support/oracle.mjs';
import { optionsOf, visitedByQuery, windows } from '../../support/queries.mjs';
import { series } from '../../support/series.mjs';
import { lineOf, valuesOf } from '../../support/trees.mjs';

const PICKERS = {
  argmin: extreme('<', true),
  argmax: extreme('>', true),
  nanargmin: extreme('<', false),
  nanargmax: extreme('>', false),
};
const names = fc.constantFrom(...Object.keys(PICKERS));

function expectRight(name, array, values, count, options) {
  const answers = Float64Array.from({ length: count }, (_, k) => {
    const rows = visitedByQuery(values.length, k, options);
    return rows[PICKERS[name](values, rows)[0]] ?? -1;
  });
  for (const [, lib] of backends) expect(lib[name](array, options)).toEqual(answers);
}

test('the highest of the last three, and the worst price of each trade', () => {
  expect([...best.argmax([1, 5, 2, 4, 3], { relative: true, start: -2, end: 1 })]).toEqual([
    0, 1, 1, 1, 3,
  ]);
  expect([...best.argmin([4, 2, 9, 1, 7], { start: [0, 2, -1], end: [2, -1, 3] })]).toEqual([
    1, 3, -1,
  ]);
});

test('windows that slide, over any kind of array', () => {
  const strings = fc.array(fc.constantFrom('a', 'b', 'ab', '', null), {
    maxLength: 30,
    size: 'max',
  });
  const lines = fc.oneof({ weight: 5, arbitrary: fc.nat(150).chain((n) => lineOf(n)) }, strings);
  const agrees = (name, array, options) => {
    const values = valuesOf(array);
    expectRight(name, array, values, values.length, options);
  };
  fc.assert(fc.property(names, lines, windows, agrees), { numRuns: 400, endOnFailure: true });
});

test('any other ranges, before and after a summary has paid', () => {
  const calls = series().chain((input) =>
    fc.tuple(fc.constant(input), optionsOf(40, input.shape[0])),
  );
  const agrees = (name, [{ array, values }, options]) =>
    expectRight(name, array, values, 40, options);
  fc.assert(fc.property(names, calls, agrees), { numRuns: 40, endOnFailure: true });
});

test('a window of any width reads each element a few times at most', () => {
  for (const width of [3, 2000, Infinity]) {
    let reads = 0;
    const rising = best.mapped(new Array(5000).fill(0), (_, i) => {
      reads++;
      return String(1e6 + i);
    });
    const start = width === Infinity ? undefined : 1 - width;
    expect(best.argmax(rising, { relative: true, start, end: 1 })[4999]).toBe(4999);
    expect(reads).toBeLessThan(5 * 5000);
  }
});

test('a range with no answer', () => {
  const options = { relative: true, start: 1 };
  expect([...best.argmax([1, 2], { ...options, missing: NaN })]).toEqual([1, NaN]);
  expect(() => best.argmax([1, 2], { ...options, raises: true })).toThrow(notFound());
});

test.each([
  [[[1], [2]], { relative: true }, wrongValue(/dimension/)],
  [[1, 2], { relative: true, axis: 0 }, wrongValue(/axis/)],
  [[1, 2], { relative: 1 }, wrongType(/relative/)],
  [[1, 2], { relative: true, missing: null }, wrongType(/missing/)],
  [[1, 2], { start: [0.5] }, outOfRange(/start/)],
  [[1, 2], { start: [0], end: [1, 2] }, wrongValue(/end/)],
])('argmin(%j, %j) is refused', (array, options, error) =>
  expect(() => best.argmin(array, options)).toThrow(error),
);
