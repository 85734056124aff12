// Which conditions are accepted, and the errors for the others.
import { expect, test } from 'vitest';
import { best } from '../support/backends.mjs';
import { detach, outOfRange, wrongType, wrongValue } from '../support/errors.mjs';

const { first, first_n, first_in_stream } = best;

const deep = (levels) => (levels === 0 ? 'nan' : { any: [deep(levels - 1)] });

const doubled = (levels) =>
  levels === 0 ? { gt: 1 } : { all: Array(2).fill(doubled(levels - 1)) };
const cyclic = { any: ['nan'] };

cyclic.any.push({ all: [cyclic] });

test('32 levels, and 8,190 reused parts, are taken', () => {
  expect([first([1, NaN], deep(32)), first([1, 2], doubled(12))]).toEqual([1, 1]);
});

test.each([
  [{ gt: [1] }, {}, wrongValue(/condition\.gt must have the 2 elements/)],
  [{ any: ['nan', [[1], 'nan']] }, {}, wrongValue(/condition\.any\[1\]\[0\]/)],
  [{ gt: [[1], [2]] }, {}, wrongValue(/condition\.gt must have 1 dimension/)],
  [{ gt: {} }, {}, wrongType(/condition\.gt must be a number/)],
  [{ gt: ['a', 'b'] }, {}, wrongType(/condition\.gt/)],
  [{ gt: detach(new Int8Array(2)) }, {}, wrongType(/condition\.gt .*detached/)],
  [{ in: 5 }, {}, wrongType(/condition\.in must be an array or a Set/)],
  [{ in: [1, 'a'] }, {}, wrongType(/condition\.in\[1\]/)],
  [{ any: [] }, {}, wrongValue(/condition\.any must have at least one/)],
  [{ all: 'nan' }, {}, wrongType(/condition\.all/)],
  [{ all: [[1, 2, 3]] }, {}, wrongValue(/condition\.all\[0\] must be a condition or a pair/)],
  [{ all: [{ over: 1 }] }, {}, wrongValue(/condition\.all\[0\]/)],
  [{ any: ['nan'], gt: 1 }, {}, wrongValue(/keys any, gt/)],
  [cyclic, {}, wrongValue(/contain itself/)],
  [deep(33), {}, outOfRange(/32 levels/)],
  [doubled(31), {}, outOfRange(/reuses/)],
  ['nan', { run: 0 }, outOfRange(/options\.run/)],
  ['nan', { run: 1.5 }, outOfRange(/options\.run/)],
  ['nan', { run: '2' }, wrongType(/options\.run/)],
  [{ gt: 1 }, { run: 1, sorted: true }, wrongValue(/sorted/)],
  [{ crosses_above: 1 }, { sorted: true }, wrongValue(/sorted/)],
  [{ gt: [1, 2] }, { sorted: true }, wrongValue(/sorted/)],
])('refuses %#', (condition, options, error) => {
  expect(() => first([1, 2], condition, options)).toThrow(error);
});

test('refuses what needs one dimension, or a second array beside a stream', async () => {
  const matrix = [
    [1, 2],
    [3, 4],
  ];
  expect(() => first(matrix, { crosses_above: 1 })).toThrow(wrongValue(/crossing.*axis/));
  expect(() => first_n(matrix, 'nan', 1, { run: 1 })).toThrow(wrongValue(/options\.run.*axis/));
  expect(() => first(matrix, { gt: [1, 2, 3] }, { axis: 0 })).toThrow(wrongValue(/broadcasts/));
  await expect(first_in_stream([], { gt: [1] })).rejects.toEqual(wrongValue(/condition\.gt/));
  const endless = { data: [0], shape: [2 ** 50], stride: [0] };
  expect(() => first(endless, { crosses_above: 1 })).toThrow(outOfRange());
  expect(first(endless, { in: endless })).toBe(0);
});

test('a key whose value is undefined is absent', () => {
  expect(first([0, 2], { gte: 1, lte: undefined })).toBe(1);
  expect(first([0, 2], { eq: undefined, gt: undefined, lt: 1 })).toBe(0);
  expect(() => first([0, 2], { gt: undefined })).toThrow(wrongType(/condition.gt must be/));
});
