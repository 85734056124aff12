// The bytes are laid out here as the Arrow format says, and the oracle reads decimal text.
import * as flechette from '@uwdata/flechette';
import * as arrow from 'apache-arrow';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { operator } from '../../support/arbitraries.mjs';
import { backends, best } from '../../support/backends.mjs';
import { wrongType } from '../../support/errors.mjs';
import {
  expected,
  extreme,
  find1st,
  matching,
  nearestTo,
  sameValue,
} from '../../support/oracle.mjs';

function chunkOf(unscaled, scale, bits) {
  const words = (x) =>
    Array.from({ length: bits / 32 }, (_, i) =>
      Number(BigInt.asUintN(32, (x ?? 0n) >> BigInt(32 * i))),
    );
  return arrow.makeData({
    type: new arrow.Decimal(scale, 9, bits),
    length: unscaled.length,
    data: Uint32Array.from(unscaled.flatMap(words)),
    nullBitmap: arrow.util.packBools(unscaled.map((x) => x !== null)),
  });
}
const columnOf = (...args) => new arrow.Vector([chunkOf(...args)]);

const cases = fc.constantFrom(32, 64, 128, 256).chain((bits) => {
  const top = 2n ** BigInt(bits - 1);
  const item = fc.oneof(
    fc.bigInt(-300n, 300n),
    fc.bigInt(-top, top - 1n),
    fc.constantFrom(-top, top - 1n, top - 2n, 100n, BigInt.asIntN(bits, 2n ** 53n + 1n)),
  );
  return fc.record({
    bits: fc.constant(bits),
    scale: fc.constantFrom(0, 2, 2, 9, 30, -3),
    unscaled: fc.array(fc.option(item), { minLength: 2, maxLength: 30, size: 'max' }),
    pivot: item,
    op: operator,
    reverse: fc.boolean(),
    viaFlechette: fc.boolean(),
  });
});

test('a number meets the nearest double, a bigint the value itself, and argmin is exact', () => {
  const agrees = ({ bits, scale, unscaled, pivot, op, reverse, viaFlechette }) => {
    let column = new arrow.Vector(
      [unscaled.slice(0, 1), unscaled.slice(1)].map((part) => chunkOf(part, scale, bits)),
    );
    // flechette cannot read a negative scale.
    if (viaFlechette && scale >= 0)
      column = flechette
        .tableFromIPC(arrow.tableToIPC(new arrow.Table({ a: column })))
        .getChild('a');
    const toNumber = (x) => (x === null ? x : Number(`${x}e${-scale}`));
    const numbers = { values: unscaled.map(toNumber), shape: [unscaled.length] };
    const [up, down] = [scale, -scale].map((power) => 10n ** BigInt(Math.max(power, 0)));
    const exact = { ...numbers, values: unscaled.map((x) => (x === null ? x : x * down)) };
    const options = { reverse };
    for (const [, lib] of backends) {
      for (const x of [pivot, unscaled[1] ?? 0n]) {
        const [number, whole] = [toNumber(x), (x * down) / up];
        expect([
          lib.find_1st(column, number, op, options),
          lib.find_1st(column, whole, op, options),
          lib.nearest(column, number, options),
          lib.nearest(column, whole, options),
          lib.first(column, (value) => value === number, options),
          lib.search(column, Array(13).fill(whole).with(0, number), options).slice(0, 2),
        ]).toEqual([
          find1st(numbers.values, number, op, options),
          find1st(exact.values, whole * up, op, options),
          expected(numbers, nearestTo(number), options),
          expected(exact, nearestTo(whole * up), options),
          expected(numbers, matching(sameValue(number)), options),
          Float64Array.of(
            find1st(numbers.values, number, '==', options),
            find1st(exact.values, whole * up, '==', options),
          ),
        ]);
      }
      expect(lib.argmax(column, options)).toBe(expected(exact, extreme('>', true), options));
    }
  };
  fc.assert(fc.property(cases, agrees), { numRuns: 150 });
});

test('prices, and integer sums', () => {
  const prices = columnOf([10n, 150n, 2025n], 2, 128);
  for (const sorted of [false, true]) {
    expect(
      [{ eq: 0.1 }, { gt: 10 }, { gt: 1n }].map((c) => best.first(prices, c, { sorted })),
    ).toEqual([0, 2, 1]);
  }
  expect([
    best.find(prices, 20.2501),
    best.find(prices, 20n),
    best.find(prices, 20n, { atol: 0.25 }),
  ]).toEqual([2, -1, 2]);
  expect(best.find(columnOf([999_999n, 1_000_000n], 0, 128), 1e6)).toBe(1);
  expect(() => best.first(prices, { gt: new Date(0) })).toThrow(wrongType(/Date/));
  const coded = flechette.columnFromArray(
    [1.5, 20.25, 1.5],
    flechette.dictionary(flechette.decimal(10, 2)),
  );
  expect([best.first(coded, { gt: 10 }), best.argmax(coded)]).toEqual([1, 1]);
});
