// Sequences in bytes, against Buffer#indexOf and lastIndexOf.
import * as arrow from 'apache-arrow';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { backends, best, load } from '../../support/backends.mjs';
import { countedArray, growthOf, LINEAR } from '../../support/work.mjs';

function allIndicesOf(data, needle) {
  const indices = [];
  for (let i = data.indexOf(needle); i >= 0; i = data.indexOf(needle, i + 1)) indices.push(i);
  return indices;
}

const needleOf = (length) => Buffer.from(Array.from({ length }, (_, i) => 1 + ((i * i) % 251)));

describe.each(backends)('on %s', (name, { first, first_n }) => {
  test('text of two letters, in which partial matches abound', () => {
    const text = (maxLength) =>
      fc
        .tuple(
          fc.stringMatching(/^[ab]{1,5}$/),
          fc.nat(maxLength),
          fc.array(fc.nat(maxLength), { maxLength: 3 }),
        )
        .map(([unit, length, flips]) => {
          const bytes = Buffer.alloc(length + 1, unit);
          for (const at of flips) bytes[at % bytes.length] ^= 3;
          return bytes;
        });
    const property = fc.property(text(700), fc.oneof(text(6), text(150)), (data, sequence) => {
      const all = allIndicesOf(data, sequence);
      expect(first(data, { sequence })).toBe(data.indexOf(sequence));
      expect(first(data, { sequence }, { reverse: true })).toBe(data.lastIndexOf(sequence));
      expect([...first_n(data, { sequence }, Infinity)]).toEqual(all);
      expect([...first_n(data, { sequence }, Infinity, { reverse: true })]).toEqual(all.reverse());
    });
    fc.assert(property, { numRuns: 400 });
  });

  test.each([1, 2, 3, 4, 17, 64, 65, 200])(
    '%i bytes slide over the seams of vectors, spans and tiles',
    (length) => {
      const sequence = needleOf(length);
      const near = (seam) =>
        Array.from(
          { length: 2 * Math.min(length, 66) + 3 },
          (_, i) => seam - Math.min(length, 66) - 1 + i,
        );
      const places = [...Array(140).keys(), ...[332, 640, 1356, 2688].flatMap(near)];
      const wrong = [];
      for (const at of name === 'js' ? places.slice(0, 140) : places) {
        const data = Buffer.alloc(at + length + (at % 3) * 70);
        sequence.copy(data, at);
        const half = Math.floor(at + length / 2);
        const chunks = arrow
          .makeVector(data.subarray(0, half))
          .concat(arrow.makeVector(data.subarray(half)));
        for (const array of [data, [...data], chunks]) {
          const answers = [
            first(array, { sequence }),
            first(array, { sequence }, { reverse: true }),
            first(array, { sequence }, { start: at, end: at + length }),
            at + 1 + first(array, { sequence }, { end: at + length - 1 }),
            at + 1 + first(array, { sequence }, { start: at + 1, reverse: true }),
          ];
          if (answers.some((answer) => answer !== at)) wrong.push({ at, answers });
        }
      }
      expect(wrong).toEqual([]);
    },
  );
});

test('it slides over the ends of the slices of first_async, and of the parts that threads share', async () => {
  const { first } = load({ FIND_1ST_THREADS: '2' });
  const sequence = needleOf(5);
  const data = Buffer.alloc(2 ** 28);
  for (const seam of [2 ** 16, 3 * 2 ** 16, 2 ** 21, 2 ** 21 + 2 ** 18, 2 ** 28 - 2 ** 18]) {
    for (let at = seam - 5; at <= seam; at++) {
      sequence.copy(data, at);
      expect([first(data, { sequence }), await best.first_async(data, { sequence })]).toEqual([
        at,
        at,
      ]);
      data.fill(0, at, at + 5);
    }
  }
});

describe.each([backends[0], backends.at(-1)])(
  'the reads grow with the data and the sequence, on %s',
  (_, lib) => {
    const expectLinear = (search) => {
      const readsAt = (length) => {
        const { array, reads } = countedArray(lib, Buffer.alloc(length, 'a'));
        for (const reverse of [false, true])
          search(array, Buffer.alloc(length / 4, 'a'), { reverse });
        return reads();
      };
      expect(growthOf(readsAt, 4000)).toBeLessThan(LINEAR);
    };

    test.each([0, 0.5, 1])('with one odd byte at %d of its length', (share) =>
      expectLinear((data, sequence, options) => {
        sequence[Math.floor(share * (sequence.length - 1))]++;
        expect(lib.first(data, { sequence }, options)).toBe(-1);
      }),
    );

    test('for all overlapping matches, and beside a predicate', () =>
      expectLinear((data, sequence, options) => {
        expect(lib.first_n(data, { sequence }, Infinity, options).length).toBe(
          3 * sequence.length + 1,
        );
        expect(lib.first(data, { all: [{ sequence }, () => false] }, options)).toBe(-1);
      }));
  },
);
