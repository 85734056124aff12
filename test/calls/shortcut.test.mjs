// The shortcut must give the answers and the errors of the general route.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { limitConditionFor, limitFor, range, typedLine } from '../support/arbitraries.mjs';
import { backends, best } from '../support/backends.mjs';
import { notFound, wrongType, wrongValue } from '../support/errors.mjs';
import { arrayOf, storable, TYPES } from '../support/values.mjs';

test('it agrees with the program that `any` of one part compiles to', () => {
  const calls = typedLine().chain(({ array, values }) =>
    fc.tuple(
      fc.constant(array),
      fc.oneof(limitConditionFor(limitFor(values)), fc.constantFrom('nan', 'nonfinite', 'valid')),
      range,
      fc.constantFrom({}, { missing: null }),
    ),
  );
  const property = fc.property(calls, ([array, condition, where, answer]) => {
    const options = { ...where, ...answer };
    for (const [, { first }] of backends)
      expect(first(array, condition, options)).toBe(first(array, { any: [condition] }, options));
  });
  fc.assert(property);
});

test('it refuses what the general route refuses', () => {
  const data = Float64Array.of(1, 2);
  expect(() => best.first(data, { gt: 5, lt: 9 }, { raises: true })).toThrow(notFound());
  expect(() => best.find(data, 5, { raises: true })).toThrow(notFound());
  expect(() => best.find_1st(data, 5, '>', { missing: 0 })).toThrow(wrongValue(/missing/));
  expect(() => best.first(data, { gt: new Date(0) }, { missing: 0 })).toThrow(wrongType(/Date/));
  expect(() =>
    best.first({ data, shape: [2], stride: [1], offset: 0, dtype: 'int8' }, 'nan'),
  ).toThrow(wrongType(/declared type/));
});

test.each([...TYPES, Uint8ClampedArray])(
  'its head reads a $name, which takes recent matches that were near',
  (Type) => {
    const array = arrayOf(Type, [0, 1, 2, 3]);
    const limit = storable(Type, 2);
    expect(Array.from({ length: 40 }, () => best.find_1st(array, limit, '>='))).toEqual(
      Array(40).fill(2),
    );
  },
);
