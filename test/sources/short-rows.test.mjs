// Many short rows, and plain arrays long enough to go through tiles.
import fc from 'fast-check';
import ndarray from 'ndarray';
import { describe, expect, test } from 'vitest';
import { nest, number, sparse } from '../support/arbitraries.mjs';
import { backends, best } from '../support/backends.mjs';
import { wrongType, wrongValue } from '../support/errors.mjs';
import { coordinatesOf, product } from '../support/oracle.mjs';
import { checkAgainstOracle } from '../support/properties.mjs';
import { arrayOf, isFloat, random, TYPES } from '../support/values.mjs';

const SEARCHES = ['first', 'first_n', 'argmin', 'nanargmax', 'nearest'];

const shapes = fc.oneof(
  fc.tuple(fc.integer({ min: 40, max: 400 }), fc.integer({ min: 2, max: 5 })),
  fc.tuple(fc.integer({ min: 4, max: 20 }), fc.integer({ min: 6, max: 130 })),
  fc.tuple(fc.constant(3), fc.integer({ min: 4, max: 50 }), fc.constant(3)),
);

/** Rows with padding between them, which may run backwards. */
const padded = shapes.chain((shape) =>
  fc
    .tuple(
      fc.constantFrom(...TYPES.filter(({ name }) => name !== 'Float16Array')),
      sparse(product(shape)),
      number,
      fc.array(fc.constantFrom(1, 1, -1), { minLength: 3, maxLength: 3 }),
    )
    .map(([Type, items, decoy, steps]) => {
      const roomy = shape.map((length) => length + 1);
      const data = new Type(product(roomy)).fill(arrayOf(Type, [decoy])[0]);
      const array = ndarray(data, roomy)
        .hi(...shape)
        .step(...steps);
      const values = [...arrayOf(Type, items)];
      for (const [i, value] of values.entries()) array.set(...coordinatesOf(i, shape), value);
      return { array, values, shape, float: isFloat(Type) };
    }),
);

const element = fc.oneof({ weight: 8, arbitrary: number }, fc.constantFrom(null, undefined, true));
const plain = fc.oneof(shapes, fc.tuple(fc.integer({ min: 128, max: 3000 }))).chain((shape) =>
  sparse(product(shape), element).map((values) => ({
    array: nest(values, shape),
    values,
    shape,
  })),
);

describe.each([
  ['padded rows', padded],
  ['plain arrays', plain],
])('%s', (_, inputs) => {
  test.each(SEARCHES)('%s', (name) => checkAgainstOracle(backends, name, inputs, { numRuns: 60 }));
});

test.each(backends)(
  'a match is found in every tile of the RGB of RGBA pixels, on %s',
  async (_, lib) => {
    const rows = 40_000;
    const data = new Uint8Array(4 * rows).map((_, i) => (i % 4 === 3 ? 255 : 1));
    const rgb = { data, shape: [rows, 3], stride: [4, 1] };
    const next = random();
    for (const row of [
      0,
      31,
      32,
      63,
      64,
      rows - 1,
      ...Array.from({ length: 9 }, () => Math.floor(next() * rows)),
    ]) {
      const place = [row, row % 3];
      data[4 * row + (row % 3)] = 9;
      for (const reverse of [false, true]) {
        expect(lib.first_above(rgb, 1, { reverse })).toEqual(place);
        expect(lib.argmax(rgb, { reverse })).toEqual(place);
      }
      expect(await lib.first_async(rgb, { gt: 1 })).toEqual(place);
      data[4 * row + (row % 3)] = 1;
    }
  },
);

test('what is wrong in a tile is refused only if the search reaches it', () => {
  const flat = Array(900).fill(0.5).with(500, 7).with(510, 'seven');
  expect(best.find_1st(flat, 7, '==')).toBe(500);
  expect(() => best.find_1st(flat, 7, '==', { reverse: true })).toThrow(wrongType(/array\[510\]/));
  const rows = Array(900).fill([0.5, 0.5]).with(500, [0.5, 7]).with(510, [0.5]);
  expect(best.first(rows, { eq: 7 })).toEqual([500, 1]);
  expect(() => best.first(rows, { eq: 7 }, { reverse: true })).toThrow(wrongValue(/array\[510\]/));
});

test('a getter in a plain array may start another search', () => {
  const other = Array(900).fill(7);
  const array = Array(900).fill(null).with(700, 7);
  Object.defineProperty(array, 600, { get: () => void best.argmin(other) });
  expect(best.find_1st(array, 7, '==')).toBe(700);
});

test.each(backends)('a head of either length gives the same answers, on %s', (_, lib) => {
  const data = Int16Array.from({ length: 600 }, (_, i) => i);
  for (const habit of [1, 500]) {
    for (let wanted = 0; wanted < 200; wanted++) {
      for (let i = 0; i < 30; i++) lib.find_1st(data, habit, '==');
      expect(lib.find_1st(data, wanted + 3, '>=', { start: 3 })).toBe(wanted + 3);
      expect(lib.find_1st(data, 599 - wanted, '<=', { reverse: true })).toBe(599 - wanted);
    }
  }
});
