// Many queries whose answers are far off. Each case is checked against a loop at a size that makes the
// library precompute, and then has its work counted at two sizes.
import * as arrow from 'apache-arrow';
import { describe, expect, test } from 'vitest';
import { backends } from '../../support/backends.mjs';
import { visitedByQuery } from '../../support/queries.mjs';
import { random } from '../../support/values.mjs';
import { countedArray, growthOf, LINEAR, loadCounted } from '../../support/work.mjs';

const { lib: best, workOf } = loadCounted();
const { previous, running_max, same_row } = best;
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

  test('reads rows in proportion to its length', () => {
    expect(growthOfMisses((m) => ({ any: [{ gte: m.targets }, partOf(m)] }))).toBeLessThan(LINEAR);
  });
});

/** For a condition that no row of a market without dips meets. */
function growthOfMisses(conditionOf) {
  return growthOf((length) => {
    const m = market(length, Infinity);
    m.targets.fill(Infinity);
    const { rows, calls } = workOf(() => {
      expect(new Set(best.first_each(m.prices, conditionOf(m), AFTER))).toEqual(new Set([-1]));
    });
    return rows + calls;
  }, 10_000);
}

describe.each([
  ['outside', (m) => ({ outside: [same_row(m.mean), m.targets] })],
  [
    'outside, with null targets',
    (m) => ({ outside: [same_row(m.mean), [...m.targets].with(7, null)] }),
  ],
  ['outside a trailing stop', (m) => ({ outside: [running_max({ plus: -5 }), [...m.targets]] })],
  ['a range', (m) => ({ lt: same_row(m.mean), lte: undefined, gt: m.targets.map((x) => -x) })],
])('two bounds of which one is shared: %s', (_, conditionOf) => {
  test('gives the answers of a search for each query', () => {
    const m = market(3000, 1500);
    const condition = conditionOf(m);
    const own = (limit, k) => (limit?.length ? (limit[k] ?? Array(3000).fill(null)) : limit);
    const conditionAt = (k) =>
      condition.outside
        ? { outside: condition.outside.map((limit) => own(limit, k)) }
        : { ...condition, gt: own(condition.gt, k) };
    expect(best.first_each(m.prices, condition, AFTER)).toEqual(
      m.prices.map((_, k) => best.first(m.prices, conditionAt(k), { start: k + 1 })),
    );
  });

  test('reads rows in proportion to its length', () => {
    expect(growthOfMisses(conditionOf)).toBeLessThan(LINEAR);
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
    const elementsAt = (length) => {
      const only = length - 1000;
      const start = Float64Array.from({ length: length / 20 }, (_, k) => k);
      const end = start.map((k) => (k % 2 ? length : only));
      let elements = 0;
      for (const [pick, float, integer] of [
        [best.nanargmax, -Infinity, 0],
        [best.nanargmin, Infinity, 255],
      ]) {
        const value = name === 'null integers' ? integer : float;
        const column = columnOf(Array(length).fill(null).with(only, value));
        const answers = start.map((k) => (k % 2 ? only : -1));
        elements += workOf(() => expect(pick(column, { start, end })).toEqual(answers)).folded;
      }
      return elements;
    };
    expect(growthOf(elementsAt, 20_000)).toBeLessThan(LINEAR);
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
    const readsAt = (length) => {
      const values = Array(length).fill(NaN).with(10, 5);
      const { array, reads } = countedArray(lib, values);
      const answers = lib.first_each(array, { lt: 9 }, { ...AFTER, sorted: 'descending' });
      expect([...answers]).toEqual(values.map((_, k) => (k < 10 ? 10 : -1)));
      return reads();
    };
    expect(growthOf(readsAt, 2000)).toBeLessThan(LINEAR);
  });
});
