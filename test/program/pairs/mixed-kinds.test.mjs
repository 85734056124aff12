// Arrays of different kinds and units, as limits and sets for each other.
import * as flechette from '@uwdata/flechette';
import * as arrow from 'apache-arrow';
import { describe, expect, test } from 'vitest';
import { backends, best } from '../../support/backends.mjs';

const { first, mapped } = best;

const dates = (...times) => times.map((time) => new Date(time));

const words = Array.from({ length: 20 }, (_, i) => `w${i}`);

test('strings, Dates, rows and complex numbers', () => {
  const stamps = arrow.vectorFromArray(dates(1, 5, 9));
  expect([
    first(['a', 'b', 'c'], { gt: ['b', 'b', 'b'] }),
    first(['ok', 'warn', 'w7'], { in: words }),
    first(arrow.vectorFromArray(['w1', null, 'x']), { not_in: words }),
    first(arrow.vectorFromArray(['w1', null, 'x']), { not_in: ['w1'] }),
    first(dates(1, 5, 9), { crosses_above: new Date(5) }),
    first(stamps, { gt: dates(1, 5, 8) }),
    first(stamps, { in: dates(...words.keys()).slice(6) }),
    first([1, 5, 9], { gt: mapped([{ at: 1 }, { at: 5 }, { at: 8 }], 'at') }),
    first(
      { data: [1, 1, 2, 0, 3, 3], shape: [3], dtype: 'c16' },
      { all: [{ ne: [0, 2, 3] }, { ne: { re: 1, im: 1 } }] },
    ),
  ]).toEqual(Array(9).fill(2));
});

test('columns of ticks meet each other exactly', () => {
  const ticks = (type, ...values) =>
    arrow.makeVector(arrow.makeData({ type, data: BigInt64Array.from(values) }));
  const micro = 1_700_000_000_000_000n;
  const nano = ticks(new arrow.TimestampNanosecond(), micro * 1000n, micro * 1000n + 1n);
  expect(first(nano, { gt: ticks(new arrow.TimestampMicrosecond(), micro, micro) })).toBe(1);
  const prices = flechette.columnFromArray([1.5, 2, 2.25], flechette.decimal(10, 2));
  expect(
    first(prices, { ne: flechette.columnFromArray([1.5, 2, 2.2], flechette.decimal(10, 1)) }),
  ).toBe(2);
  expect(
    [{ eq: [0, 0, 2.25] }, { eq: [1n, 2n, 2n] }, { in: [2n, ...Array(9).fill(0)] }].map((c) =>
      first(prices, c),
    ),
  ).toEqual([2, 1, 1]);
});

describe.each(backends)('on %s', (_, lib) => {
  const { first, first_n, first_each, nearest, search } = lib;

  test('an Arrow time column gives limits for Dates, and for epoch times', () => {
    const dates = [1e12, 2e12, 3e12].map((time) => new Date(time));
    const columns = [
      arrow.vectorFromArray(dates),
      flechette.columnFromArray(dates, flechette.timestamp(2)),
    ];
    for (const column of columns) {
      for (const array of [dates, dates.map(Number), column]) {
        const after = array[0] instanceof Date || array === column ? new Date(4e12) : 4e12;
        const answers = [
          first_each(array, { gte: column }),
          first_each(array, { gte: column }, { sorted: true }),
          first_each(array, { gte: column, lt: after }),
          first_each(array, { gte: column, lt: after }, { sorted: true }),
          search(array, column),
          nearest(array, column),
          first_n(array, { in: column }, 9),
        ];
        for (const answer of answers) expect([...answer]).toEqual([0, 1, 2]);
      }
    }
  });

  test('nanoseconds in a set meet nanoseconds exactly', () => {
    const column = (...ticks) =>
      arrow.makeVector(
        arrow.makeData({ type: new arrow.TimestampNanosecond(), data: BigInt64Array.from(ticks) }),
      );
    expect(first(column(2n ** 60n, 2n ** 60n + 1n), { in: column(2n ** 60n + 1n) })).toBe(1);
  });
});
