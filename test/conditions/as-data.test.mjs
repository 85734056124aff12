// Moving limits as plain objects, which can be stored or sent to a Worker.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { best } from '../support/backends.mjs';
import { outOfRange, wrongType, wrongValue } from '../support/errors.mjs';
import { madeBy, movingOf } from '../support/moving.mjs';
import { lineOf, treeOf } from '../support/trees.mjs';

const { first, first_n, find_1st, previous, running_max, same_row } = best;

test('the functions give the plain form to JSON.stringify', () => {
  const limits = [
    previous({ plus: 5 }),
    previous({ rows: -2 }),
    running_max({ of: 'high', times: 0.9 }),
    same_row('mean'),
  ];
  expect(limits.map((limit) => JSON.stringify(limit))).toEqual([
    '{"previous":{"plus":5}}',
    '{"previous":{"rows":-2}}',
    '{"running_max":{"of":"high","times":0.9}}',
    '{"same_row":{"of":"mean"}}',
  ]);
  expect(find_1st([0, 5, 11], { previous: { plus: 5 } }, '>')).toBe(2);
});

test('a clone of a condition means the same', () => {
  const series = lineOf(90, undefined, ['typed', 'backwards', 'plain']);
  const trees = treeOf({
    limits: movingOf(series),
    levels: series,
    sets: series,
    predicates: false,
  });
  const property = fc.property(lineOf(90), trees, (array, tree) => {
    const condition = madeBy(best, tree);
    expect(first_n(array, structuredClone(condition), Infinity)).toEqual(
      first_n(array, condition, Infinity),
    );
  });
  fc.assert(property);
});

test.each([
  [{ previous: { plus: '5' } }, wrongType(/condition\.gt\.previous\.plus must be/)],
  [{ previous: { rows: 0.5 } }, outOfRange(/condition\.gt\.previous\.rows/)],
  [{ running_max: { rows: 2 } }, wrongValue(/condition\.gt\.running_max\.rows is not an option/)],
  [{ previous: 1 }, wrongType(/condition\.gt\.previous must be an object/)],
  [{ previous: undefined }, wrongType(/condition\.gt\.previous must be an object/)],
  [{ same_row: {} }, wrongType(/condition\.gt\.same_row\.of/)],
  [{ previous: { of: 5 } }, wrongType(/condition\.gt/)],
  [{ previous: {}, plus: 5 }, wrongType(/condition\.gt/)],
])('refuses %j', (limit, error) => expect(() => first([1, 2], { gt: limit })).toThrow(error));
