// Many queries must not take quadratic time.
import { describe, expect, test } from 'vitest';
import { best } from '../../support/backends.mjs';

describe('the reads of many queries grow with the array, not with its square', () => {
  const LENGTH = 3000;
  const scattered = Array.from({ length: LENGTH }, (_, k) => (k * 1237) % LENGTH);
  const falling = Array.from({ length: LENGTH }, (_, i) => LENGTH - i);

  function readsOf(convert, ask) {
    let reads = 0;
    ask(best.mapped(falling, (x) => ++reads && convert(x)));
    return reads / LENGTH;
  }

  test.each([
    [{ relative: true, start: 1 }],
    [{ relative: true, end: 0, reverse: true }],
    [{ relative: true, start: -900, end: 900 }],
    [{ start: scattered }],
    [{ end: scattered, reverse: true }],
  ])('with no limit of their own %#', (options) => {
    const none = new Float64Array(LENGTH).fill(-1);
    for (const [convert, condition] of [
      [Number, { in: [-100, -101] }],
      [String, { eq: 'absent' }],
      [(x) => (x % 2 ? x : BigInt(x)), { crosses_above: 5 }],
    ]) {
      const ask = (array) => expect(best.first_each(array, condition, options)).toEqual(none);
      // Unsorted starts may read so many rows each, before they are sorted.
      expect(readsOf(convert, ask)).toBeLessThan(options.relative ? 20 : 100);
    }
  });

  test.each([
    ['numbers', Number],
    ['bigints', BigInt],
    ['Dates', (x) => new Date(x)],
  ])('with a limit each, on %s', (_, convert) => {
    const limits = falling.map(convert);
    const each = (array) => best.first_each(array, { gt: limits }, { relative: true, start: 1 });
    expect(
      readsOf(convert, (array) => expect(each(array).every((i) => i === -1)).toBe(true)),
    ).toBeLessThan(5);
    expect(
      readsOf(convert, (array) =>
        expect([...best.nearest(array, limits)]).toEqual([...falling.keys()]),
      ),
    ).toBeLessThan(5);
  });
});
