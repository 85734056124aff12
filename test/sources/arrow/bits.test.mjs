// Searches that one bitmap decides.
import * as flechette from '@uwdata/flechette';
import { expect, test } from 'vitest';
import { backends } from '../../support/backends.mjs';

test.each(backends)('a lone bit is found from either end of any range, on %s', (_, { first }) => {
  const column = (values) => flechette.columnFromArray(values, flechette.bool());
  for (let at = 0; at < 40; at++) {
    const lone = (usual, odd) => column(Array(40).fill(usual).with(at, odd));
    const questions = [
      [lone(false, true), { eq: true }],
      [lone(true, false), { lt: true }],
      [lone(true, null), 'null'],
    ];
    for (const [start, end] of [
      [0, 40],
      [3, 37],
      [8, 16],
      [9, 15],
      [17, 18],
    ]) {
      const found = questions.flatMap(([array, condition]) =>
        [false, true].map((reverse) => first(array, condition, { start, end, reverse })),
      );
      expect(found).toEqual(Array(6).fill(at >= start && at < end ? at : -1));
    }
  }
});
