// .npy files as npyjs reads them, and complex numbers.
import Complex64Array from '@stdlib/array-complex64';
import Complex128Array from '@stdlib/array-complex128';
import fc from 'fast-check';
import { sort, T_ } from 'find-1st/helpers';
import { parse } from 'npyjs';
import { describe, expect, test } from 'vitest';
import { best } from '../support/backends.mjs';
import { outOfRange, wrongType } from '../support/errors.mjs';
import { arrayOf } from '../support/values.mjs';

const { argmax, find, first, first_nonzero } = best;

function npy(descr, data, shape, fortran = false, options = {}) {
  const fields = `{'descr': '${descr}', 'fortran_order': ${fortran ? 'True' : 'False'}, 'shape': (${shape},), }`;
  const header = Buffer.from(`\x93NUMPY\x01\x00\x76\x00${fields.padEnd(117)}\n`, 'latin1');
  return parse(Uint8Array.from([...header, ...new Uint8Array(data.buffer)]).buffer, options);
}

test.each([
  ...Object.entries({
    '|b1': Uint8Array,
    '|i1': Int8Array,
    '|u1': Uint8Array,
    '<i2': Int16Array,
    '<u2': Uint16Array,
    '<i4': Int32Array,
    '<u4': Uint32Array,
    '<i8': BigInt64Array,
    '<u8': BigUint64Array,
    '<f2': Uint16Array,
    '<f4': Float32Array,
    '<f8': Float64Array,
  }),
])('npyjs reads %s', (descr, Type) => {
  const data = arrayOf(Type, [0, 9, 0, 0]);
  expect(argmax(npy(descr, data, [4]))).toBe(1);
  expect(argmax(npy(descr, data, [2, 2], false, { convertFloat16: false }))).toEqual([0, 1]);
  expect(argmax(npy(descr, data, [2, 2], true))).toEqual([1, 0]);
  expect(argmax({ data, shape: [4], dtype: descr })).toBe(1);
});

test('fortranOrder holds in the helpers, and gives way to strides', () => {
  const view = { data: Int8Array.of(1, 2, 3, 4, 5, 6), shape: [2, 3], fortranOrder: true };
  expect(sort(view).data).toEqual(Int8Array.of(1, 3, 5, 2, 4, 6));
  expect(T_(view).stride).toEqual([2, 1]);
  expect(find({ ...view, stride: [3, 1] }, 2)).toEqual([0, 1]);
});

test.each(['f4', '>f8', 'i8', 'c8', 'b1'])('%s over a Float64Array is refused', (dtype) => {
  expect(() => argmax({ data: new Float64Array(2), shape: [1], dtype })).toThrow(
    wrongType(/declared/),
  );
});

describe('complex numbers', () => {
  const part = fc.constantFrom(0, 0, -0, 1, 2, 1 + 2 ** -20, NaN, Infinity);
  const complex = fc.record({ re: part, im: part });
  const FORMS = [
    (parts) => npy('<c16', Float64Array.from(parts), [parts.length / 2]),
    (parts) => npy('<c8', Float32Array.from(parts), [parts.length / 2]),
    (parts) => ({ data: parts, shape: [parts.length / 2], dtype: 'complex128' }),
    (parts) => new Complex128Array([9, 9, ...parts]).subarray(1),
    (parts) => ({ data: new Complex64Array(parts), shape: [parts.length / 2], dtype: 'complex64' }),
  ];
  const isNan = (z) => Number.isNaN(z.re) || Number.isNaN(z.im);
  const isBounded = (z) => Number.isFinite(z.re) && Number.isFinite(z.im);
  const equal = (a, b) => a.re === b.re && a.im === b.im;
  const isClose = (z, v, atol) =>
    isBounded(v)
      ? Math.hypot(z.re - v.re, z.im - v.im) <= atol + 1e-5 * Math.hypot(v.re, v.im)
      : equal(z, v) || (isNan(z) && isNan(v));

  test('agree with a loop', () => {
    const agrees = (values, form, v, atol) => {
      const array = form(values.flatMap(({ re, im }) => [re, im]));
      const real = { re: v.re, im: 0 };
      const answers = [
        [first(array, { eq: v }), (z) => equal(z, v)],
        [first(array, { ne: v }), (z) => !equal(z, v)],
        [first(array, { ne: v.re }), (z) => !equal(z, real)],
        [best.find_1st(array, v.re, '=='), (z) => equal(z, real)],
        [first(array, 'nan'), isNan],
        [first(array, 'valid'), (z) => !isNan(z)],
        [first(array, 'nonfinite'), (z) => !isBounded(z)],
        [first(array, (z) => z.im > z.re), (z) => z.im > z.re],
        [first_nonzero(array), (z) => z.re !== 0 || z.im !== 0],
        [find(array, v, { atol }), (z) => isClose(z, v, atol)],
        [find(array, v.re, { atol }), (z) => isClose(z, real, atol)],
        [
          find(
            Float64Array.from(values, (z) => z.re),
            v,
            { atol },
          ),
          (z) => isClose({ re: z.re, im: 0 }, v, atol),
        ],
        [
          first(
            values.map((z) => z.re),
            { eq: v },
          ),
          (z) => equal({ re: z.re, im: 0 }, v),
        ],
      ];
      expect(answers.map(([index]) => index)).toEqual(
        answers.map(([, test]) => values.findIndex(test)),
      );
    };
    fc.assert(
      fc.property(
        fc.array(complex, { minLength: 1 }),
        fc.constantFrom(...FORMS),
        complex,
        fc.constantFrom(0, 1.2),
        agrees,
      ),
    );
  });

  const matrix = {
    data: Float64Array.of(1, 1, 2, 2, 3, 3, 4, 4),
    shape: [2, 2],
    dtype: 'complex128',
  };
  const line = { ...matrix, shape: [4] };

  test('are counted in complex elements', () => {
    expect(find(matrix, { re: 3, im: 3 })).toEqual([1, 0]);
    expect(find(matrix, { re: 3, im: 3 }, { axis: 0 }).data).toEqual(Float64Array.of(1, -1));
    expect(() => find({ ...matrix, shape: [5] }, 1)).toThrow(outOfRange());
  });

  test.each([
    () => first(line, { gt: 1 }),
    () => first([1], { gt: { re: 0, im: 0 } }),
    () => first([1], { eq: { re: 1, im: 0 } }, { sorted: true }),
    () => find(line, 1, { sorted: true }),
    () => argmax(line),
    () => best.nearest(line, 1),
    () => best.nearest([1], { re: 1, im: 1 }),
    () => best.search(line, [1]),
    () => sort(line),
  ])('have no order: %s', (call) => expect(call).toThrow(wrongType()));
});

test.each([
  ['<d', Float64Array],
  ['>f', Float32Array],
  ['<q', BigInt64Array],
  ['>Q', BigUint64Array],
  ['<b', Int8Array],
  ['<H', Uint16Array],
])("h5wasm's dtype %s fits its own data, and no other", (dtype, Type) => {
  expect(best.first({ data: new Type(2), shape: [2], dtype }, { eq: 0 })).toBe(0);
  expect(() => best.first({ data: new Int32Array(2), shape: [2], dtype }, { eq: 0 })).toThrow(
    wrongType(/declared type/),
  );
});

test('what cannot take complex numbers says why, and what can', () => {
  const z = { re: 1, im: 2 };
  const view = { data: Float64Array.of(1, 2), shape: [1], dtype: 'complex128' };
  for (const call of [() => best.first([z], { eq: z }), () => best.first([1], { in: [z] })]) {
    expect(call).toThrow(wrongType(/the one value that.*'complex128'/));
  }
  expect(() => best.first(view, { in: [z] })).toThrow(
    wrongType(/no complex numbers: use `any` of `eq`/),
  );
  expect(() => best.search(view, [z])).toThrow(wrongType(/no complex numbers: call `first`/));
  expect(best.first(view, { any: [{ eq: z }] })).toBe(0);
});
