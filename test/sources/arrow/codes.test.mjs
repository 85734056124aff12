// A Dictionary column is compared with itself by its codes, but only where that gives the answers of its values.
import * as arrow from 'apache-arrow';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { backends, best } from '../../support/backends.mjs';
import { callsInPackage } from '../../support/work.mjs';

const type = new arrow.Dictionary(new arrow.Utf8(), new arrow.Int16());

function chunkOf(words, codes) {
  const nullBitmap = arrow.util.packBools(codes.map((code) => code !== null));
  const dictionary = arrow.vectorFromArray(words, new arrow.Utf8());
  return arrow.makeData({
    type,
    length: codes.length,
    data: Int16Array.from(codes),
    nullBitmap,
    dictionary,
  });
}

test('dictionaries may repeat a value, hold a null, and change between chunks', () => {
  const words = fc.oneof(
    fc.shuffledSubarray(['a', 'b', 'c'], { minLength: 3 }),
    fc.array(fc.constantFrom('a', 'b', null), { minLength: 3, maxLength: 3 }),
  );
  const codes = fc.array(fc.option(fc.nat(2), { freq: 20 }), {
    minLength: 1,
    maxLength: 150,
    size: 'max',
  });
  const chunks = fc.array(fc.tuple(words, codes), { minLength: 1, maxLength: 3 });
  const property = fc.property(
    chunks,
    fc.constantFrom(1, 2, -1),
    fc.boolean(),
    (parts, rows, reverse) => {
      const column = new arrow.Vector(parts.map((part) => chunkOf(...part)));
      const values = [...column];
      for (const op of ['eq', 'ne']) {
        const answer = [...values.keys()].filter(
          (i) =>
            values[i] != null &&
            values[i - rows] != null &&
            (values[i] === values[i - rows]) === (op === 'eq'),
        );
        for (const [, lib] of backends) {
          const found = lib.first_n(column, { [op]: lib.previous({ rows }) }, Infinity, {
            reverse,
          });
          expect([...found]).toEqual(reverse ? answer.toReversed() : answer);
        }
      }
    },
  );
  fc.assert(property);
});

test.runIf(best.backend() !== 'js')('distinct values are not read row by row', () => {
  const column = new arrow.Vector([
    chunkOf(
      ['a', 'b'],
      Array.from({ length: 20_000 }, (_, i) => i % 2),
    ),
  ]);
  const calls = callsInPackage(() => expect(best.first(column, { eq: best.previous() })).toBe(-1));
  expect(calls).toBeGreaterThan(0);
  expect(calls).toBeLessThan(2000);
});
