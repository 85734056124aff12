// A stretch and a crossing slide over each place where a search is cut.
import * as arrow from 'apache-arrow';
import { describe, expect, test } from 'vitest';
import { backends, best } from '../support/backends.mjs';

// Words, the addon's blocks, the growing blocks of masks, Arrow's chunks, and the first async slices.
const SEAMS = [16, 32, 64, 1000, 1040, 1040 + 4096, 1040 + 2 ** 14, 2 ** 15, 2 ** 16 / 3, 2 ** 16];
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

describe.each(backends)('on %s', (_, { first }) => {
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
});

test('between the slices of first_async, and the chunks of a stream', () =>
  slide(40, async (at, reverse) => {
    expect(await best.first_async(data, { gt: 0 }, { run: 40, reverse })).toBe(
      reverse ? at + 39 : at,
    );
    expect(await best.first_async(data, { crosses_above: 0 }, { reverse })).toBe(at);
    if (at > 1100) return;
    const chunks = [data.subarray(0, 1000), [], data.subarray(1000, 1003), data.subarray(1003)];
    expect(await best.first_in_stream(chunks, { gt: 0 }, { run: 40 })).toBe(at);
    expect(await best.first_in_stream(chunks, { crosses_above: 0 })).toBe(at);
  }));

test('a stretch longer than any block', () => {
  const long = new Uint8Array(2 ** 24).fill(1, 5);
  expect(
    [2 ** 24 - 5, 2 ** 24 - 4, 2 ** 50].map((run) => best.first(long, { gt: 0 }, { run })),
  ).toEqual([5, -1, -1]);
});
