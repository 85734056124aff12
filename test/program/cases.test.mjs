import * as flechette from '@uwdata/flechette';
import * as arrow from 'apache-arrow';
import { expect, test } from 'vitest';
import { best } from '../support/backends.mjs';
import { detach, outOfRange, wrongType, wrongValue } from '../support/errors.mjs';

const { first, first_n, first_async, first_in_stream, mapped } = best;
const dates = (...times) => times.map((time) => new Date(time));
const words = Array.from({ length: 20 }, (_, i) => `w${i}`);

test('strings, Dates, rows and complex numbers', () => {
  const stamps = arrow.vectorFromArray(dates(1, 5, 9));
  expect([
    first(['a', 'b', 'c'], { gt: ['b', 'b', 'b'] }),
    first(['ok', 'warn', 'w7'], { in: words }),
    first(arrow.vectorFromArray(['w1', null, 'x']), { not_in: words }),
    first(arrow.vectorFromArray(['w1', null, 'x']), { not_in: ['w1'] }),
    first(dates(1, 5, 9), { crosses_above: new Date(5) }),
    first(stamps, { gt: dates(1, 5, 8) }),
    first(stamps, { in: dates(...words.keys()).slice(6) }),
    first([1, 5, 9], { gt: mapped([{ at: 1 }, { at: 5 }, { at: 8 }], 'at') }),
    first(
      { data: [1, 1, 2, 0, 3, 3], shape: [3], dtype: 'c16' },
      { all: [{ ne: [0, 2, 3] }, { ne: { re: 1, im: 1 } }] },
    ),
  ]).toEqual(Array(9).fill(2));
});

test('columns of ticks meet each other exactly', () => {
  const ticks = (type, ...values) =>
    arrow.makeVector(arrow.makeData({ type, data: BigInt64Array.from(values) }));
  const micro = 1_700_000_000_000_000n;
  const nano = ticks(new arrow.TimestampNanosecond(), micro * 1000n, micro * 1000n + 1n);
  expect(first(nano, { gt: ticks(new arrow.TimestampMicrosecond(), micro, micro) })).toBe(1);
  const prices = flechette.columnFromArray([1.5, 2, 2.25], flechette.decimal(10, 2));
  expect(
    first(prices, { ne: flechette.columnFromArray([1.5, 2, 2.2], flechette.decimal(10, 1)) }),
  ).toBe(2);
  expect(
    [{ eq: [0, 0, 2.25] }, { eq: [1n, 2n, 2n] }, { in: [2n, ...Array(9).fill(0)] }].map((c) =>
      first(prices, c),
    ),
  ).toEqual([2, 1, 1]);
});

test('a predicate is called in order, only for open rows, and not past the match', () => {
  const calls = [];
  const spy = (answer) => (_, index) => calls.push(index) && index === answer;
  const data = [5, 0, 5, null, 9, 5, 5, 5];
  expect(first(data, { all: [spy(5), { eq: 5 }] })).toBe(5);
  expect(calls.splice(0)).toEqual([0, 2, 5]);
  expect(first(data, { any: [spy(-1), { gt: 5 }] }, { reverse: true })).toBe(4);
  expect(calls.splice(0)).toEqual([7, 6, 5]);
  expect(
    first(data, { all: [{ any: [spy(-1), { gt: 8 }] }, { all: [() => true, { lt: 1 }] }] }),
  ).toBe(-1);
  expect(calls.splice(0)).toEqual([1]);
  expect(first(data, (x, index) => calls.push(index) && x === 5, { run: 2 })).toBe(5);
  expect(calls).toEqual([0, 1, 2, 4, 5, 6]);
});

test('a wrong element counts only if the search reaches it', () => {
  const data = Array(900).fill(0).with(600, 7).with(601, 'x');
  expect(first(data, { any: [{ eq: 7 }, { eq: 8 }] })).toBe(600);
  expect(() => first(data, { any: [{ eq: 6 }, { eq: 8 }] })).toThrow(wrongType(/array\[601\]/));
  const zeros = new Int8Array(900);
  expect(() => first(data, { all: [{ eq: 0 }, [zeros, { eq: 1 }]] })).toThrow(
    wrongType(/array\[601\]/),
  );
});

test('`all` loses no part, whichever rules out each block', () => {
  const length = 200_000;
  const matches = [70_001, 150_000, length - 1];
  const [a, b, c] = [0, 1, 2].map((column) =>
    Int8Array.from(
      { length },
      (_, i) => matches.includes(i) || Math.floor(i / 33_000) % 3 !== column,
    ),
  );
  const condition = { all: [{ eq: 1 }, [b, { eq: 1 }], [c, { eq: 1 }]] };
  expect([...first_n(a, condition, 4)]).toEqual(matches);
});

test('it stops a bounded distance past the match', () => {
  let furthest = 0;
  const watched = mapped(new Uint8Array(2 ** 24), (_, i) => {
    furthest = Math.max(furthest, i);
    return +(i >= 50_000);
  });
  expect(first(watched, { crosses_above: 0 })).toBe(50_000);
  expect(furthest).toBeLessThan(50_000 + 2 ** 14);
});

test('a large set and a wide `any` are taken', () => {
  const data = Float64Array.from({ length: 200_000 }, (_, i) => i);
  expect(first(data, { not_in: data.subarray(0, 199_999) })).toBe(199_999);
  expect(first(data, { any: Array.from({ length: 30_000 }, (_, i) => ({ eq: 30_100 - i })) })).toBe(
    101,
  );
});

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
  expect(() => first(matrix, { gt: [1, 2] }, { axis: 0 })).toThrow(wrongValue(/1 dimension/));
  await expect(first_in_stream([], { gt: [1] })).rejects.toEqual(wrongValue(/condition\.gt/));
  const endless = { data: [0], shape: [2 ** 50], stride: [0] };
  expect(() => first(endless, { crosses_above: 1 })).toThrow(outOfRange());
  expect(first(endless, { in: endless })).toBe(0);
});

test('a second array that is taken away meanwhile is named', async () => {
  const [data, other, third] = [0, 1, 2].map(() => new Uint8Array(2 ** 26));
  const scan = first_async(data, { gt: other });
  detach(other);
  await expect(scan).rejects.toEqual(wrongType(/condition\.gt .*detached/));
  const spoil = (_, index) => index === 9 && detach(third).length;
  expect(() => first(data, { any: [spoil, [third, { gt: 0 }]] })).toThrow(
    wrongType(/any\[1\]\[0\]/),
  );
});
