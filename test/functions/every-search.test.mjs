// Every search against the oracle, on every back end.
import { vectorFromArray } from 'apache-arrow';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  anyInput,
  descendingLine,
  plainGrid,
  sortedLine,
  typedLine,
} from '../support/arbitraries.mjs';
import { backends } from '../support/backends.mjs';
import { BISECTING, checkAgainstOracle, NAMES } from '../support/properties.mjs';

describe('on any layout', () => {
  test.each(NAMES)('%s', (name) => checkAgainstOracle(backends, name, anyInput));
});

describe('on typed lines', () => {
  test.each(NAMES)('%s', (name) => checkAgainstOracle(backends, name, typedLine()));
});

describe('with sorted: true', () => {
  test.each(BISECTING)('%s', (name) =>
    checkAgainstOracle(backends, name, sortedLine, { sorted: true }),
  );
});

describe("with sorted: 'descending'", () => {
  test.each(BISECTING)('%s', (name) =>
    checkAgainstOracle(backends, name, descendingLine, { sorted: 'descending' }),
  );
});

describe.each([
  ['strings', fc.constantFrom('', 'a', 'ab', 'b', '10', '9', 'é'), ['find', 'nearest']],
  ['Dates', fc.constantFrom(0, 1, -5, 1e12, 1e12 + 1, NaN).map((time) => new Date(time)), ['find']],
])('on %s', (_, item, except) => {
  test.each(NAMES.filter((name) => !except.includes(name)))('%s', (name) => {
    checkAgainstOracle(backends.slice(0, 1), name, plainGrid(fc.option(item)), {
      limits: () => item,
      numRuns: 60,
    });
  });
});

test('descending strings, Dates and Arrow columns', async () => {
  const [[, { first, first_async, nearest, search }]] = backends;
  const options = { sorted: 'descending' };
  const dates = [NaN, 9, 7, 7, 2, NaN].map((time) => new Date(time));
  expect(first(['z', 'm', 'm', 'a'], { lte: 'm' }, options)).toBe(1);
  expect([...search(['z', 'm', 'm', 'a'], ['a', 'm', 'b'], options)]).toEqual([3, 1, -1]);
  expect(await first_async(dates, { lt: new Date(9) }, { ...options, reverse: true })).toBe(4);
  expect(nearest(vectorFromArray(dates.slice(1, -1)), new Date(6), options)).toBe(1);
  expect(() => first([1], { gt: 0 }, { sorted: 'down' })).toThrow(/options\.sorted.*'descending'/);
});
