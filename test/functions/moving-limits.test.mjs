// `previous`, `running_max`, `running_min` and `same_row`, case by case.
import * as flechette from '@uwdata/flechette';
import * as arrow from 'apache-arrow';
import { describe, expect, test } from 'vitest';
import { backends, best } from '../support/backends.mjs';
import { outOfRange, wrongType, wrongValue } from '../support/errors.mjs';

describe.each(backends)('on %s', (_, lib) => {
  const { first, first_n, first_each, previous, running_max, running_min, same_row } = lib;

  test('what people ask of a series', () => {
    expect(first([0, 60, 120, 300], { gt: previous({ plus: 60 }) })).toBe(3);
    expect(first([1.7e12, 1.7e12 + 60, null, 1.7e12 + 180], { gt: previous({ plus: 100 }) })).toBe(
      -1,
    );
    expect(first([1, 2, 2, 1], { lt: previous() })).toBe(3);
    expect(first([1, 5, 5, 5, 2], { eq: previous() }, { run: 2 })).toBe(2);
    const peak = { all: [{ gt: previous() }, { gt: previous({ rows: -1 }) }] };
    expect([...first_n([1, 3, 2, 5, 4], peak, Infinity)]).toEqual([1, 3]);
    expect(first([100, 110, 120, 107, 130], { lte: running_max({ times: 0.9 }) })).toBe(3);
    expect([...first_n([3, 1, 4, 4, 5], { gt: running_max() }, Infinity)]).toEqual([2, 4]);
    const underMean = { lt: same_row([8, 9, 12, 10]) };
    expect([...first_each([10, 12, 11, 9], underMean, { relative: true, start: 1 })]).toEqual([
      2, 2, 3, -1,
    ]);
  });

  test('they stand wherever an array may stand as a limit', () => {
    const data = Int16Array.of(5, 3, 4, 9, 1);
    expect(lib.find_1st(data, previous(), '>')).toBe(2);
    expect(lib.first_above(data, running_max())).toBe(3);
    expect(lib.first_below(data, running_min(), { start: 1 })).toBe(4);
    expect(first(data, { crosses_above: same_row([2, 2, 2, 2, 2], { times: 2 }) })).toBe(3);
  });

  test('a running extreme follows the rows that other parts rule out', () => {
    const isOpen = Uint8Array.from({ length: 9000 }, (_, i) => i > 8000);
    const prices = new Float64Array(9000).fill(100);
    prices[4321] = 120;
    expect(
      first(prices, { all: [[isOpen, { eq: 1 }], { lte: running_max({ times: 0.9 }) }] }),
    ).toBe(8001);
  });

  test('an index that is out of date gives no wrong extreme', () => {
    const prices = new Float64Array(50_000).fill(100);
    const index = lib.indexed(prices);
    prices[30_000] = 120;
    expect(first(index, { lte: running_max({ times: 0.9 }) })).toBe(30_001);
  });

  test('strings and Dates', () => {
    expect(first(['a', 'c', 'b'], { lt: previous() })).toBe(2);
    expect(first(['b', null, 'a', 'c'], { gt: running_max() })).toBe(3);
    const dates = [0, 1000, NaN, 2000, 3001].map((time) => new Date(time));
    expect(first(dates, { gt: previous({ plus: 1000 }) })).toBe(4);
    expect(first(dates, { gt: running_max({ plus: 1000.5 }) })).toBe(4);
    expect(first(dates, { gt: running_max({ plus: 1001 }) })).toBe(-1);
  });

  test('on nanoseconds, which float64 would round, a sum is exact', () => {
    const ticks = BigInt64Array.from(
      { length: 300 },
      (_, i) => 1_700_000_000_000_000_001n + BigInt(i) * 1_500_000n,
    );
    ticks[299] += 1n;
    const type = new arrow.TimestampNanosecond();
    const column = arrow.makeVector(arrow.makeData({ type, length: 300, data: ticks }));
    for (const limit of [previous, running_max]) {
      expect(first(ticks, { gt: limit({ plus: 1_500_000 }) })).toBe(299);
      for (const plus of [1.5, 1_500_000n])
        expect(first(column, { gt: limit({ plus }) })).toBe(299);
      expect(first(column, { gt: limit({ plus: 1_500_001n }) })).toBe(-1);
    }
  });

  test('a fractional `plus` is exact between 64-bit integers, and between ticks', () => {
    const start = 1_760_000_000_000_000_001n;
    expect(first(BigInt64Array.of(start, start + 1n), { gt: previous({ plus: 1.5 }) })).toBe(-1);

    // Frames at 30 a second, which are 33,333,333 ns apart but for one that is 1 ns late.
    const ticks = BigInt64Array.from(
      { length: 300 },
      (_, i) => start + BigInt(i) * 33_333_333n + BigInt(i >= 200),
    );
    const type = new arrow.TimestampNanosecond();
    const column = arrow.makeVector(arrow.makeData({ type, length: 300, data: ticks }));
    for (const [array, plus] of [
      [ticks, 1e9 / 30],
      [[...ticks], 1e9 / 30],
      [BigUint64Array.from(ticks), 1e9 / 30],
      [column, 1e3 / 30],
    ]) {
      for (const limit of [previous({ plus }), running_max({ plus })]) {
        const count = (condition) => lib.first_n(array, condition, Infinity).length;
        const counts = ['gt', 'gte', 'lt', 'lte', 'eq', 'ne'].map((key) => count({ [key]: limit }));
        expect(counts).toEqual([1, 1, 298, 298, 0, 299]);
        expect(first(array, { outside: [previous({ plus: -0.5 }), limit] })).toBe(200);
      }
    }
  });

  test('Decimals and days', () => {
    const prices = flechette.columnFromArray(
      [100, 110.5, null, 120, 107.25],
      flechette.decimal(10, 2),
    );
    expect(first(prices, { lte: running_max({ times: 0.9 }) })).toBe(4);
    expect(first(prices, { gt: previous({ plus: 10.25 }) })).toBe(1);
    const DAY = 86_400_000;
    const days = arrow.vectorFromArray(
      [0, 1, 2, 5].map((day) => new Date(day * DAY)),
      new arrow.DateDay(),
    );
    for (const plus of [DAY, 1.5 * DAY]) expect(first(days, { gt: previous({ plus }) })).toBe(3);
  });
});

describe('bad input', () => {
  const { first, first_in_stream, previous, running_max, same_row } = best;
  const line = [1, 2, 3];
  const dates = line.map((time) => new Date(time));
  const times = arrow.vectorFromArray(dates, new arrow.TimestampMillisecond());

  test.each([
    [() => previous({ rows: 1.5 }), outOfRange(/options\.rows/)],
    [() => previous({ row: 1 }), wrongValue(/row\b/)],
    [() => previous(2), wrongType(/options/)],
    [() => previous({ of: 5 }), wrongType(/options\.of/)],
    [() => previous({ times: NaN }), outOfRange(/options\.times/)],
    [() => previous({ plus: '1' }), wrongType(/options\.plus/)],
    [() => running_max({ rows: 1 }), wrongValue(/rows/)],
    [() => same_row(), wrongType(/series/)],
    [() => running_max() * 0.9, wrongType(/`times` and `plus`.*running_max\(\{ times/)],
    [() => previous() - 20, wrongType(/`times` and `plus`/)],
    [() => same_row(line) + 1, wrongType(/same_row\(series, \{ times/)],
    [
      () => first(dates, { gt: previous({ times: 2 }) }),
      wrongType(/condition\.gt must have no `times`/),
    ],
    [
      () => first(times, { gt: running_max({ times: 2 }) }),
      wrongType(/condition\.gt must have no `times`/),
    ],
    [
      () => first(['a', 'b'], { gt: previous({ plus: 1 }) }),
      wrongType(/condition\.gt .* no `plus`/),
    ],
    [
      () => first(line, { any: [{ gt: previous({ of: [1] }) }] }),
      wrongValue(/condition\.any\[0\]\.gt/),
    ],
    [() => first(line, { gt: previous() }, { sorted: true }), wrongValue(/sorted/)],
    [() => first(line, { crosses_above: previous() }), wrongValue(/crosses_above.*same_row/)],
    [() => first([line, line], { gt: previous() }), wrongValue(/axis/)],
    [() => first(line, { in: previous() }), wrongType(/condition\.in/)],
    [() => first(line, { gt: previous }), wrongType(/condition\.gt/)],
    [() => best.find(line, previous()), wrongType(/value/)],
  ])('%s', (call, error) => expect(call).toThrow(error));

  test.each([{ of: line }, { of: line, rows: 2 }])('a stream refuses previous(%j)', (options) =>
    expect(first_in_stream([line], { gt: previous(options) })).rejects.toEqual(
      wrongValue(/condition\.gt/),
    ),
  );
});
