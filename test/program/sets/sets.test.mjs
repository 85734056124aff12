// The conditions `in` and `not_in`.
import * as arrow from 'apache-arrow';
import { describe, expect, test } from 'vitest';
import { backends } from '../../support/backends.mjs';
import { arrayOf, random, TYPES } from '../../support/values.mjs';

describe.each(backends)('on %s', (_, { first, first_n, strided }) => {
  test.each([Int8Array, Uint8Array, Uint8ClampedArray])('any set of the bytes of a %o', (Type) => {
    const next = random();
    const data = Type.from(Uint8Array.from({ length: 5000 }, () => 256 * next()));
    for (const size of [2, 4, 20, 200, 900]) {
      // Some of these are out of the type's range, and must not wrap around into it.
      const values = Array.from({ length: size }, () => Math.floor(600 * next()) - 200);
      const given = [...values.map((x, i) => (i % 3 ? x : BigInt(x))), 7.5, NaN, 2n ** 70n];
      for (const [key, wanted] of [
        ['in', true],
        ['not_in', false],
      ]) {
        const rows = [...data.keys()].filter((i) => values.includes(data[i]) === wanted);
        const matches = (array, options) => [
          ...first_n(array, { [key]: given }, Infinity, options),
        ];
        expect(matches(data)).toEqual(rows);
        expect(matches(data, { reverse: true })).toEqual(rows.toReversed());
        expect(matches(strided(data, { stride: 2 }))).toEqual(
          rows.filter((i) => i % 2 === 0).map((i) => i / 2),
        );
      }
    }
  });

  test('the rows of a Dictionary column that are not among the allowed values', () => {
    const next = random();
    const names = ['new', 'paid', 'sent', 'lost', null];
    const values = Array.from({ length: 5000 }, () => names[Math.floor(5 * next())]);
    const column = arrow.vectorFromArray(values);
    for (let count = 0; count <= 4; count++) {
      const allowed = [...names.slice(0, count), 'absent'];
      const rows = [...values.keys()].filter((i) => values[i] && !allowed.includes(values[i]));
      expect([...first_n(column, { not_in: allowed }, Infinity)]).toEqual(rows);
    }
  });

  test.each(TYPES.map((Type) => [Type.name, Type]))(
    'each key of a %s is found, every time',
    (_, Type) => {
      const keys = arrayOf(Type, [-1, 2, 3, 4, 5, 6, 7, 8, 9]);
      for (const key of keys) {
        const plain = Array(200).fill(1).with(1, key);
        for (const array of [plain, arrayOf(Type, plain)])
          expect([0, 1, 2].map(() => first(array, { in: keys }))).toEqual([1, 1, 1]);
      }
    },
  );
});
