// Inputs that once gave a wrong answer, or took quadratic time.
import * as flechette from '@uwdata/flechette';
import * as arrow from 'apache-arrow';
import { describe, expect, test } from 'vitest';
import { backends, best } from '../support/backends.mjs';

describe.each(backends)('on %s', (_, lib) => {
  const { first, first_n, first_async, first_each, indexed, mapped, nearest, search, strided } =
    lib;

  test('a crossing in a range of one row reads the row before it', async () => {
    const view = strided(Float64Array.of(5, 0, 4, 0), { stride: 2 });
    for (const options of [{ start: 1 }, { start: 1, reverse: true }]) {
      expect([...first_n(view, { crosses_below: 5 }, 1, options)]).toEqual([1]);
      expect(await first_async(view, { crosses_below: 5 }, options)).toBe(1);
    }
  });

  test('an index that is out of date gives no row that fails a negated condition', () => {
    const data = new Float64Array(1024);
    const index = indexed(data);
    data[700] = 7;
    const many = Array.from({ length: 40 }, (_, i) => i);
    for (const not_in of [[0, 7], [7, 0, NaN], many]) expect(first(index, { not_in })).toBe(-1);
  });

  test('first_each does not refuse an element that its answer does not depend on', () => {
    const notes = [0, 'n/a', 0];
    const any = [{ gt: 1 }, [notes, { gt: 5 }]];
    expect([...first_each([0, 2, 0], { any }, { start: [0, 1] })]).toEqual([1, 1]);
    expect([...first_each(notes, { outside: [-1, [null, -2]] })]).toEqual([-1, 0]);
    expect(() => first([0, 2, 0], { any })).toThrow(/must be a number/);
  });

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

  test.each([3, 100, 5000])(
    'an accessor that throws once, at row %i, is heard if it is reached',
    (at) => {
      const failure = new Error('once');
      const rows = () => {
        let hasThrown = false;
        return mapped(new Uint8Array(6000), (_, i) => {
          if (i !== at || hasThrown) return i;
          hasThrown = true;
          throw failure;
        });
      };
      const searches = (limit) => [
        () => first(rows(), { any: [{ gte: limit }, { lt: -1 }] }),
        () => first(rows(), { gte: limit }),
        () => first_n(rows(), { crosses_above: limit - 1 }, 1)[0],
        () => first_each(rows(), { gte: Array(500).fill(limit) })[499],
      ];
      for (const find of searches(at + 1)) expect(find).toThrow(failure);
      for (const find of searches(at - 1)) expect(find()).toBe(at - 1);
      expect(() => lib.argmax(rows())).toThrow(failure);
    },
  );

  test.each([
    ['once', 1],
    ['always', Infinity],
  ])('a getter among plain numbers that throws %s is heard if it is passed', (_, times) => {
    const failure = new Error('getter');
    const numbers = () => {
      let left = times;
      const get = () => {
        if (left-- > 0) throw failure;
        return 2500;
      };
      return Object.defineProperty(
        Array.from({ length: 6000 }, (_, i) => i),
        2500,
        { get },
      );
    };
    expect(first(numbers(), { gte: 2499 })).toBe(2499);
    expect(first(numbers(), { lte: 2501 }, { reverse: true })).toBe(2501);
    expect(() => first(numbers(), { gte: 5999 })).toThrow(failure);
    expect(() => first(numbers(), { lte: 0 }, { reverse: true })).toThrow(failure);
    expect(() => lib.argmax(numbers())).toThrow(failure);
  });
});

describe('the reads of many queries grow with the array, not with its square', () => {
  const LENGTH = 3000;
  const scattered = Array.from({ length: LENGTH }, (_, k) => (k * 1237) % LENGTH);
  const falling = Array.from({ length: LENGTH }, (_, i) => LENGTH - i);

  function readsOf(convert, ask) {
    let reads = 0;
    ask(best.mapped(falling, (x) => ++reads && convert(x)));
    return reads / LENGTH;
  }

  test.each([
    [{ relative: true, start: 1 }],
    [{ relative: true, end: 0, reverse: true }],
    [{ relative: true, start: -900, end: 900 }],
    [{ start: scattered }],
    [{ end: scattered, reverse: true }],
  ])('with no limit of their own %#', (options) => {
    const none = new Float64Array(LENGTH).fill(-1);
    for (const [convert, condition] of [
      [Number, { in: [-100, -101] }],
      [String, { eq: 'absent' }],
      [(x) => (x % 2 ? x : BigInt(x)), { crosses_above: 5 }],
    ]) {
      const ask = (array) => expect(best.first_each(array, condition, options)).toEqual(none);
      // Unsorted starts may read so many rows each, before they are sorted.
      expect(readsOf(convert, ask)).toBeLessThan(options.relative ? 20 : 100);
    }
  });

  test.each([
    ['numbers', Number],
    ['bigints', BigInt],
    ['Dates', (x) => new Date(x)],
  ])('with a limit each, on %s', (_, convert) => {
    const limits = falling.map(convert);
    const each = (array) => best.first_each(array, { gt: limits }, { relative: true, start: 1 });
    expect(
      readsOf(convert, (array) => expect(each(array).every((i) => i === -1)).toBe(true)),
    ).toBeLessThan(5);
    expect(
      readsOf(convert, (array) =>
        expect([...best.nearest(array, limits)]).toEqual([...falling.keys()]),
      ),
    ).toBeLessThan(5);
  });
});
