// What the oracle does not cover: worked cases, laziness, options and errors.
import vm from 'node:vm';
import { describe, expect, test } from 'vitest';
import { backends, best } from '../support/backends.mjs';
import { detach, notFound, outOfRange, wrongType, wrongValue } from '../support/errors.mjs';
import { rowMajorView } from '../support/oracle.mjs';

const indices = (...values) => Float64Array.from(values);
const ids = [999980, 999990, 1e6];

describe.each(backends)('on %s', (_, lib) => {
  test.each([
    ['first_nonzero', [Float64Array.of(0, -0)], -1],
    ['first_nonzero', [[0, 0n, false, '', null, NaN]], 5],
    ['first', [[null, null], 'valid'], -1],
    ['first', [[10n ** 400n, Infinity], 'nonfinite'], 1],
    [
      'first',
      [
        [
          [1, 5],
          [2, 7],
          [9, 10],
        ],
        { gt: 4 },
        { axis: 1 },
      ],
      rowMajorView(indices(1, 1, 0), [3]),
    ],
    ['first', [{ data: Int8Array.of(0, 7), shape: [], strides: [0], offset: 1 }, { eq: 7 }], []],
    [
      'first',
      [{ data: Float32Array.of(0, 0, 1, 0), dims: [2, 2], type: 'float32' }, { eq: 1 }],
      [1, 0],
    ],
    ['first', [{ data: ['a', 'b'], dims: [1, 2], type: 'string' }, { eq: 'b' }], [0, 1]],
    ['first', [[{ id: 1 }, { id: 2 }], (row) => row.id === 2], 1],
    [
      'find',
      [
        [
          [3, 8, 4],
          [5, 2, 7],
        ],
        7,
      ],
      [1, 2],
    ],
    ['find', [Float64Array.from(ids), 1e6], 1],
    ['find', [Float64Array.from(ids), 1e6, { rtol: 1e-9 }], 2],
    ['find', [ids, 1e6], 2],
    ['find', [ids, 1e6, { atol: 0 }], 2],
    [
      'find',
      [BigInt64Array.of(2n ** 62n, 2n ** 62n + 2n), 2n ** 62n + 3n, { rtol: 0, atol: 1 }],
      1,
    ],
    ['find', [['a', 'b'], 'b'], 1],
    ['find', [[new Date(1e12), new Date(1e12 + 9)], new Date(1e12 + 9)], 1],
    ['find', [[new Date(1e12), new Date(1e12 + 9)], new Date(1e12 + 7), { atol: 2 }], 1],
    ['first_above', [[5, 6, 7], 9], -1],
    ['first_above', [vm.runInNewContext('[new Date(1), new Date(5)]'), new Date(2)], 1],
    ['nanargmin', [[NaN, null, 8, 6]], 3],
    ['argmin', [[Infinity, Infinity]], 0],
    [
      'search',
      [
        [8, 3, 8],
        [3, 8, 4, 3],
      ],
      indices(1, 0, -1, 1),
    ],
    [
      'search',
      [
        [8, 3],
        [
          [3, 8],
          [4, 3],
        ],
      ],
      rowMajorView(indices(1, 0, -1, 1), [2, 2]),
    ],
    ['nearest', [Uint32Array.of(10, 20), 11], 0],
    ['nearest', [Uint32Array.of(10, 20), 900, { atol: 5 }], -1],
    ['nearest', [BigUint64Array.of(0n, 1n), 2n ** 64n], 1],
  ])('%s, worked case %#', (name, args, answer) => {
    expect(lib[name](...args)).toEqual(answer);
  });

  test('a broadcast axis is read once, however long', () => {
    const view = { data: Int8Array.of(0, 0, 0, 1), shape: [2, 2 ** 40, 2], stride: [2, 0, 1] };
    expect(lib.first_nonzero(view)).toEqual([1, 0, 1]);
    expect(lib.argmax(view, { reverse: true })).toEqual([1, 2 ** 40 - 1, 1]);
    expect(lib.first_n(view, { eq: 1 }, 2)).toEqual(indices(2 ** 41 + 1, 2 ** 41 + 3));
    expect(lib.first_nonzero(view, { axis: 1 }).data).toEqual(indices(-1, -1, -1, 0));
    expect(() => lib.first_n(view, { eq: 1 }, Infinity)).toThrow(outOfRange(/too large/));
    expect(() => lib.first_n(view, { eq: 1 }, Infinity, { axis: 1 })).toThrow(
      outOfRange(/too large/),
    );
    expect(() => lib.first_nonzero(view, { axis: 0 })).toThrow(outOfRange(/too large/));
  });

  test('a predicate that takes the buffer away gets an error, not -1', () => {
    const data = new Int8Array(10);
    expect(() => lib.first(data, () => !detach(data))).toThrow(wrongType(/detached/));
  });
});

const { first, first_n, find, nearest, search, argmin, find_1st } = best;

/** A plain array of this length, and how many of its elements have been read. */
function counted(length, at) {
  const reads = { count: 0 };
  const get = (target, key) => {
    if (key === 'length') return length;
    if (typeof key === 'symbol' || !/^\d/.test(key)) return target[key];
    reads.count++;
    return at(Number(key));
  };
  return [new Proxy([], { get }), reads];
}

test('a plain array is read no further than the match', () => {
  const [array, reads] = counted(2 ** 31, (i) => i);
  expect([find_1st(array, 2, '>'), find(array, 3), ...search(array, [3])]).toEqual([3, 3, 3]);
  expect(reads.count).toBeLessThan(30);
  const [rows, rowReads] = counted(2 ** 31, (i) => [i, i]);
  expect(first(rows, { eq: 2 })).toEqual([2, 0]);
  expect(rowReads.count).toBeLessThan(100);
});

test('sorted: true reads a logarithmic number of elements', () => {
  const [array, reads] = counted(2 ** 32 - 1, (i) => i * 2);
  const sorted = true;
  expect(first(array, { gt: 6e9, lt: 7e9 }, { sorted, reverse: true })).toBe(3.5e9 - 1);
  expect(nearest(array, 6e9 + 0.5, { sorted })).toBe(3e9);
  expect(search(array, [6e9, 7], { sorted })).toEqual(indices(3e9, -1));
  expect(reads.count).toBeLessThan(400);
});

test('a predicate is called in order, not for nulls, and not past the last match needed', () => {
  const calls = [];
  const isOdd = (value, index) => calls.push(index) && value % 2 === 1;
  expect(
    first_n(
      [
        [1, null],
        [2, 3],
        [5, 7],
      ],
      isOdd,
      2,
    ),
  ).toEqual(indices(0, 3));
  expect(calls).toEqual([0, 2, 3]);
});

test("a predicate's exception passes through", () => {
  const thrown = new Error('mine');
  const fail = () => {
    throw thrown;
  };
  expect(() => first(Int8Array.of(1), fail)).toThrow(expect.toSatisfy((error) => error === thrown));
});

describe.each([
  ['first', [{ eq: 9 }]],
  ['first_above', [9]],
  ['first_below', [-9]],
  ['first_nonzero', []],
  ['find', [9]],
  ['nanargmin', [], NaN],
  ['nearest', [9], NaN],
])('%s with no match', (name, args, filler = 0) => {
  const call = (options) => best[name](Float64Array.of(filler), ...args, options);
  test('gives `missing`', () => expect(call({ missing: null })).toBe(null));
  test('throws under `raises`', () => expect(() => call({ raises: true })).toThrow(notFound()));
});

test('`raises` covers index arrays', () => {
  const raises = true;
  expect(search([1, 2], [2], { raises })).toEqual(indices(1));
  expect(() => search([1, 2], [2, 3], { raises })).toThrow(notFound());
  expect(() => first([[1], [2]], { eq: 1 }, { axis: 1, raises })).toThrow(notFound());
  expect(() => first_n([1], { eq: 2 }, 3, { raises })).toThrow(notFound());
});

test("options may be a class's getters", () => {
  class Options {
    start = 0;
    get reverse() {
      return true;
    }
  }
  expect(find_1st(Int8Array.of(1, 1), 1, '==', new Options())).toBe(1);
});

const cyclic = [];
cyclic.push(cyclic);
const deep = Array.from({ length: 32 }).reduce((inner) => [inner], [1]);
const windows = (shape) => ({ data: new Int8Array(2 ** 20), shape, stride: shape.map(() => 1) });
const sharedRows = Array.from({ length: 5 }).reduce((row) => new Array(1000).fill(row), 0);
const matrix = [
  [1, 2],
  [3, 4],
];

test('overlapping windows are searched up to their limit', () => {
  expect(first(windows([2 ** 18, 2 ** 18]), { eq: 0 })).toEqual([0, 0]);
});

test.each([
  [() => first([[1, 2], [3]], { eq: 1 }), wrongValue(/array\[1\] .* length 2.* ragged/)],
  [() => first([[1], 2], { eq: 1 }), wrongValue(/array\[1\] .* ragged/)],
  [() => first([1, [2]], { eq: 9 }), wrongValue(/array\[1\] .* ragged/)],
  [() => first([1, [2]], () => false), wrongValue(/ragged/)],
  [() => first([...new Array(99).fill([1]), []], { eq: 9 }), wrongValue(/array\[99\]/)],
  [() => first(cyclic, 'nan'), wrongValue(/itself/)],
  [() => first(deep, 'nan'), outOfRange(/32/)],
  [() => first(sharedRows, { eq: 0 }), outOfRange(/2\^36/)],
  [() => first(windows([2 ** 18, 2 ** 18 + 1]), { eq: 0 }), outOfRange(/2\^36/)],
  [() => search([0], windows([1e4, 1e4, 1e4])), outOfRange(/needles .* 2\^36/)],
  [() => first([1, '12'], { gt: 5 }), wrongType(/array\[1\] must be a number.*'12'/)],
  [() => first([[1], [{}]], 'nan'), wrongType(/array\[1\]\[0\]/)],
  [() => first([new Date(0)], { gt: 5 }), wrongType(/array\[0\]/)],
  [() => first([Int8Array.of(1)], { gt: 'a' }), wrongType(/array\[0\]/)],
  [() => argmin([1, 'a']), wrongType(/array\[1\]/)],
  [() => search([1], [1, 'a']), wrongType(/needles\[1\]/)],
  [() => search(Int8Array.of(1), ['a']), wrongType(/needle/)],
  [() => search([1], 1), wrongType(/needles must be/)],
  [() => search(matrix, [1]), wrongValue(/1 dimension/)],
  [() => first([1], 'odd'), wrongValue(/condition must be/)],
  [() => first([1], 5), wrongValue(/condition must be/)],
  [() => first([1], {}), wrongValue(/condition must be/)],
  [() => first([1], { gt: 1, gte: 1 }), wrongValue(/gt, gte/)],
  [() => first([1], { eq: 1, lt: 2 }), wrongValue(/eq, lt/)],
  [() => first([1], { outside: [1] }), wrongValue(/outside/)],
  [() => first([1], { gt: undefined }), wrongType(/condition\.gt/)],
  [() => first([1], { gt: 1, lt: 'z' }), wrongType(/one kind/)],
  [() => first([1], 'nan', { sorted: true }), wrongValue(/sorted/)],
  [() => first(matrix, { eq: 1 }, { sorted: true }), wrongValue(/sorted/)],
  [() => nearest(matrix, 1, { sorted: true }), wrongValue(/sorted/)],
  [() => argmin([1], { sorted: true }), wrongValue(/sorted/)],
  [() => nearest([1], 1, { axis: 0 }), wrongValue(/axis/)],
  [() => first(matrix, 'nan', { start: 1 }), wrongValue(/start/)],
  [() => first(matrix, 'nan', { axis: 2 }), outOfRange(/axis must be from -2 to 1/)],
  [() => first(matrix, 'nan', { axis: 0.5 }), outOfRange(/axis/)],
  [() => first(matrix, 'nan', { axis: 0, missing: null }), wrongType(/missing/)],
  [() => find([1], 1, { rtol: -1 }), outOfRange(/rtol/)],
  [() => find([1], 1, { atol: NaN }), outOfRange(/atol/)],
  [() => find(['a'], 'a', { atol: 1 }), wrongValue(/string/)],
  [() => nearest([1], 1, { atol: -1 }), outOfRange(/atol/)],
  [() => nearest(['a'], 'a'), wrongType(/value/)],
  [() => first_n([1], 'nan', -1), outOfRange(/n must/)],
  [() => first_n([1], 'nan'), wrongType(/n must/)],
  [() => first_n(matrix, 'nan', 2 ** 40, { axis: 0 }), outOfRange(/too large/)],
])('refuses %s', (call, error) => {
  expect(call).toThrow(error);
});

describe.each(backends)('on %s', (_, lib) => {
  test('a sorted `search` lets each NaN among many needles find the first NaN', () => {
    const needles = Float64Array.from({ length: 100 }, (_, i) => (i % 3 ? 2 : NaN));
    const found = lib.search(Float64Array.of(1, 2, NaN, NaN), needles, { sorted: true });
    expect(found).toEqual(needles.map((x) => (x === 2 ? 1 : 2)));
  });

  test('a limit that follows Dates may add a fraction of a millisecond', () => {
    const dates = [0, 1, 3].map((ms) => new Date(ms));
    expect(lib.first(dates, { gt: lib.previous({ plus: 1.5 }) })).toBe(2);
  });

  test('a sequence of half floats is found in half floats', () => {
    const halves = {
      data: Uint16Array.from({ length: 99 }, (_, i) => [0x0001, 0xbe00, 0x7c00][i - 70] ?? 0),
      shape: [99],
      dtype: 'float16',
    };
    expect(lib.first(halves, { sequence: [2 ** -24, -1.5, Infinity] })).toBe(70);
  });
});

test('a condition with over 2^20 parts is refused', () => {
  expect(() => best.first([1], { any: Array(2 ** 20 + 1).fill('nan') })).toThrow(
    outOfRange(/2\^20|parts/),
  );
});
