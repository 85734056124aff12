// Many queries whose answers are far off. Each case is checked against a loop at a size that makes the
// library precompute, and then run at a size that quadratic time could not finish.
import * as arrow from 'apache-arrow';
import { describe, expect, test } from 'vitest';
import { backends, best } from '../../support/backends.mjs';
import { visitedByQuery } from '../../support/queries.mjs';
import { random } from '../../support/values.mjs';

const { previous, running_max, same_row } = best;
const LARGE = 500_000;
const AFTER = { relative: true, start: 1 };

/** Prices that climb, with a dip every so often. Most targets are never reached. */
function market(length, rowsPerDip) {
  const next = random();
  const prices = Float64Array.from({ length }, (_, i) =>
    next() * rowsPerDip < 1 ? 90 + i : 100 + i + next() / 2,
  );
  const sides = Array.from(prices, (price, i) => (price < 100 + i ? 'sell' : 'buy'));
  const targets = prices.map((price) => price + (next() < 0.05 ? 200 * next() - 100 : length));
  return { prices, sides, targets, mean: prices.map((_, i) => 99 + i) };
}

// For each other part: the condition, and whether row `i` meets it, given the highest price so far.
const PARTS = {
  'a close under the mean': [(m) => ({ lt: same_row(m.mean) }), (m, i) => m.prices[i] < m.mean[i]],
  'a drop': [() => ({ lt: previous({ plus: -5 }) }), (m, i) => m.prices[i] < m.prices[i - 1] - 5],
  'a crossing': [
    (m) => ({ crosses_below: same_row(m.mean) }),
    (m, i) => m.prices[i] < m.mean[i] && m.prices[i - 1] >= m.mean[i - 1],
  ],
  'a string of another column': [(m) => [m.sides, { eq: 'sell' }], (m, i) => m.sides[i] === 'sell'],
  'a change of a string': [
    (m) => [m.sides, { ne: previous() }],
    (m, i) => i > 0 && m.sides[i] !== m.sides[i - 1],
  ],
  'a trailing stop': [
    () => ({ lt: running_max({ plus: -5 }) }),
    (m, i, peak) => m.prices[i] < peak - 5,
  ],
};

describe.each(Object.entries(PARTS))('a target, or %s', (_, [partOf, meets]) => {
  test.each([[AFTER], [{ relative: true, end: 0, reverse: true }]])('%o', (options) => {
    const m = market(4000, 2000);
    const answers = m.prices.map((_, k) => {
      let peak = -Infinity;
      const row = visitedByQuery(m.prices.length, k, options).find((i) => {
        const isMatch = m.prices[i] >= m.targets[k] || meets(m, i, peak);
        peak = Math.max(peak, m.prices[i]);
        return isMatch;
      });
      return row ?? -1;
    });
    const either = { any: [{ gte: m.targets }, partOf(m)] };
    const nested = { all: [{ gt: 0 }, { any: [{ lt: 0 }, [m.prices, either]] }] };
    for (const array of [m.prices, Array.from(m.prices)]) {
      expect(best.first_each(array, either, options)).toEqual(answers);
      expect(best.first_each(array, nested, options)).toEqual(answers);
    }
  });

  test('takes linear time', () => {
    const m = market(LARGE, Infinity);
    const targets = m.targets.fill(Infinity);
    const answers = best.first_each(m.prices, { any: [{ gte: targets }, partOf(m)] }, AFTER);
    expect(answers.every((row) => row === -1)).toBe(true);
  });
});

test('a shared part may be unable to test a row that no query reaches', () => {
  const { prices, targets } = market(2000, Infinity);
  const notes = Array(2000).fill(0).with(1998, 1).with(1999, 'text');
  const condition = { any: [{ gte: targets.fill(Infinity) }, [notes, { gt: 0 }]] };
  const start = new Float64Array(2000);
  expect(new Set(best.first_each(prices, condition, { start }))).toEqual(new Set([1998]));
});

describe('the extremes of long ranges that hold few numbers', () => {
  const columns = {
    NaN: (values) => Float64Array.from(values, (x) => x ?? NaN),
    'null floats': (values) => arrow.vectorFromArray(values, new arrow.Float64()),
    'null integers': (values) => arrow.vectorFromArray(values, new arrow.Uint8()),
    'nulls in a plain array': (values) => values,
  };

  // The one value is the worst that the type has, which is also what a summary gives for an empty block.
  test.each(Object.entries(columns))('%s', (name, columnOf) => {
    const length = LARGE / 2;
    const only = length - 1000;
    const start = Float64Array.from({ length: 20_000 }, (_, k) => k);
    const end = start.map((k) => (k % 2 ? length : only));
    for (const [pick, float, integer] of [
      [best.nanargmax, -Infinity, 0],
      [best.nanargmin, Infinity, 255],
    ]) {
      const value = name === 'null integers' ? integer : float;
      const column = columnOf(Array(length).fill(null).with(only, value));
      expect(pick(column, { start, end })).toEqual(start.map((k) => (k % 2 ? only : -1)));
    }
  });
});

describe.each([backends[0], backends.at(-1)])('descending data among NaNs, on %s', (_, lib) => {
  test.each([[false], [true]])('each range is sorted by itself (reverse: %s)', (reverse) => {
    const next = random();
    // Every 100 rows have a few falling numbers, somewhere among NaNs.
    const values = Array.from({ length: 30 }, () => {
      const at = Math.floor(95 * next());
      return Array.from({ length: 100 }, (_, i) => (i >= at && i < at + 4 ? at + 4 - i : NaN));
    }).flat();
    const start = Array.from({ length: 2000 }, (_, k) => 100 * (k % 30) + Math.floor(50 * next()));
    const end = start.map((row) => row - (row % 100) + 51 + Math.floor(50 * next()));
    const limits = start.map(() => 5 * next());
    const options = { start, end, reverse };
    const answers = Float64Array.from(
      limits,
      (limit, k) => visitedByQuery(values.length, k, options).find((i) => values[i] < limit) ?? -1,
    );
    for (const array of [values, Float64Array.from(values)]) {
      expect(lib.first_each(array, { lt: limits }, { ...options, sorted: 'descending' })).toEqual(
        answers,
      );
    }
  });

  test('the reads grow with the array, not with its square', () => {
    let reads = 0;
    const values = Array(20_000).fill(NaN).with(10, 5);
    const array = lib.mapped(values, (x) => ++reads && x);
    const answers = lib.first_each(array, { lt: 9 }, { ...AFTER, sorted: 'descending' });
    expect([...answers]).toEqual(values.map((_, k) => (k < 10 ? 10 : -1)));
    expect(reads / values.length).toBeLessThan(30);
  });
});
