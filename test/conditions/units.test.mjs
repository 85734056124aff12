// Every function gives one answer for the values of a column in other units: the exact one.
import * as arrow from 'apache-arrow';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decimals, timestamps } from '../support/arrow-columns.mjs';
import { backends } from '../support/backends.mjs';
import { outOfRange } from '../support/errors.mjs';

// Each kind makes an array from its own ticks. `size` is one tick in the finest unit of its family.
const TIMES = [
  { size: 1n, of: (ticks) => timestamps(new arrow.TimestampNanosecond(), ticks) },
  { size: 1000n, of: (ticks) => timestamps(new arrow.TimestampMicrosecond(), ticks) },
];
const BIGINTS = [(ticks) => BigInt64Array.from(ticks), (ticks) => ticks];
const DECIMALS = [
  { size: 1n, of: (ticks) => decimals(3, ticks) },
  { size: 10n, of: (ticks) => decimals(2, ticks) },
];
const PAIRS = [
  ...TIMES.flatMap((searched) => TIMES.map((values) => [searched, values])),
  ...DECIMALS.flatMap((searched) => DECIMALS.map((values) => [searched, values])),
  ...BIGINTS.flatMap((of) => [
    [{ size: 1n, of }, TIMES[0]],
    [{ size: 1000n, of }, DECIMALS[0]],
  ]),
];

const OPS = {
  lt: (x, y) => x < y,
  lte: (x, y) => x <= y,
  eq: (x, y) => x === y,
  ne: (x, y) => x !== y,
  gte: (x, y) => x >= y,
  gt: (x, y) => x > y,
};
const gap = (x, y) => (x > y ? x - y : y - x);
const steps = (maxLength) =>
  fc.array(fc.constantFrom(-1001, -1000, -500, -10, -1, 0, 1, 5, 10, 500, 999, 1000, 2000), {
    minLength: 1,
    maxLength,
    size: 'max',
  });

describe.each([backends[0], backends.at(-1)])('on %s', (_, lib) => {
  test('all the searches agree with exact arithmetic', () => {
    const cases = fc.tuple(
      fc.constantFrom(...PAIRS),
      steps(30),
      steps(40),
      fc.constantFrom(1n, -1n),
      fc.boolean(),
    );
    const property = fc.property(cases, ([kinds, own, other, sign, sorted]) => {
      const [[array, xs], [values, ys]] = [sorted ? own.toSorted((a, b) => a - b) : own, other].map(
        (list, i) => {
          const { size, of } = kinds[i];
          const ticks = list.map((step) => (sign * 1750000000001000000n + BigInt(step)) / size);
          return [of(ticks), ticks.map((tick) => tick * size)];
        },
      );
      const each = (holds) => Float64Array.from(ys, (y) => xs.findIndex((x) => holds(x, y)));
      for (const [op, holds] of Object.entries(OPS))
        expect(lib.first_each(array, { [op]: values }, { sorted })).toEqual(each(holds));
      expect(lib.first_each(array, { outside: [values, values] }, { sorted })).toEqual(
        each(OPS.ne),
      );
      expect(lib.search(array, values, { sorted })).toEqual(each(OPS.eq));
      expect(lib.nearest(array, values, { sorted })).toEqual(
        each((x, y) => xs.every((rival) => gap(x, y) <= gap(rival, y))),
      );
      expect(lib.nearest(array, values, { sorted, atol: 0 })).toEqual(each(OPS.eq));
      expect(lib.first(array, { in: values })).toBe(xs.findIndex((x) => ys.includes(x)));
      expect(lib.first(array, { not_in: values })).toBe(xs.findIndex((x) => !ys.includes(x)));
      expect(lib.first(array, { sequence: values.slice(0, 2) })).toBe(
        xs.findIndex((_, i) => ys.slice(0, 2).every((y, k) => xs[i + k] === y)),
      );
    });
    fc.assert(property, { numRuns: 400 });
  });

  test('a microsecond among nanoseconds', () => {
    const ns = TIMES[0].of([1750000000000999999n, 1750000000001000000n, 1750000000001000001n]);
    const us = TIMES[1].of([1750000000001000n]);
    const answers = [
      lib.first(ns, { in: us }),
      lib.first(ns, { sequence: us }),
      ...lib.search(ns, us),
    ];
    expect([...answers, ...lib.first_each(ns, { eq: us })]).toEqual([1, 1, 1, 1]);
    expect([...lib.first_each(ns, { gt: us }), ...lib.nearest(ns, ns)]).toEqual([2, 0, 1, 2]);
    expect([
      ...lib.nearest(ns.slice(2), us, { atol: 1e-6 }),
      ...lib.nearest(ns.slice(2), us, { atol: 5e-7 }),
    ]).toEqual([0, -1]);
  });

  test('Decimals as the limits of sorted lanes are the numbers that they hold', () => {
    const columns = { data: Float64Array.from({ length: 400 }, (_, i) => i >> 1), shape: [200, 2] };
    const gte = decimals(2, [150n, 700n]);
    expect([...lib.first(columns, { gte }, { axis: 0, sorted: true }).data]).toEqual([2, 7]);
  });

  test('a Decimal as a bound is the index that it holds', () => {
    const [data, start] = [Array(200).fill(1), decimals(2, [100n])];
    expect([...lib.first_each(data, { gt: 0 }, { start }), ...lib.argmin(data, { start })]).toEqual(
      [1, 1],
    );
    expect(() => lib.argmin(data, { end: decimals(2, [150n]) })).toThrow(outOfRange(/1\.5/));
  });
});
