// Many sequences at once, against a naive search and against RegExp.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as arrow from 'apache-arrow';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { backends, best, root } from '../../support/backends.mjs';
import { outOfRange, wrongType, wrongValue } from '../../support/errors.mjs';
import { listed, naiveSearch, textAndParts } from '../../support/words.mjs';
import { callsInPackage, growthOf, LINEAR } from '../../support/work.mjs';

const anyOf = (words, more) => ({ any: words.map((sequence) => ({ sequence, ...more })) });
const MISS = { index: -1, part: -1, length: 0 };

const HOLDERS = [
  (text) => text,
  (text) => text,
  (text) => ({
    data: Buffer.from(text).reverse(),
    shape: [text.length],
    stride: [-1],
    offset: text.length - 1,
  }),
  (text) =>
    arrow
      .makeVector(text.subarray(0, text.length >> 1))
      .concat(arrow.makeVector(text.subarray(text.length >> 1))),
];

describe.each(backends)('on %s', (_, { first, first_n, prepared }) => {
  test('every match, its part and its length', () => {
    const property = fc.property(
      textAndParts(900),
      fc.constantFrom(...HOLDERS),
      fc.nat(20),
      fc.nat(20),
      ([text, any], hold, start, cut) => {
        const [data, end] = [hold(text), Math.max(text.length - cut, 0)];
        const expected = (overlap) =>
          naiveSearch(text.subarray(0, end), any, { start, overlap }).matches;
        const all = expected(true);
        const options = { start, end, details: true };
        expect([...first_n(data, { any }, Infinity, { start, end })]).toEqual(
          all.map(({ index }) => index),
        );
        expect(
          listed(first_n(data, prepared({ any }), Infinity, { ...options, reverse: true })),
        ).toEqual(all.toReversed());
        expect(listed(first_n(data, { any }, Infinity, { ...options, overlap: false }))).toEqual(
          expected(false),
        );
        expect(listed(first_n(data, { any }, 2, { ...options, overlap: false }))).toEqual(
          expected(false).slice(0, 2),
        );
        expect(first(data, { any }, options)).toEqual(all[0] ?? MISS);
      },
    );
    fc.assert(property, { numRuns: 120 });
  });

  test('in lanes, and in elements that are no bytes', () => {
    const property = fc.property(
      textAndParts(200),
      fc.constantFrom(1, 30),
      ([text, given], copies) => {
        const rows = (bytes, parts) => naiveSearch(bytes, parts).matches.map(({ index }) => index);
        const width = Math.min(text.length, 20);
        const height = Math.floor(text.length / width);
        const lane = (from, step, length) =>
          Array.from({ length }, (_, i) => text[from + i * step]);
        const matrix = { data: text, shape: [height, width] };
        expect([...first(matrix, { any: given }, { axis: 1 }).data]).toEqual(
          Array.from({ length: height }, (_, k) => rows(lane(k * width, 1, width), given)[0] ?? -1),
        );
        expect([...first(matrix, { any: given }, { axis: 0 }).data]).toEqual(
          Array.from({ length: width }, (_, k) => rows(lane(k, width, height), given)[0] ?? -1),
        );
        const exact = Array(copies)
          .fill(given)
          .flat()
          .map(({ sequence }) => ({ sequence }));
        for (const convert of [(x) => x / 2, String]) {
          const any = exact.map(({ sequence }) => ({ sequence: Array.from(sequence, convert) }));
          expect([...first_n(Array.from(text, convert), { any }, Infinity)]).toEqual(
            rows(text, exact),
          );
        }
      },
    );
    fc.assert(property, { numRuns: 30 });
  });

  const prose = readFileSync(join(root, 'node_modules/typescript5/ThirdPartyNoticeText.txt'));
  const vocabulary = [...new Set(prose.toString('latin1').match(/[A-Za-z]{2,}/g))];

  test.each([3, 10, 100, 1000])('%i words in prose, as a RegExp finds them', (count) => {
    const words = vocabulary.filter((_, i) => i % Math.floor(vocabulary.length / count) === 0);
    for (const ignore_case of [false, true]) {
      // A RegExp takes the first alternative that matches, so the longest must come first.
      const pattern = new RegExp(
        words.toSorted((a, b) => b.length - a.length).join('|'),
        ignore_case ? 'gi' : 'g',
      );
      const found = first_n(prose, anyOf(words, { ignore_case }), Infinity, {
        overlap: false,
        details: true,
      });
      const expected = [...prose.toString('latin1').matchAll(pattern)].map((match) => [
        match.index,
        match[0].length,
      ]);
      expect(expected.length).toBeGreaterThan(2);
      expect(listed(found).map(({ index, length }) => [index, length])).toEqual(expected);
    }
  });
});

const {
  first,
  first_async,
  first_each,
  first_in_stream,
  first_n,
  prepared,
  previous,
  running_max,
  scanner,
} = best;

describe.each([backends[0], backends.at(-1)])(
  'the work grows with the data plus the sequences, on %s',
  (_, lib) => {
    test.each([
      [
        'a short sequence that is a prefix of a long one',
        (n) => ['a', `${'a'.repeat(n / 4)}b`, 'c'],
      ],
      ['a common prefix', (n) => Array.from({ length: n / 20 }, (_, i) => `${'a'.repeat(20)}${i}`)],
      [
        'long sequences that match everywhere',
        (n) => [4, 5, 6].map((share) => 'a'.repeat(n / share)),
      ],
    ])('%s', (_, wordsOf) => {
      const workAt = (length) =>
        callsInPackage(() => {
          const [data, condition] = [Buffer.alloc(length, 'a'), anyOf(wordsOf(length))];
          const all = lib.first_n(data, condition, Infinity, { details: true });
          expect(
            lib.first_n(data, condition, Infinity, { details: true, reverse: true }).part,
          ).toEqual(all.part.reverse());
          const scan = lib.scanner(condition, { overlap: false });
          const found = [...data].flatMap((byte) => [...scan.push(Buffer.of(byte))]);
          expect([...found, ...scan.end()]).toEqual([
            ...lib.first_n(data, condition, Infinity, { overlap: false }),
          ]);
        });
      expect(growthOf(workAt, 1200)).toBeLessThan(LINEAR);
    });
  },
);

test('100,000 words are taken, and over 2^24 bytes are refused before any is read', () => {
  const words = Array.from({ length: 100_000 }, (_, i) => `word-${i};`);
  expect(first(Buffer.from('a word-99999;'), anyOf(words), { details: true })).toEqual({
    index: 2,
    part: 99_999,
    length: 11,
  });
  const unread = best.mapped(Buffer.alloc(2 ** 20), () => expect.unreachable());
  expect(() => prepared(anyOf(Array(17).fill(unread)))).toThrow(outOfRange(/2\^24/));
});

describe('details', () => {
  const details = { details: true };
  const text = Buffer.from('abcd');

  test.each([
    [{ any: [{ gt: 96 }, { sequence: 'ab' }, { sequence: 'a' }] }, 1, 2],
    [{ any: [{ sequence: 'x' }, { gt: 96 }, { sequence: 'a' }] }, 1, 1],
    [{ any: [{ lt: 0 }, { all: [{ gt: 0 }, { sequence: 'abc' }] }, { sequence: 'ab' }] }, 1, 3],
    [{ any: [{ all: [{ lt: 0 }, { sequence: 'abc' }] }, { gt: 0 }] }, 1, 1],
    [{ any: [{ sequence: 'x' }, anyOf(['a', 'abcd'])] }, 1, 4],
    [{ any: [{ any: [{ lt: 0 }, { gt: 0 }] }] }, 0, 1],
    [{ all: [anyOf(['x', 'ab'])] }, 0, 2],
    [{ outside: [0, 5] }, 0, 1],
    [{ in: [1, 97] }, 0, 1],
    [{ any: [() => false, () => true] }, 1, 1],
  ])('of %j', async (condition, part, length) => {
    const match = { index: 0, part, length };
    expect(first(text, condition, details)).toEqual(match);
    expect(await first_async(text, condition, details)).toEqual(match);
    expect(
      await first_in_stream(
        [...text].map((byte) => Buffer.of(byte)),
        condition,
        { ...details, dtype: 'uint8' },
      ),
    ).toEqual(match);
  });

  test('of the columns of a table', () => {
    expect(
      first(
        [{ t: 20, rh: 99 }],
        {
          any: [
            ['t', { gt: 30 }],
            ['rh', { gt: 95 }],
          ],
        },
        details,
      ),
    ).toEqual({ index: 0, part: 1, length: 1 });
    const table = { a: [1, 2], b: [3, 4] };
    expect(
      first(
        table,
        {
          any: [
            ['a', { sequence: [9] }],
            ['b', { sequence: [3] }],
            ['a', { sequence: [1, 2] }],
          ],
        },
        details,
      ).part,
    ).toBe(2);
    expect(first(table, ['b', { any: [{ gt: 9 }, { gt: 3 }] }], details)).toEqual({
      index: 1,
      part: 1,
      length: 1,
    });
  });

  test('of moving limits, in many rows', () => {
    const data = Float64Array.from({ length: 9000 }, (_, i) => i - (i % 7 === 6 ? 4 : 0));
    const { index, part } = first_n(
      data,
      { any: [{ lt: previous() }, { gt: running_max({ plus: 1 }) }] },
      Infinity,
      details,
    );
    expect(index.length).toBe(2 * 1285);
    expect(part).toEqual(index.map((row) => +(row % 7 === 0)));
  });

  test('of a miss, and of a bisection', async () => {
    expect([first(text, { lt: 0 }, details), await first_in_stream([], 'nan', details)]).toEqual([
      MISS,
      MISS,
    ]);
    expect(first(text, { lt: 0 }, { ...details, missing: null })).toEqual({ ...MISS, index: null });
    expect(first(text, { gt: 98 }, { ...details, sorted: true })).toEqual({
      index: 2,
      part: 0,
      length: 1,
    });
  });
});

test('overlap: false goes with spacing, and first_each takes ignore_case', () => {
  expect([
    ...first_n(Buffer.from('aabbbb'), anyOf(['aab', 'b']), 9, { overlap: false, spacing: 2 }),
  ]).toEqual([0, 3, 5]);
  expect([
    ...first_each(
      Buffer.from('Ab aB'),
      { sequence: 'ab', ignore_case: true },
      { start: [0, 1, 1], end: [5, 5, 4] },
    ),
  ]).toEqual([0, 3, -1]);
});

describe('prepared', () => {
  test('copies its values, and serves many searches at once', () => {
    const [bytes, values] = [Buffer.from('ab'), [120]];
    const condition = prepared({ any: [{ sequence: bytes }, { in: values }] });
    bytes.fill(0);
    values[0] = 0;
    const [one, other] = [scanner(condition), scanner(prepared(condition))];
    expect([
      ...one.push(Buffer.from('a')),
      ...other.push(Buffer.from('bx')),
      ...one.push(Buffer.from('b')),
    ]).toEqual([1, 0]);
    expect([
      first([0, 120], condition),
      ...first_each([1, 5], prepared({ in: [5] }), { start: [0] }),
    ]).toEqual([1, 1]);
  });

  test('builds its automaton once', () => {
    const condition = prepared(anyOf(Array.from({ length: 2000 }, (_, i) => `word${i}`)));
    expect(
      callsInPackage(() => expect(first(Buffer.from('a word7'), condition)).toBe(2)),
    ).toBeLessThan(1000);
  });
});

const bytes = Buffer.from('ab');

test.each([
  [
    () => first([97], { sequence: [97], ignore_case: true }),
    wrongType(/ignore_case.*unsigned bytes/),
  ],
  [() => prepared({ sequence: ['a'], ignore_case: true }), wrongType(/ignore_case/)],
  [() => first(bytes, { sequence: 'a', ignore_case: 1 }), wrongType(/condition\.ignore_case/)],
  [() => first(bytes, { eq: 1, ignore_case: true }), wrongValue(/ignore_case cannot go with `eq`/)],
  [
    () => first(bytes, { ...anyOf(['a']), ignore_case: true }),
    wrongValue(/ignore_case cannot go with `any`/),
  ],
  [() => first(bytes, 'nan', { details: true, run: 2 }), wrongValue(/details.*run/)],
  [() => first(bytes, 'nan', { details: true, axis: 0 }), wrongValue(/details.*axis/)],
  [() => first([[1]], 'nan', { details: true }), wrongValue(/details.*1 dimension/)],
  [
    () => first_n(bytes, 'nan', 1, { overlap: false, reverse: true }),
    wrongValue(/overlap.*reverse/),
  ],
  [() => scanner('nan', { overlap: false, run: 1 }), wrongValue(/overlap.*run/)],
  [
    () => first_each(bytes, anyOf(['a', 'b']), { start: [0] }),
    wrongValue(/condition\.any\[0\]\.sequence is a part/),
  ],
  [() => first(bytes, { any: [prepared('nan')] }), wrongValue(/any\[0\] is prepared/)],
  [() => prepared({ gt: [1] }), wrongValue(/condition\.gt must be no array/)],
  [() => prepared({ sequence: '' }), wrongValue(/empty/)],
  [() => prepared({ in: 5 }), wrongType(/condition\.in/)],
  [() => prepared({ all: [['a', 'nan'], 'nan'] }), wrongValue(/all\[1\] must say which column/)],
  [
    () => prepared(['a', { gt: previous({ of: 'b' }) }], { columns: ['a'] }),
    wrongValue(/'b'.*has the columns 'a'/),
  ],
  [() => prepared('nan', { columns: 'a' }), wrongType(/options\.columns/)],
])('refuses %s', (call, error) => expect(call).toThrow(error));

test('a prepared condition refuses `columns` that are no names, and shows what it is', () => {
  expect(() => best.prepared('nan', { columns: [1] })).toThrow(
    /options.columns\[0\] must be a string/,
  );
  expect(String(best.prepared('nan'))).toBe('[object PreparedCondition]');
});
