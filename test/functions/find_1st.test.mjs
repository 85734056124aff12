import vm from 'node:vm';

import { describe, expect, test } from 'vitest';

import { backends, best } from '../support/backends.mjs';
import { detach, outOfRange, wrongType, wrongValue } from '../support/errors.mjs';
import { find1st } from '../support/oracle.mjs';

test("the constants have py_find_1st's values", () => {
  const data = Int32Array.of(5, 9, 1, 5);
  const table = {
    cmp_smaller: [-2, '<'],
    cmp_smaller_eq: [-1, '<='],
    cmp_equal: [0, '=='],
    cmp_larger_eq: [1, '>='],
    cmp_larger: [2, '>'],
    cmp_not_equal: [3, '!='],
  };
  for (const [name, [value, op]] of Object.entries(table)) {
    expect(best[name]).toBe(value);
    for (const limit of [0, 1, 5, 6, 9]) {
      expect(best.find_1st(data, limit, value)).toBe(find1st(data, limit, op));
    }
  }
});

const huge = new Uint8Array(2 ** 31 + 8);
huge[2 ** 31 + 7] = 1;

describe.each(backends)('on %s', (name, { find_1st, strided, backend }) => {
  test('backend() names it', () => expect(backend()).toBe(name));

  test.each([
    [Int32Array.of(2, 3), 2.5, '>=', 1],
    [Int32Array.of(2, 3), 2.5, '==', -1],
    [Uint8Array.of(44), -1, '>', 0],
    [Uint8Array.of(44), 300, '==', -1],
    [Uint8Array.of(44), NaN, '!=', 0],
    [Int32Array.of(7), 1e10, '<', 0],
    [BigInt64Array.of(2n ** 53n, 2n ** 53n + 1n), 2n ** 53n + 1n, '==', 1],
    [Float32Array.of(0.1), 0.1, '==', -1],
    [Float32Array.of(0.1), Math.fround(0.1), '==', 0],
    [Uint8Array.of(0, 0, 1), true, 0, 2],
    [Buffer.from('abc'), 99, '==', 2],
    [new Float64Array(0), 0, '!=', -1],
    [strided(Int32Array.of(5, 0, 1, 0, 7), { stride: -2 }), 3, '<', 1],
  ])('worked case %#', (array, limit, op, expected) => {
    expect(find_1st(array, limit, op)).toBe(expected);
  });

  test('a range is clamped to the subarray', () => {
    expect(find_1st(Uint8Array.of(9, 0, 0, 9).subarray(1, 3), 9, '==', { end: -7 })).toBe(-1);
    expect(find_1st(Uint8Array.of(9), 9, '==', { start: -0 })).toBe(0);
  });

  test('reads shared, resizable, WebAssembly and foreign memory', () => {
    const resizable = new ArrayBuffer(8, { maxByteLength: 4096 });
    const arrays = [
      new Int32Array(new SharedArrayBuffer(2048), 12),
      new Int32Array(resizable),
      new Int32Array(new WebAssembly.Memory({ initial: 1 }).buffer, 4),
      vm.runInNewContext('new Int32Array(500)'),
    ];
    resizable.resize(4096);
    for (const array of arrays) {
      array[400] = 1;
      expect(find_1st(array, 0, '>')).toBe(400);
    }
  });

  test('is not misled by a subclass', () => {
    class Liar extends Uint8Array {
      get length() {
        return 1e9;
      }
      get [Symbol.toStringTag]() {
        return 'Float64Array';
      }
    }
    expect(find_1st(new Liar(100), 0, '!=')).toBe(-1);
  });

  test('reads an axis of stride 0 once', () => {
    const view = strided(Int8Array.of(1, 2), { offset: 1, stride: 0, length: 2 ** 50 });
    expect(find_1st(view, 2, '!=')).toBe(-1);
    expect(find_1st(view, 2, '==', { start: 7 })).toBe(7);
    expect(find_1st(view, 2, '==', { reverse: true })).toBe(2 ** 50 - 1);
  });

  test('returns an index past 2^31', () => {
    // The JavaScript loop would take seconds over all of it.
    const options = name === 'js' ? { start: 2 ** 31 - 1000 } : undefined;
    expect(find_1st(huge, 0, '>', options)).toBe(2147483655);
    expect(find_1st(huge, 0, '>', { sorted: true })).toBe(2147483655);
    expect(find_1st(huge, 0, '>', { reverse: true })).toBe(2147483655);
  });
});

describe('bad input', () => {
  const { find_1st } = best;
  const data = new Float64Array(100);

  test.each([
    [new ArrayBuffer(8), /ArrayBuffer: wrap it/],
    [new DataView(new ArrayBuffer(8)), /DataView: pass/],
    ['123', /Buffer\.from/],
    [new Set([1]), /Set: pass/],
    [null, /is null/],
    [undefined, /is undefined/],
    [{ length: 1, 0: 1 }, /an object/],
    [new Proxy(data, {}), /array must be/],
    [detach(new Uint8Array(8)), /detached/],
    [{ data: 'abc', shape: [3] }, /array\.data/],
    [{ data, shape: 3 }, /array\.shape/],
    [{ data, shape: [50], dtype: 'complex128' }, /complex numbers/],
    [{ data: [1, 2], shape: [1], dtype: 'complex64' }, /complex numbers/],
    [{ data: new Uint8Array(2), dims: [2], type: 'int4' }, /int4/],
  ])('refuses the wrong kind of array %#', (array, message) => {
    expect(() => find_1st(array, 0, '<')).toThrow(wrongType(message));
  });

  test.each([[undefined], [null], ['5'], [new Date(0)], [{}], [Symbol('x')], [new Map()]])(
    'refuses limit %s',
    (limit) => {
      expect(() => find_1st(data, limit, '<')).toThrow(wrongType(/limit must be a number/));
    },
  );

  test.each([4, -3, 0.5, NaN, '=', '2', 2n, undefined])('refuses op %s', (op) => {
    expect(() => find_1st(data, 0, op)).toThrow(wrongValue(/op must be/));
  });

  test.each([
    [5, wrongType(/options must be an object/)],
    [null, wrongType(/options must be an object/)],
    [{ begin: 1 }, wrongValue(/options\.begin .* use start, end/)],
    [{ missing: null }, wrongValue(/options\.missing/)],
    [{ start: '1' }, wrongType(/options\.start/)],
    [{ start: 1.5 }, outOfRange(/options\.start .* 1\.5/)],
    [{ end: NaN }, outOfRange(/options\.end/)],
    [{ reverse: 1 }, wrongType(/options\.reverse/)],
    [{ sorted: 'yes' }, wrongType(/options\.sorted/)],
  ])('refuses options %j', (options, error) => {
    expect(() => find_1st(data, 0, '<', options)).toThrow(error);
  });

  test.each([
    [{ shape: [101] }, outOfRange(/reaches index 100/)],
    [{ shape: [2], stride: [-1] }, outOfRange(/reaches index -1/)],
    [{ shape: [3], stride: [2 ** 52] }, outOfRange()],
    [{ shape: [-1] }, outOfRange(/shape\[0\]/)],
    [{ shape: [2], stride: [0.5] }, outOfRange(/stride\[0\]/)],
    [{ shape: [2], offset: 0.5 }, outOfRange(/offset/)],
    [{ shape: new Array(33).fill(1) }, outOfRange(/32/)],
    [{ shape: [2], stride: [1, 1] }, wrongValue(/stride/)],
    [{ shape: [10, 10] }, wrongValue(/first\(\)/)],
  ])('refuses the view %j', (view, error) => {
    expect(() => find_1st({ data, ...view }, 0, '<')).toThrow(error);
  });

  test('refuses an array that its buffer has shrunk under', () => {
    const buffer = new ArrayBuffer(100, { maxByteLength: 100 });
    const array = new Uint8Array(buffer, 0, 100);
    buffer.resize(10);
    expect(() => find_1st(array, 0, '==')).toThrow(outOfRange(/shrunk/));
  });

  test('notices a buffer that a getter detaches', () => {
    const array = new Uint8Array(100);
    const options = {
      get start() {
        if (array.length > 0) detach(array);
        return 1;
      },
    };
    expect(() => find_1st(array, 0, '==', options)).toThrow(wrongType(/detached/));
  });
});
