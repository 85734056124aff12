// Matches in the first rows, where a search changes from the plain evaluator to blocks and tiles.
import * as flechette from '@uwdata/flechette';
import * as arrow from 'apache-arrow';
import { describe, expect, test } from 'vitest';
import { backends } from '../../support/backends.mjs';
import { wrongType } from '../../support/errors.mjs';
import { matchingTree } from '../../support/trees.mjs';

const LENGTH = 80;
const asText = (x) => `k${x}`;
const KINDS = {
  typed: (values) => Int16Array.from(values, (x) => x ?? 1),
  backwards: (values) => ({
    data: Float64Array.from(values.toReversed(), (x) => x ?? 1),
    shape: [LENGTH],
    stride: [-1],
    offset: LENGTH - 1,
  }),
  chunks: (values) =>
    [0, 7, 40]
      .map((start, i) => values.slice(start, [7, 40, LENGTH][i]))
      .map((part) => arrow.vectorFromArray(part, new arrow.Int32()))
      .reduce((whole, part) => whole.concat(part)),
  decimals: (values) => flechette.columnFromArray(values, flechette.decimal(10, 2)),
  text: (values) => flechette.columnFromArray(values, flechette.utf8()),
  dictionary: (values) => flechette.columnFromArray(values, flechette.dictionary(flechette.utf8())),
  strings: (values) => values,
};

const questionsOf = (as) => [
  [{ crosses_above: as(4) }],
  [{ crosses_below: as(4) }],
  [{ any: [{ gt: as(4), lt: as(9) }, { lt: as(0) }] }],
  [{ all: [{ gt: as(0) }, { outside: [as(0), as(4)] }] }],
  [{ gt: as(4) }, 2],
];

describe.each(backends.filter((_, i) => i === 0 || i === backends.length - 1))(
  'on %s',
  (_, lib) => {
    test.each(Object.keys(KINDS))('every distance has the same answer in %s', (kind) => {
      const as = ['text', 'dictionary', 'strings'].includes(kind) ? asText : Number;
      const hasNulls = kind !== 'typed' && kind !== 'backwards';
      for (let at = 0; at < LENGTH - 1; at++) {
        const values = Array.from({ length: LENGTH }, (_, i) =>
          hasNulls && i % 29 === 5 ? null : as(i === at || i === at + 1 || i === 20 ? 7 : 1),
        );
        const array = KINDS[kind](values);
        for (const [condition, run] of questionsOf(as)) {
          for (const reverse of [false, true]) {
            const order = reverse ? [...values.keys()].reverse() : [...values.keys()];
            const places = matchingTree(condition, run, LENGTH)(values, order);
            const expected = places.slice(0, 2).map((place) => order[place]);
            const found = lib.first_n(array, condition, 2, { run, reverse });
            expect(found.join()).toBe(expected.join());
          }
        }
      }
    });

    test('a crossing is found wherever it lies among long chunks', () => {
      const ends = [300, 310, 1500, 4000];
      for (const at of ends.flatMap((end) => [end - 1, end, end + 1, end + 256])) {
        const data = new Float32Array(4400).fill(7, at);
        const column = [0, ...ends]
          .map((start, i) => arrow.makeVector(data.slice(start, ends[i])))
          .reduce((whole, chunk) => whole.concat(chunk));
        for (const reverse of [false, true]) {
          expect([...lib.first_n(column, { crosses_above: 4 }, 2, { reverse })]).toEqual([at]);
        }
      }
    });

    test("a set's first rows, which scan its keys, agree with the later ones", () => {
      const keys = [NaN, -0, 2 ** 53, 0.1, 1, 2, 3, 4, 5];
      const cases = [
        [Float64Array.of(NaN, 0, 6, 0.1), Float64Array.from(keys), [0, 1, 3]],
        [Float64Array.of(0.1, Math.fround(0.1), 6, 7), Float32Array.from(keys), [1]],
        [BigInt64Array.of(2n ** 53n + 1n, 2n ** 53n, 0n, 7n), keys, [1, 2]],
        [
          Float64Array.of(1.5, NaN, -0, -1),
          BigUint64Array.from({ length: 9 }, (_, i) => -BigInt(i)),
          [2],
        ],
      ];
      for (const [four, values, places] of cases) {
        const data = four.constructor.from({ length: LENGTH }, (_, i) => four[i % 4]);
        for (const array of [data, [...data]]) {
          expect([...lib.first_n(array, { in: values }, Infinity)]).toEqual(
            [...data.keys()].filter((i) => places.includes(i % 4)),
          );
        }
      }
    });

    test('a part that rules rows out does not hide a wrong element from the part before', () => {
      const words = Array(LENGTH).fill('b').with(30, 5);
      const zeros = new Int8Array(LENGTH);
      const search = () => lib.first(words, { all: [{ gt: 'a' }, [zeros, { gt: 0 }]] });
      expect(search).toThrow(wrongType(/array\[30\]/));
    });
  },
);

// It would take minutes if the constant bound, which never matches, read on to the end each time.
test('a near match costs little, however far another part fails', () => {
  const [[, { first }]] = backends;
  const length = 200_000;
  const [words, highs] = ['m', 'b'].map((word) =>
    flechette.columnFromArray(Array(length).fill(word), flechette.utf8()),
  );
  let misses = 0;
  for (let start = 0; start < length; start += 2)
    misses += +(first(words, { outside: ['a', highs] }, { start }) !== start);
  expect(misses).toBe(0);
});
