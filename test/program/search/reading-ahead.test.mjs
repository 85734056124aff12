// A search reads ahead of its match, but reports only the errors of the rows that it reaches.
import { describe, expect, test } from 'vitest';
import { backends, best } from '../../support/backends.mjs';
import { detach, wrongType } from '../../support/errors.mjs';

const { first, first_async, mapped } = best;

test('a wrong element counts only if the search reaches it', () => {
  const data = Array(900).fill(0).with(600, 7).with(601, 'x');
  expect(first(data, { any: [{ eq: 7 }, { eq: 8 }] })).toBe(600);
  expect(() => first(data, { any: [{ eq: 6 }, { eq: 8 }] })).toThrow(wrongType(/array\[601\]/));
  const zeros = new Int8Array(900);
  expect(() => first(data, { all: [{ eq: 0 }, [zeros, { eq: 1 }]] })).toThrow(
    wrongType(/array\[601\]/),
  );
});

test('it stops a bounded distance past the match', () => {
  let furthest = 0;
  const watched = mapped(new Uint8Array(2 ** 24), (_, i) => {
    furthest = Math.max(furthest, i);
    return +(i >= 50_000);
  });
  expect(first(watched, { crosses_above: 0 })).toBe(50_000);
  expect(furthest).toBeLessThan(50_000 + 2 ** 14);
});

test('a second array that is taken away meanwhile is named', async () => {
  const [data, other, third] = [0, 1, 2].map(() => new Uint8Array(2 ** 26));
  const scan = first_async(data, { gt: other });
  detach(other);
  await expect(scan).rejects.toEqual(wrongType(/condition\.gt .*detached/));
  const spoil = (_, index) => index === 9 && detach(third).length;
  expect(() => first(data, { any: [spoil, [third, { gt: 0 }]] })).toThrow(
    wrongType(/any\[1\]\[0\]/),
  );
});

describe.each(backends)('on %s', (_, lib) => {
  const { first, first_n, first_each, mapped } = lib;

  test('first_each does not refuse an element that its answer does not depend on', () => {
    const notes = [0, 'n/a', 0];
    const any = [{ gt: 1 }, [notes, { gt: 5 }]];
    expect([...first_each([0, 2, 0], { any }, { start: [0, 1] })]).toEqual([1, 1]);
    expect([...first_each(notes, { outside: [-1, [null, -2]] })]).toEqual([-1, 0]);
    expect(() => first([0, 2, 0], { any })).toThrow(/must be a number/);
  });

  test.each([3, 100, 5000])(
    'an accessor that throws once, at row %i, is heard if it is reached',
    (at) => {
      const failure = new Error('once');
      const rows = () => {
        let hasThrown = false;
        return mapped(new Uint8Array(6000), (_, i) => {
          if (i !== at || hasThrown) return i;
          hasThrown = true;
          throw failure;
        });
      };
      const searches = (limit) => [
        () => first(rows(), { any: [{ gte: limit }, { lt: -1 }] }),
        () => first(rows(), { gte: limit }),
        () => first_n(rows(), { crosses_above: limit - 1 }, 1)[0],
        () => first_each(rows(), { gte: Array(500).fill(limit) })[499],
      ];
      for (const find of searches(at + 1)) expect(find).toThrow(failure);
      for (const find of searches(at - 1)) expect(find()).toBe(at - 1);
      expect(() => lib.argmax(rows())).toThrow(failure);
    },
  );

  test.each([
    ['once', 1],
    ['always', Infinity],
  ])('a getter among plain numbers that throws %s is heard if it is passed', (_, times) => {
    const failure = new Error('getter');
    const numbers = () => {
      let left = times;
      const get = () => {
        if (left-- > 0) throw failure;
        return 2500;
      };
      return Object.defineProperty(
        Array.from({ length: 6000 }, (_, i) => i),
        2500,
        { get },
      );
    };
    expect(first(numbers(), { gte: 2499 })).toBe(2499);
    expect(first(numbers(), { lte: 2501 }, { reverse: true })).toBe(2501);
    expect(() => first(numbers(), { gte: 5999 })).toThrow(failure);
    expect(() => first(numbers(), { lte: 0 }, { reverse: true })).toThrow(failure);
    expect(() => lib.argmax(numbers())).toThrow(failure);
  });
});
