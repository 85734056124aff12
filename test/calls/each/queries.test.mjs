// Many queries of one array: first_each, and nearest with many values.
import * as arrow from 'apache-arrow';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  descendingLine,
  number,
  range,
  sortedLine,
  typedLine,
} from '../../support/arbitraries.mjs';
import { backends, best } from '../../support/backends.mjs';
import { notFound, outOfRange, wrongType, wrongValue } from '../../support/errors.mjs';
import { expected, nearestTo } from '../../support/oracle.mjs';
import { answersOf, optionsOf } from '../../support/queries.mjs';
import { level, series } from '../../support/series.mjs';
import { lineOf, treeOf, valuesOf } from '../../support/trees.mjs';
import { random } from '../../support/values.mjs';

const { first_each, nearest } = best;

function comparisonsOf(count) {
  const limit = fc.oneof(level, lineOf(count, level), lineOf(count, level, ['typed']));
  const one = (...names) =>
    fc.tuple(fc.constantFrom(...names), limit).map(([name, x]) => ({ [name]: x }));
  return fc.oneof(
    { weight: 2, arbitrary: one('lt', 'lte', 'eq', 'gte', 'gt', 'ne') },
    fc.tuple(one('gt', 'gte'), one('lt', 'lte')).map(([a, b]) => ({ ...a, ...b })),
    fc.record({ outside: fc.tuple(limit, limit) }),
  );
}

test('comparisons, with a summary of its own making or of an index', () => {
  const calls = series().chain((input) =>
    fc.tuple(fc.constant(input), comparisonsOf(24), optionsOf(24, input.shape[0])),
  );
  const agrees = ([{ array, values }, condition, options]) => {
    const answers = answersOf(values, condition, 24, options);
    for (const [, lib] of backends) {
      expect(lib.first_each(array, condition, options)).toEqual(answers);
      expect(lib.first_each(lib.indexed(array), condition, options)).toEqual(answers);
    }
  };
  fc.assert(fc.property(calls, agrees), { numRuns: 200, endOnFailure: true });
});

test('conditions of every form', () => {
  const calls = fc
    .constantFrom(0, 5, 600)
    .chain((n) =>
      fc.tuple(
        lineOf(n, undefined, ['typed', 'typed', 'broadcast']),
        treeOf({ limits: lineOf(9), columns: lineOf(n), predicates: false }),
        optionsOf(9, n),
      ),
    );
  const agrees = ([array, condition, options]) => {
    const answers = answersOf(valuesOf(array), condition, 9, options);
    for (const [, lib] of [backends[0], backends.at(-1)])
      expect(lib.first_each(array, condition, options)).toEqual(answers);
  };
  fc.assert(fc.property(calls, agrees), { numRuns: 200, endOnFailure: true });
});

test.each([
  { start: 1 },
  { start: 1, end: 21 },
  { end: 0, reverse: true },
  { start: -300, end: -2 },
])('a backtest over several batches, with %j', (bounds) => {
  const next = random();
  let price = 100;
  const close = Float64Array.from({ length: 4500 }, () => {
    price += next() - 0.5;
    return price;
  });
  const [high, low, targets, stops] = [1, -1, 9, -5].map((step) => close.map((x) => x + step));
  const options = { ...bounds, relative: true };
  const answers = close.map((_, day) => {
    const isExit = (i) => high[i] >= targets[day] || low[i] <= stops[day];
    const [from, to] = [
      Math.max(day + (bounds.start ?? -Infinity), 0),
      Math.min(day + (bounds.end ?? Infinity), 4500),
    ];
    for (let i = bounds.reverse ? to - 1 : from; i >= from && i < to; i += bounds.reverse ? -1 : 1)
      if (isExit(i)) return i;
    return -1;
  });
  for (const [, lib] of backends) {
    expect(
      lib.first_each(high, { any: [{ gte: targets }, [low, { lte: stops }]] }, options),
    ).toEqual(answers);
  }
});

// Enough rows for three levels of a summary, and more queries than go in step at once.
test.each(
  [Float64Array, Float32Array, Int16Array, BigInt64Array].flatMap((Type) => [
    [Type.name, false, Type],
    [Type.name, true, Type],
  ]),
)('queries that end near, far and never, in a %s, with reverse: %s', (_, reverse, Type) => {
  const [length, count] = [33_000, 300];
  const next = random();
  let price = 0;
  const values = Array.from({ length }, () => {
    price += Math.round(8 * next() - 4);
    return price;
  });
  const array = Type.from(values, Type === BigInt64Array ? BigInt : Number);
  const rows = Array.from({ length: count }, () => Math.floor(next() * length));
  const limits = (sign) =>
    rows.map((row, k) =>
      k % 41 === 0 ? null : k % 43 === 0 ? NaN : values[row] + sign * 2 ** (11 * next()),
    );
  const [above, below] = [limits(1), limits(-1)];
  const isAbove = (i, k) => above[k] !== null && values[i] > above[k];
  const isBelow = (i, k) => below[k] !== null && values[i] <= below[k];
  const crosses = (i, k) => i > 0 && values[i - 1] <= above[k] && isAbove(i, k);
  const options = reverse ? { end: rows, reverse } : { start: rows };
  for (const [condition, holds] of [
    [{ gt: above }, isAbove],
    [{ any: [{ gt: above }, { lte: below }] }, (i, k) => isAbove(i, k) || isBelow(i, k)],
    [
      { any: [{ crosses_above: above }, { all: [{ lte: below }, { gt: -50 }] }] },
      (i, k) => crosses(i, k) || (isBelow(i, k) && values[i] > -50),
    ],
  ]) {
    const answers = Float64Array.from(rows, (row, k) => {
      for (let i = reverse ? row - 1 : row; i >= 0 && i < length; i += reverse ? -1 : 1)
        if (holds(i, k)) return i;
      return -1;
    });
    for (const [name, lib] of backends) {
      if (name !== 'js') expect(lib.first_each(array, condition, options)).toEqual(answers);
    }
  }
});

test.each([false, true])(
  'scattered queries that share their condition, with reverse: %s',
  (reverse) => {
    const length = 9000;
    const values = Array.from({ length }, (_, i) => (i % 3000 === 1500 ? 13 : 2 * (i % 20)));
    const scattered = (step) => Array.from({ length: 300 }, (_, k) => (k * step) % length);
    const condition = { in: Array.from({ length: 20 }, (_, i) => 2 * i + 1) };
    const options = { start: scattered(3701), end: scattered(5303), reverse };
    const answers = answersOf(values, condition, 300, options);
    expect(first_each(Float64Array.from(values), condition, options)).toEqual(answers);
    expect(first_each(values.map(String), { eq: '13' }, options)).toEqual(answers);
  },
);

test.each([
  ['ascending', sortedLine],
  ['descending', descendingLine],
])('sorted: %s', (sorted, inputs) => {
  const agrees = ({ array, values }, condition, { start, ...options }, own) => {
    const bounds = { ...options, start: own ? start : Array(24).fill(1) };
    const answers = answersOf(values, condition, 24, bounds);
    for (const [, lib] of backends)
      expect(lib.first_each(array, condition, { ...bounds, sorted })).toEqual(answers);
  };
  fc.assert(fc.property(inputs, comparisonsOf(24), optionsOf(24, 300), fc.boolean(), agrees), {
    numRuns: 100,
  });
});

test('nearest in an empty range reads no more of many values than the first', () => {
  const values = [...Array(400).fill(1), 'a'];
  for (const array of [[1, 2], Int8Array.of(1, 2)]) {
    expect(nearest(array, values, { end: 0 })).toEqual(new Float64Array(401).fill(-1));
  }
});

// To read every row would take days.
test.each([
  ['a string', ['a'], 'a', 'b'],
  ['a plain number', [1], 1, 2],
  ['a Date', [new Date(1)], new Date(1), new Date(2)],
  ['a Float64', Float64Array.of(1), 1, 2],
  ['a BigInt64', BigInt64Array.of(1n), 1n, 2n],
])('queries of %s that a view repeats 2^52 times', (_, data, own, higher) => {
  const view = { data, shape: [2 ** 52], stride: [0] };
  for (const length of [3, 3000]) {
    // Ranges that lie apart share nothing, so their rows add up.
    const start = Float64Array.from({ length }, (_, k) => (k % 2) * (2 ** 51 + 1));
    const end = start.map((row) => row + 2 ** 51 - 1);
    const limits = Array(length).fill(higher);
    for (const condition of [
      { eq: higher },
      { in: [higher] },
      { all: [{ eq: own }, { gt: higher }] },
      { gt: limits },
      { any: [{ gt: limits }, { eq: limits }] },
      'null',
    ]) {
      expect(first_each(view, condition, { start, end })).toEqual(start.map(() => -1));
    }
    expect(first_each(view, { eq: own }, { start, end })).toEqual(start);
    expect(first_each(view, { lt: limits }, { start, end })).toEqual(start);
  }
});

test('strings, Dates and Timestamps', () => {
  const dates = [1, 5, 9].map((time) => new Date(time));
  const stamps = arrow.vectorFromArray(dates);
  for (const [array, limits] of [
    [
      ['a', 'b', 'c'],
      ['a', 'b', 'c'],
    ],
    [dates, dates],
    [stamps, dates],
    [stamps, stamps],
  ]) {
    expect(first_each(array, { gt: limits }, { missing: 3 })).toEqual(Float64Array.of(1, 2, 3));
  }
});

test.each([2, 400])('bounds of two kinds are refused, in %i queries', (count) => {
  const stamps = arrow.vectorFromArray([1, 5, 9].map((time) => new Date(time)));
  expect(() => first_each(stamps, { gt: new Float64Array(count), lt: new Date(9) })).toThrow(
    wrongType(/bounds must be of one kind/),
  );
});

test.each([
  [{ gt: 1 }, {}, wrongValue(/options\.relative/)],
  [
    { gt: [1] },
    { start: [0, 0] },
    wrongValue(/options\.start must have the 1 elements that condition\.gt has/),
  ],
  [{ gt: [1] }, { relative: true }, wrongValue(/condition\.gt .* that array has/)],
  [{ any: [[[1], { gt: [1] }]] }, {}, wrongValue(/condition\.any\[0\]\[0\] .* that array has/)],
  [{ gt: 1 }, { start: [null] }, wrongType(/options\.start\[0\] .* but is null$/)],
  [{ gt: 1 }, { start: [0, -2] }, outOfRange(/options\.start\[1\]/)],
  [{ gt: 1 }, { end: Float64Array.of(0.5) }, outOfRange(/options\.end\[0\]/)],
  [{ gt: 1 }, { end: [null] }, wrongType(/options\.end\[0\]/)],
  [{ gt: ['a'] }, {}, wrongType(/limit/)],
  [{ all: [() => true] }, { relative: true }, wrongType(/function/)],
  [{ any: [{ gt: [1] }] }, { sorted: true }, wrongValue(/sorted/)],
  [{ gt: [1] }, { missing: null }, wrongType(/missing/)],
  [{ gt: [9] }, { raises: true }, notFound()],
])('first_each refuses %#', (condition, options, error) => {
  expect(() => first_each(Int8Array.of(1, 2), condition, options)).toThrow(error);
});

test.each([
  ['unsorted', fc.oneof(typedLine(), series([0, 600])), false],
  ['sorted', sortedLine, true],
  ['descending', descendingLine, 'descending'],
])('nearest for many values in %s data', (_, inputs, sorted) => {
  const wanted = fc.array(fc.option(fc.oneof(number, level, fc.constant(1e20))), {
    minLength: 1,
    maxLength: 5,
  });
  const agrees = (input, values, repeats, bounds, atol) => {
    const options = { ...bounds, atol };
    const answers = values.map((value) =>
      value === null ? -1 : expected(input, nearestTo(value, atol), options),
    );
    const repeated = (list) => Array(repeats).fill(list).flat();
    for (const [, lib] of [backends[0], backends.at(-1)]) {
      expect([...lib.nearest(input.array, repeated(values), { ...options, sorted })]).toEqual(
        repeated(answers),
      );
    }
  };
  fc.assert(
    fc.property(
      inputs,
      wanted,
      fc.constantFrom(1, 301),
      range,
      fc.constantFrom(undefined, 1),
      agrees,
    ),
    { numRuns: 100, endOnFailure: true },
  );
});

test('nearest for many times', () => {
  const dates = [90, 10, 50, 10].map((time) => new Date(time));
  const wanted = Array.from({ length: 400 }, (_, i) => new Date([0, 31, 70, 99][i % 4]));
  for (const array of [dates, arrow.vectorFromArray(dates)]) {
    expect([...nearest(array, wanted).slice(-4)]).toEqual([1, 2, 0, 0]);
  }
  expect(() => nearest([[1]], [1])).toThrow(wrongValue(/1 dimension/));
  expect(() => nearest([1], ['a'])).toThrow(wrongType(/string/));
});
