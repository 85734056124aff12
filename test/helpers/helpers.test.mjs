import fc from 'fast-check';
import { concat, irange, sort, T_ } from 'find-1st/helpers';
import ndarray from 'ndarray';
import { describe, expect, test } from 'vitest';
import { nest, number, plainGrid, typedGrid, typedLine } from '../support/arbitraries.mjs';
import { outOfRange, wrongType, wrongValue } from '../support/errors.mjs';
import { node } from '../support/node.mjs';
import { ascending, coordinatesOf, product } from '../support/oracle.mjs';

const input = fc
  .oneof(typedGrid, typedLine(), plainGrid(number))
  .filter(({ shape, values }) => shape.length > 0 && values.length > 0);

/** Any result as nested arrays. */
function toNested(result) {
  if (!result.shape) return [...result];
  const { data, shape, stride, offset } = result;
  const view = ndarray(data, shape, stride, offset);
  return nest(
    Array.from({ length: product(shape) }, (_, i) => view.get(...coordinatesOf(i, shape))),
    shape,
  );
}

const onLevel = (depth, change, ...arrays) =>
  depth === 0
    ? change(...arrays)
    : arrays[0].map((_, i) => onLevel(depth - 1, change, ...arrays.map((array) => array[i])));

test('the main entry does not load the helpers, nor they the binary', async () => {
  const loaded = (name) =>
    node(`require('${name}'); console.log(Object.keys(require.cache).join())`);
  expect((await loaded('find-1st')).stdout).not.toContain('helpers');
  expect((await loaded('find-1st/helpers')).stdout).not.toMatch(/node-gyp-build|index\.js/);
});

describe('T_', () => {
  test('agrees with a naive transpose', () => {
    fc.assert(
      fc.property(input, ({ array, values, shape }) => {
        const transpose = (rows) => rows[0].map((_, i) => rows.map((row) => row[i]));
        const isColumn = shape.length === 2 && shape[1] === 1;
        const answer =
          shape.length === 1
            ? values.map((x) => [x])
            : isColumn
              ? values
              : onLevel(shape.length - 2, transpose, nest(values, shape));
        const result = T_(array);
        expect(toNested(result)).toEqual(answer);
        expect(result.data).toBe(Array.isArray(array) ? undefined : (array.data ?? array));
      }),
    );
  });
});

describe('sort', () => {
  test('agrees with a naive sort', () => {
    const keys = fc.array(fc.tuple(fc.nat(200), fc.boolean()), { maxLength: 2 });
    const directed = (a, b, up) =>
      up || Number.isNaN(a) || Number.isNaN(b) ? ascending(a, b) : ascending(b, a);
    // Equal values, such as the two zeros, may come in either order.
    const spelled = (nested) => nested.flat(3).map((x) => (Number.isInteger(x) ? BigInt(x) : x));
    fc.assert(
      fc.property(input, keys, fc.boolean(), ({ array, values, shape }, columns, up) => {
        const by =
          shape.length === 1 ? [] : columns.map(([column, flag]) => [column % shape.at(-1), flag]);
        const options = by.length
          ? { by: by.map(([column]) => column), ascending: by.map(([, flag]) => flag) }
          : { ascending: up };
        const compare = (a, b) =>
          [...by, ...a.map((_, i) => [i, by.length > 0 || up])]
            .map(([i, flag]) => directed(a[i], b[i], flag))
            .find(Boolean) ?? 0;
        const matrices = shape.length === 1 ? [...shape, 1] : shape;
        const answer = onLevel(
          matrices.length - 2,
          (rows) => rows.toSorted(compare),
          nest(values, matrices),
        );
        expect(spelled(toNested(sort(array, options)))).toEqual(spelled(answer));
        expect(toNested(array)).toEqual(nest(values, shape));
      }),
    );
  });

  test.each([
    [
      BigUint64Array.of(0n, 2n ** 64n - 1n, 1n),
      { ascending: false },
      BigUint64Array.of(2n ** 64n - 1n, 1n, 0n),
    ],
    [[10, null, NaN, 9], { ascending: false }, [10, 9, NaN, null]],
    [['b', 'a'], undefined, ['a', 'b']],
    [
      [
        [1, 0],
        [2, 0],
        [0, 1],
      ],
      { by: -1, ascending: false },
      [
        [0, 1],
        [2, 0],
        [1, 0],
      ],
    ],
    [
      [
        [2, 0],
        [1, 0],
        [0, 1],
      ],
      { by: [1], ascending: [false] },
      [
        [0, 1],
        [1, 0],
        [2, 0],
      ],
    ],
    [[[], []], undefined, [[], []]],
  ])('worked case %#', (array, options, answer) => {
    expect(sort(array, options)).toEqual(answer);
  });
});

test('concat agrees with a naive join', () => {
  fc.assert(
    fc.property(input, fc.nat(), ({ array, values, shape }, seed) => {
      const axis = seed % shape.length;
      const parts = [array, sort(array), array];
      const answer = onLevel(
        axis,
        (...rows) => rows.flat(),
        nest(values, shape),
        toNested(parts[1]),
        nest(values, shape),
      );
      const result = concat(parts, { axis: axis - (seed % 2) * shape.length });
      expect(toNested(result)).toEqual(answer);
      expect((result.data ?? result).constructor).toBe((array.data ?? array).constructor);
    }),
  );
});

describe('irange', () => {
  test.each([
    [[1, 3], Float64Array.of(1, 2, 3)],
    [[5, 5], Float64Array.of(5)],
    [[0, 0.3, 0.1], Float64Array.of(0, 0.1, 0.2, 0.3)],
    [[0, 1, 0.4999999], Float64Array.of(0, 0.5, 1)],
    [[-1e308, 1e308, 1e308], Float64Array.of(-1e308, 0, 1e308)],
    [[255, 0, -255, { dtype: 'uint8' }], Uint8Array.of(255, 0)],
    [
      [2n ** 62n, 2n ** 62n + 1n, 1, { dtype: 'int64' }],
      BigInt64Array.of(2n ** 62n, 2n ** 62n + 1n),
    ],
  ])('worked case %#', (args, answer) => {
    expect(irange(...args)).toEqual(answer);
  });

  test('has the right length, and ends on stop', () => {
    const decimal = fc.integer({ min: -9999, max: 9999 });
    fc.assert(
      fc.property(decimal, decimal.filter(Boolean), fc.nat(50), (start, step, steps) => {
        const values = irange(start / 100, (start + step * steps) / 100, step / 100);
        expect([values.length, values.at(-1)]).toEqual([steps + 1, (start + step * steps) / 100]);
        for (const [i, value] of values.entries()) {
          expect(value).toBeCloseTo((start + step * i) / 100, 9);
        }
      }),
    );
  });
});

const vast = Array.from({ length: 30 }).reduce((inner) => [inner, inner], [1]);

test.each([
  [() => irange(0, 1, 0.3), outOfRange(/whole number/)],
  [() => irange(1, 0), outOfRange(/whole number/)],
  [() => irange(0, 1, 0), outOfRange(/step/)],
  [() => irange(0, NaN), outOfRange(/stop/)],
  [() => irange(0, '3'), wrongType(/stop/)],
  [() => irange(0, 1e15), outOfRange(/too large/)],
  [() => irange(0, 1, 1, { tol: -1 }), outOfRange(/tol/)],
  [() => irange(0, 1, 1, { dtype: 'real' }), wrongValue(/dtype/)],
  [() => irange(0, 256, 1, { dtype: 'uint8' }), outOfRange(/stop/)],
  [() => irange(0, 1, 0.5, { dtype: 'int32' }), outOfRange(/integers/)],
  [() => sort([1, 'a']), wrongType(/element/)],
  [() => sort([1], { by: 0 }), wrongValue(/by/)],
  [() => sort([[1]], { by: 1 }), outOfRange(/by/)],
  [() => sort([[1]], { by: 0, ascending: [true, true] }), wrongValue(/ascending/)],
  [() => sort({ data: Int8Array.of(1), shape: [2 ** 50], stride: [0] }), outOfRange(/too large/)],
  [() => T_([[1], [2, 3]]), wrongValue(/ragged/)],
  [() => T_(vast), outOfRange(/too large/)],
  [() => T_('ab'), wrongType(/array/)],
  [() => concat([]), wrongValue(/at least one/)],
  [() => concat([Int8Array.of(1), Int16Array.of(1)]), wrongType(/int8/)],
  [() => concat([[1], ['a']]), wrongType(/element/)],
  [() => concat([[[1]], [[1, 2]]]), wrongValue(/shape/)],
  [() => concat([[1]], { axis: 1 }), outOfRange(/axis/)],
])('refuses %s', (call, error) => {
  expect(call).toThrow(error);
});

test.each([
  [[0, 10, 3], {}, Float64Array.of(0, 3, 6, 9)],
  [[10, 0, -4], { dtype: 'int8' }, Int8Array.of(10, 6, 2)],
  [[0, 0.3, 0.1], {}, Float64Array.of(0, 0.1, 0.2, 0.3)],
  [[0, 1.2, 0.5], {}, Float64Array.of(0, 0.5, 1)],
  [[0, 0.5, 1], {}, Float64Array.of(0)],
  [[1, 0, 1], {}, Float64Array.of()],
  [[0, -0.5, 1], { dtype: 'int8' }, Int8Array.of()],
  [[0, 299.5, 100], { dtype: 'uint8' }, Uint8Array.of(0, 100, 200)],
  [[0n, 2n ** 62n - 1n, 2n ** 61n], { dtype: 'int64' }, BigInt64Array.of(0n, 2n ** 61n)],
])('irange with raises: false stops at the last step that fits, %#', (args, options, answer) => {
  expect(irange(...args, { ...options, raises: false })).toEqual(answer);
});

test('sort takes columns of different kinds, each of one', () => {
  const [b, a, c] = [
    ['b', 1, new Date(5)],
    ['a', 2, new Date(9)],
    [null, 2n, new Date(0)],
  ];
  expect([0, 1, 2].map((by) => sort([b, c, a], { by }))).toEqual([
    [a, b, c],
    [b, a, c],
    [c, b, a],
  ]);
  expect(() =>
    sort([
      ['a', 1],
      ['b', 'x'],
    ]),
  ).toThrow(wrongType(/column 1/));
});
