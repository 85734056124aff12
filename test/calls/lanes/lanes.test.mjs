// All the matches of each lane, where lanes differ widely in how many they have.
import { describe, expect, test } from 'vitest';
import { backends } from '../../support/backends.mjs';
import { matchingTree } from '../../support/trees.mjs';
import { random } from '../../support/values.mjs';

const SET = Array.from({ length: 20 }, (_, i) => i + 1);
const QUESTIONS = [
  [{ gt: 0 }],
  [{ gt: 0 }, 2],
  [{ crosses_above: 0 }],
  [{ in: SET }],
  [{ all: [{ gt: 0 }, (x) => x < 3] }],
];

/** The planes of answers, by a loop over each lane. */
function planesOf(values, shape, axis, [condition, run], reverse) {
  const length = shape[axis];
  const step = shape.slice(axis + 1).reduce((a, b) => a * b, 1);
  const pick = matchingTree(condition, run, length, step);
  const lanes = [...values.keys()]
    .filter((index) => Math.floor(index / step) % length === 0)
    .map((start) => {
      const rows = Array.from({ length }, (_, i) => (reverse ? length - 1 - i : i));
      const order = rows.map((row) => start + row * step);
      return pick(values, order).map((place) => rows[place]);
    });
  const depth = Math.max(...lanes.map((lane) => lane.length));
  return Array.from({ length: depth }, (_, plane) => lanes.map((lane) => lane[plane] ?? -1));
}

describe.each([[[60, 5]], [[40, 70]], [[3, 9, 20]], [[2, 9000]]])('shape %j', (shape) => {
  test.each([0, 0.03, 0.6])('with a share of %d, and one crowded stretch', (share) => {
    const next = random();
    const data = new Int16Array(shape.reduce((a, b) => a * b)).map(() =>
      next() < share ? 1 + Math.floor(3 * next()) : 0,
    );
    if (share > 0) data.fill(1, 100, 160);
    for (const [i, question] of QUESTIONS.entries()) {
      for (const axis of shape.keys()) {
        const reverse = (i + axis) % 2 === 1;
        const planes = planesOf(data, shape, axis, question, reverse);
        for (const [name, { first_n }] of backends) {
          const options = { axis, reverse, run: question[1] };
          const found = first_n({ data, shape }, question[0], Infinity, options);
          expect(found.shape, name).toEqual([planes.length, ...shape.toSpliced(axis, 1)]);
          expect(found.data.join(), name).toBe(planes.flat().join());
          expect(found.data.buffer.byteLength).toBe(found.data.byteLength);
        }
      }
    }
  });
});

describe.each([5, 20, 64, 130, 2100])('the columns of a matrix %d wide', (width) => {
  test('match late, beside others that match in most rows', () => {
    const next = random();
    const shape = [Math.ceil(40_000 / width), width];
    const data = new Float32Array(shape[0] * width).map(
      (_, i) => +(next() < ((i % width) % 4 === 1 ? 0.7 : 2 / shape[0])),
    );
    for (const reverse of [false, true]) {
      const planes = planesOf(data, shape, 0, [{ gt: 0 }], reverse).slice(0, 3);
      for (const [name, { first, first_n }] of backends) {
        const options = { axis: 0, reverse };
        const firsts = first({ data, shape }, { gt: 0 }, options);
        expect(firsts.data.join(), name).toBe(planes[0].join());
        const several = first_n({ data, shape }, { gt: 0 }, 3, options);
        expect(several.data.join(), name).toBe(planes.flat().join());
      }
    }
  });
});
