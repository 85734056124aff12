// Inputs long enough to span the kernels' blocks and tiles, which the property tests are not.
import { describe, expect, test } from 'vitest';
import { backends } from '../support/backends.mjs';
import { expected, extreme, matching, rowMajorView } from '../support/oracle.mjs';
import { arrayOf, EDGES, random, TYPES } from '../support/values.mjs';

const next = random();
const integers = (length, below) => Array.from({ length }, () => Math.floor(next() * below));

function expectOnAll(search, answer) {
  for (const [name, lib] of backends) expect.soft(search(lib), name).toEqual(answer);
}

describe.each(TYPES.map((Type) => [Type.name, Type]))('%s', (_, Type) => {
  test('an extreme is found in any block, and ties go to the first', () => {
    const length = 100_000 / Type.BYTES_PER_ELEMENT;
    for (const at of [
      1,
      32768 / Type.BYTES_PER_ELEMENT - 1,
      32768 / Type.BYTES_PER_ELEMENT,
      length - 3,
    ]) {
      const data = new Type(length).fill(arrayOf(Type, [50])[0]);
      for (const start of [at, length - 2]) data.set(arrayOf(Type, [40, 60]), start);
      const last = at === length - 3 ? length - 1 : at + 1;
      expectOnAll(
        (lib) => [lib.argmin(data), lib.argmax(data), lib.nearest(data, 42)],
        [at, last, at],
      );
      expectOnAll((lib) => lib.argmin(data, { reverse: true }), length - 2);
    }
  });

  test('first_n over many blocks', () => {
    const data = arrayOf(Type, integers(9000, 100));
    for (const [lt, reverse] of [
      [1, false],
      [50, true],
    ]) {
      const answer = expected(
        { values: data, shape: [9000] },
        matching((x) => x < lt),
        { reverse },
        Infinity,
      );
      expectOnAll((lib) => lib.first_n(data, { lt }, Infinity, { reverse }), answer);
    }
  });

  test.each(TYPES.map((Needle) => [Needle.name, Needle]))('search with %s needles', (_, Needle) => {
    const [many, few] = [EDGES, EDGES.filter((_, i) => i % 3 === 0)];
    for (const [values, wanted] of [
      [many, few],
      [few, many],
    ]) {
      const [data, needles] = [arrayOf(Type, values), arrayOf(Needle, wanted)];
      const same = (a, b) => (a >= b && a <= b) || Object.is(a, b);
      expectOnAll(
        (lib) => lib.search(data, needles),
        Float64Array.from([...needles], (needle) => data.findIndex((x) => same(x, needle))),
      );
    }
  });
});

test('blocks of NaN hide no infinity, and invent none', () => {
  const data = new Float32Array(30_000).fill(NaN);
  expectOnAll((lib) => [lib.nanargmin(data), lib.nearest(data, 1), lib.argmax(data)], [-1, -1, 0]);
  data[25_000] = Infinity;
  expectOnAll((lib) => [lib.nanargmin(data), lib.nearest(data, 1)], [25_000, 25_000]);
  data.fill(1, 0, 20_000);
  expectOnAll((lib) => [lib.argmin(data), lib.nanargmax(data)], [20_000, 25_000]);
});

test('nearest gives a tie to the first, in whichever part the other is', () => {
  const data = new Float64Array(40_000).fill(-1e30);
  Object.assign(data, { 500: 3, 15000: 4, 25000: 6, 35000: 4.5 });
  expectOnAll((lib) => lib.nearest(data, 5, { end: 30_000 }), 15_000);
  expectOnAll((lib) => lib.nearest(data, 5, { end: 30_000, reverse: true }), 25_000);
  expectOnAll((lib) => lib.nearest(data, 5, { start: 7 }), 35_000);
  // So far away, the four distances round to the same number.
  expectOnAll((lib) => lib.nearest(data, 1e20), 500);
  expectOnAll((lib) => lib.nearest(data, 1e20, { reverse: true }), 35_000);
});

test.each([[[5, 8300]], [[400, 200]]])('lanes of a %j matrix', (shape) => {
  const values = integers(shape[0] * shape[1], 100);
  const view = rowMajorView(Int16Array.from(values), shape);
  const options = { axis: 0 };
  const rare = matching((x) => x < 2);
  expectOnAll(
    (lib) => lib.first(view, { lt: 2 }, options),
    expected({ values, shape }, rare, options),
  );
  expectOnAll(
    (lib) => lib.first_n(view, { lt: 2 }, 3, options),
    expected({ values, shape }, rare, options, 3),
  );
  expectOnAll(
    (lib) => lib.argmax(view, options),
    expected({ values, shape }, extreme('>', true), options),
  );
});

test('search with thousands of needles, some repeated', () => {
  const [values, needles] = [integers(20_000, 30_000), integers(3000, 30_000)];
  const answer = Float64Array.from(needles, (needle) => values.lastIndexOf(needle));
  const data = Uint32Array.from(values);
  for (const wanted of [needles, needles.map(BigInt), Int16Array.from(needles)]) {
    expectOnAll((lib) => lib.search(data, wanted, { reverse: true }), answer);
  }
});
