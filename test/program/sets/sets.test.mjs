// The conditions `in` and `not_in`.
import { describe, expect, test } from 'vitest';
import { backends } from '../../support/backends.mjs';
import { arrayOf, TYPES } from '../../support/values.mjs';

describe.each(backends)('on %s', (_, { first }) => {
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
