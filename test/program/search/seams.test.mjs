// A stretch, a crossing and the match of a moving limit slide over each place where a search is cut.
import * as arrow from 'apache-arrow';
import { describe, expect, test } from 'vitest';
import { backends, best } from '../../support/backends.mjs';

// The first rows, words, tiles as they grow, Arrow's chunks, and the first async slices.
const SEAMS = [
  12,
  32,
  64,
  128,
  192,
  448,
  512,
  1000,
  4032,
  4096,
  8128,
  2 ** 14,
  2 ** 16 / 3,
  2 ** 15,
  2 ** 16,
];
const LENGTH = 70_000;
const around = (width) =>
  SEAMS.flatMap((seam) =>
    Array.from({ length: width + 3 }, (_, i) => Math.ceil(seam) - i + 1),
  ).filter((at) => at > 0);

const data = new Float32Array(LENGTH);
const zeros = new Int8Array(LENGTH);
const column = new arrow.Vector(
  [data.subarray(0, 1000), data.subarray(1000)].map((part) => arrow.makeVector(part).data[0]),
);

/** Calls `check` with `width` ones at each place around a seam, counted from either end. */
async function slide(width, check) {
  for (const distance of around(width)) {
    for (const reverse of [false, true]) {
      const at = reverse ? LENGTH - distance - width : distance;
      data.fill(1, at, at + width);
      await check(at, reverse);
      data.fill(0, at, at + width);
    }
  }
}

// The 'js' back end takes a row at a time, so it has none of these seams.
describe.each(backends.slice(0, -1))('on %s', (_, { first, previous, running_max }) => {
  test('a stretch is found if it is long enough, and only then', () =>
    slide(5, (at, reverse) => {
      for (const array of [data, column]) {
        expect(first(array, { gt: 0 }, { run: 5, reverse })).toBe(reverse ? at + 4 : at);
        expect(first(array, { gt: 0 }, { run: 6, reverse })).toBe(-1);
      }
    }));

  test('a crossing', () =>
    slide(1, (at, reverse) => {
      for (const array of [data, column]) {
        expect(first(array, { crosses_above: 0 }, { reverse })).toBe(at);
        expect(first(array, { crosses_above: 0 }, { start: at })).toBe(at);
        expect(first(array, { crosses_below: 1 }, { reverse })).toBe(at + 1);
      }
      expect(first(data, { crosses_above: zeros }, { reverse })).toBe(at);
    }));

  test('a moving limit', () =>
    slide(1, (at, reverse) => {
      for (const array of [data, column]) {
        expect(first(array, { gt: previous({ plus: 0.5 }) }, { reverse })).toBe(at);
        expect(first(array, { lt: previous({ rows: -7 }) }, { reverse })).toBe(
          at >= 7 ? at - 7 : -1,
        );
        expect(first(array, { lt: running_max({ times: 0.5 }) }, { reverse })).toBe(
          reverse ? at - 1 : at + 1,
        );
      }
    }));
});

test('between the slices of first_async, and the chunks of a stream', () =>
  slide(40, async (at, reverse) => {
    expect(await best.first_async(data, { gt: 0 }, { run: 40, reverse })).toBe(
      reverse ? at + 39 : at,
    );
    expect(await best.first_async(data, { crosses_above: 0 }, { reverse })).toBe(at);
    const [jump, fall] = [{ gt: best.previous() }, { lt: best.running_max() }];
    expect(await best.first_async(data, jump, { reverse })).toBe(at);
    expect(await best.first_async(data, fall, { reverse })).toBe(reverse ? at - 1 : at + 40);
    if (at > 1100) return;
    const chunks = [data.subarray(0, 1000), [], data.subarray(1000, 1003), data.subarray(1003)];
    expect(await best.first_in_stream(chunks, { gt: 0 }, { run: 40 })).toBe(at);
    expect(await best.first_in_stream(chunks, { crosses_above: 0 })).toBe(at);
    expect(await best.first_in_stream(chunks, jump)).toBe(at);
    expect(await best.first_in_stream(chunks, fall)).toBe(at + 40);
  }));

test('a stretch longer than any block', () => {
  const long = new Uint8Array(2 ** 24).fill(1, 5);
  expect(
    [2 ** 24 - 5, 2 ** 24 - 4, 2 ** 50].map((run) => best.first(long, { gt: 0 }, { run })),
  ).toEqual([5, -1, -1]);
});
