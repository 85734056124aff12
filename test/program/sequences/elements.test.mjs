// Sequences of any elements, in every kind of array and call; and the option `spacing`.
import * as flechette from '@uwdata/flechette';
import * as arrow from 'apache-arrow';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { length, range, typedGrid } from '../../support/arbitraries.mjs';
import { backends, best } from '../../support/backends.mjs';
import { outOfRange, wrongType, wrongValue } from '../../support/errors.mjs';
import { expected } from '../../support/oracle.mjs';
import { lineOf, matchingTree, spaced, treeOf, valuesOf } from '../../support/trees.mjs';
import { arrayOf, isFloat, TYPES } from '../../support/values.mjs';

const run = fc.constantFrom(undefined, undefined, 1, 2, 5);
const spacing = fc.constantFrom(undefined, 1, 2, 3, 70);
const most = fc.constantFrom(1, 2, 9, Infinity);

test('sequences in trees, with `run` and `spacing`, agree with the oracle', () => {
  const cases = length.chain((n) =>
    fc.tuple(lineOf(n), treeOf({ sequences: true, columns: lineOf(n) })),
  );
  const property = fc.property(
    cases,
    range,
    fc.record({ run, spacing }),
    most,
    ([array, condition], where, how, n) => {
      const values = valuesOf(array);
      const pick = (...args) =>
        spaced(matchingTree(condition, how.run, values.length)(...args), how.spacing);
      const answer = expected({ values, shape: [values.length] }, pick, where, n);
      for (const [, lib] of backends)
        expect(lib.first_n(array, condition, n, { ...where, ...how })).toEqual(answer);
    },
  );
  fc.assert(property, { numRuns: 600 });
});

test('a sequence lies inside its lane', () => {
  const grids = typedGrid.filter(({ values, shape }) => shape.length > 0 && values.length > 0);
  const property = fc.property(
    grids,
    fc.nat(),
    fc.nat(3),
    range,
    spacing,
    most,
    (grid, seed, more, where, gap, n) => {
      const axis = seed % grid.shape.length;
      const step = grid.shape.slice(axis + 1).reduce((a, b) => a * b, 1);
      const sequence = Array.from(
        { length: 1 + more },
        (_, i) => grid.values[(seed + i * step) % grid.values.length],
      );
      const pick = matchingTree({ sequence }, undefined, grid.shape[axis], step);
      const options = { ...where, axis };
      for (const [, { first, first_n }] of backends) {
        expect(first(grid.array, { sequence }, options)).toEqual(expected(grid, pick, options));
        expect(first_n(grid.array, { sequence }, n, { ...options, spacing: gap })).toEqual(
          expected(grid, (...args) => spaced(pick(...args), gap), options, n),
        );
      }
    },
  );
  fc.assert(property);
});

test('each query of first_each holds the whole sequence', () => {
  const bound = fc.integer({ min: -80, max: 80 });
  const property = fc.property(
    lineOf(150),
    fc.nat(149),
    fc.constantFrom(1, 2, 4, 70),
    bound,
    bound,
    fc.boolean(),
    (array, at, count, start, end, reverse) => {
      const values = valuesOf(array);
      const sequence = values.slice(at, at + count).map((x) => x ?? 0);
      const [starts, ends] = [start, end].map((by) => values.map((_, k) => Math.max(k + by, 0)));
      const pick = matchingTree({ sequence }, undefined, 150);
      const answers = Float64Array.from(values, (_, k) =>
        expected({ values, shape: [150] }, pick, { start: starts[k], end: ends[k], reverse }),
      );
      for (const [, { first_each }] of backends) {
        expect(first_each(array, { sequence }, { relative: true, start, end, reverse })).toEqual(
          answers,
        );
        expect(first_each(array, { sequence }, { start: starts, end: ends, reverse })).toEqual(
          answers,
        );
      }
    },
  );
  fc.assert(property, { numRuns: 60 });
});

describe.each(backends)('on %s', (_, { first, indexed }) => {
  test.each(TYPES.map((Type) => [Type.name, Type]))('in a %s', (_, Type) => {
    const data = arrayOf(
      Type,
      Array(900)
        .fill(1)
        .toSpliced(700, 4, 5, isFloat(Type) ? NaN : 6, -0, 7),
    );
    const middle = isFloat(Type) ? NaN : 6n;
    for (const array of [data, indexed(data)]) {
      expect(first(array, { sequence: [5, middle, 0, 7] })).toBe(700);
      expect(first(array, { any: [{ gt: 50 }, { sequence: [1, 5] }] })).toBe(699);
      // The element type would round or wrap each of these to a value that is there.
      for (const near of [5 + 2 ** -40, 5n + 2n ** 64n])
        expect(first(array, { sequence: [1, near] })).toBe(-1);
    }
  });

  test('in strings, booleans, times and Decimals', () => {
    const words = Array(300).fill('ok').toSpliced(200, 3, 'PUT', null, 'fail', 'PUT', 'fail');
    const { columnFromArray: column, utf8, dictionary } = flechette;
    for (const array of [words, column(words, utf8()), column(words, dictionary(utf8()))])
      expect(first(array, { sequence: ['PUT', 'fail'] })).toBe(203);
    const flags = words.map((word) => word && word !== 'ok');
    expect(first(column(flags, flechette.bool()), { sequence: [true, true] })).toBe(202);

    const dates = words.map((_, i) => new Date(1000 * i));
    const times = column(dates, flechette.timestamp(2));
    const sequences = [
      dates.slice(150, 153),
      [150_000, 151_000],
      arrow.vectorFromArray(dates.slice(150, 152)),
    ];
    for (const sequence of [...sequences, [150_000_000n, 151_000_000n]])
      expect(first(times, { sequence })).toBe(150);
    expect(first(dates, { sequence: sequences[0] })).toBe(150);
    const prices = column(
      words.map((_, i) => i / 2),
      flechette.decimal(10, 2),
    );
    expect([[74.5, 75], [75n]].map((sequence) => first(prices, { sequence }))).toEqual([149, 150]);
  });
});

test('the values are read at the call', async () => {
  const data = Buffer.alloc(2 ** 24).fill(7, 2 ** 24 - 2);
  const sequence = Buffer.of(7, 7);
  const answer = best.first_async(data, { sequence });
  sequence.fill(0);
  expect(await answer).toBe(2 ** 24 - 2);
});

const { first, first_n, first_each } = best;
const bytes = Buffer.from('abc');

test.each([
  [() => first(bytes, { sequence: '' }), wrongValue(/condition\.sequence must have at least one/)],
  [() => first(bytes, { any: ['nan', { sequence: [] }] }), wrongValue(/any\[1\]\.sequence/)],
  [
    () => first(bytes, { sequence: [1, null] }),
    wrongValue(/condition\.sequence\[1\] must not be null/),
  ],
  [() => first(bytes, { sequence: [1, 'a'] }), wrongType(/condition\.sequence\[1\]/)],
  [() => first(bytes, { sequence: ['a'] }), wrongType(/each of condition\.sequence/)],
  [
    () => first(bytes, { sequence: 5 }),
    wrongType(/condition\.sequence must be an array or a string/),
  ],
  [() => first(bytes, { sequence: [[1], [2]] }), wrongValue(/1 dimension/)],
  [() => first(bytes, { sequence: new Uint8Array(2 ** 20 + 1) }), outOfRange(/2\^20/)],
  [() => first(bytes, { sequence: 'é'.repeat(2 ** 19 + 1) }), outOfRange(/2\^20/)],
  [
    () => first(Float64Array.of(97), { sequence: 'a' }),
    wrongType(/condition\.sequence is a string/),
  ],
  [() => first(['a'], { sequence: 'a' }), wrongType(/pass an array/)],
  [
    () => first(arrow.vectorFromArray([new Date(0)]), { sequence: [1, 1n] }),
    wrongType(/all bigints/),
  ],
  [() => first([[1], [2]], { sequence: [1] }), wrongValue(/a sequence.*axis/)],
  [() => first(bytes, { sequence: 'a' }, { sorted: true }), wrongValue(/sorted/)],
  [
    () => first_each(bytes, { any: [{ sequence: 'a' }, { sequence: 'bc' }] }, { start: [0] }),
    wrongValue(/whole condition/),
  ],
  [() => first_n(bytes, 'valid', 1, { spacing: 1.5 }), outOfRange(/options\.spacing/)],
  [() => first_n(bytes, 'valid', 1, { spacing: 0 }), outOfRange(/options\.spacing/)],
  [() => first_n([[1], [2]], 'valid', 1, { spacing: 2 }), wrongValue(/options\.spacing.*axis/)],
  [() => first(bytes, 'valid', { spacing: 2 }), wrongValue(/options\.spacing/)],
])('refuses %s', (call, error) => expect(call).toThrow(error));
