// A stream reports a match as soon as it is certain, and a splitter gives a byte out as soon as it is settled.
import { PassThrough } from 'node:stream';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { backends, best } from '../../support/backends.mjs';
import { detach, wrongType, wrongValue } from '../../support/errors.mjs';
import { chunkSizes, chunksOf, listed, naiveSearch, textAndParts } from '../../support/words.mjs';

const rowsOf = (matches) => matches.map(({ index }) => index);

function checkScanner(lib, text, any, chunks, options) {
  const scan = lib.scanner({ any }, options);
  const [read, wanted] = options.details ? [listed, (matches) => matches] : [Array.from, rowsOf];
  const found = [];
  for (const chunk of chunks) {
    found.push(...read(scan.push(chunk)));
    const { matches, settled } = naiveSearch(text.subarray(0, scan.length), any, {
      ...options,
      isOpen: true,
    });
    expect({ found, settled: scan.settled }).toEqual({ found: wanted(matches), settled });
  }
  expect([...found, ...read(scan.end())]).toEqual(wanted(naiveSearch(text, any, options).matches));
  expect(scan.settled).toBe(text.length);
}

describe.each(backends)('on %s', (_, lib) => {
  const options = fc.record({ overlap: fc.boolean(), details: fc.boolean() });

  test('a scanner, with chunks of any sizes', () => {
    const property = fc.property(
      textAndParts(400),
      chunkSizes,
      options,
      ([text, any], sizes, given) =>
        checkScanner(lib, text, any, chunksOf(text, [...sizes, 30]), given),
    );
    fc.assert(property, { numRuns: 60 });
  });

  test('a scanner, at every cut', () => {
    const property = fc.property(textAndParts(24), options, ([text, any], given) => {
      for (let cut = 0; cut <= text.length; cut++)
        checkScanner(lib, text, any, [text.subarray(0, cut), text.subarray(cut)], given);
      checkScanner(lib, text, any, chunksOf(text, []), given);
    });
    fc.assert(property, { numRuns: 60 });
  });

  test('a splitter, whose caller reuses the memory of its chunks', () => {
    const property = fc.property(textAndParts(700), chunkSizes, ([text, any], sizes) => {
      const split = lib.splitter({ any });
      const room = Buffer.alloc(300);
      const [pieces, lasting] = [[], []];
      let [pushed, given] = [0, 0];
      const take = (list) => {
        for (const { bytes, part } of list) {
          pieces.push({ index: given, part, length: bytes.length, copy: Buffer.from(bytes) });
          if (bytes.buffer !== room.buffer) lasting.push([bytes, pieces.at(-1).copy]);
          given += bytes.length;
        }
      };
      for (const chunk of chunksOf(text, [...sizes, 40])) {
        take(split.push(room.subarray(0, chunk.copy(room.fill(7)))));
        pushed += chunk.length;
        expect(given).toBe(
          naiveSearch(text.subarray(0, pushed), any, { overlap: false, isOpen: true }).settled,
        );
      }
      room.fill(7);
      take(split.end());
      expect(Buffer.concat(pieces.map(({ copy }) => copy))).toEqual(text);
      expect(pieces.filter(({ part }) => part >= 0)).toMatchObject(
        naiveSearch(text, any, { overlap: false }).matches,
      );
      expect(
        pieces.every(({ length }) => length > 0) &&
          lasting.every(([bytes, copy]) => bytes.equals(copy)),
      ).toBe(true);
    });
    fc.assert(property, { numRuns: 40 });
  });
});

const { first_in_stream, prepared, previous, scanner, splitter } = best;

test('long chunks, which are not copied behind the kept rows', () => {
  const any = ['needle', 'needles', 'nest', 'e'.repeat(300)].map((word) => ({
    sequence: Buffer.from(word),
  }));
  const text = Buffer.alloc(60_000, '.').fill('e', 39_800, 40_200);
  text.write('needles', 19_997);
  checkScanner(best, text, any, chunksOf(text, [20_000, 20_000, 20_000]), {
    overlap: false,
    details: true,
  });
});

test('an open port that has answered is not waited for', async () => {
  const port = new PassThrough();
  port.write('OK\r\n');
  expect(
    await first_in_stream(port, { any: [{ sequence: 'ERROR\r\n' }, { sequence: 'OK\r\n' }] }),
  ).toBe(0);
});

test.each([
  ['a look-ahead', { lt: previous({ rows: -2 }) }, {}, [], 1],
  [
    'another part that matches',
    { any: [{ gt: 0 }, { lt: previous({ rows: -2 }) }] },
    {},
    [0, 1, 2],
    3,
  ],
  ['another part that fails', { all: [{ lt: 0 }, { lt: previous({ rows: -2 }) }] }, {}, [], 3],
  ['a stretch that is too short so far', { gt: 5 }, { run: 3 }, [], 1],
  ['a stretch that is reported', { gt: 5 }, { run: 2 }, [1], 3],
  ['the option end', { any: [{ sequence: [9, 9, 9] }, { lt: 6 }] }, { end: 3 }, [0], 3],
])('settled, with %s', (_, condition, options, found, settled) => {
  const scan = scanner(condition, options);
  const rows = options.run || options.end ? [5, 9, 9] : [9, 9, 5];
  expect([[...scan.push(rows)], scan.settled]).toEqual([found, settled]);
});

describe('splitter', () => {
  const texts = (pieces) => pieces.map(({ bytes, part }) => [bytes.toString(), part]);

  test('takes each kind of bytes, a prepared condition, and an empty list', () => {
    const split = splitter(prepared({ any: [{ sequence: 'abc' }, { sequence: 'abc123' }] }));
    expect(texts(split.push(new TextEncoder().encode('x=abc1')))).toEqual([['x=', -1]]);
    expect(texts(split.push(new TextEncoder().encode('23;abc').buffer))).toEqual([
      ['abc123', 1],
      [';', -1],
    ]);
    expect([texts(split.end()), split.end()]).toEqual([[['abc', 0]], []]);
    expect(() => split.push(Buffer.of(1))).toThrow(/new splitter/);
    expect(texts(splitter({ any: [] }).push(Buffer.from('all')))).toEqual([['all', -1]]);
  });

  test('a bad chunk changes nothing', () => {
    const split = splitter({ sequence: 'ab' });
    split.push(Buffer.from('a'));
    expect(() => split.push('b')).toThrow(wrongType(/encode/));
    expect(() => split.push([98])).toThrow(wrongType(/a Buffer/));
    expect(() => split.push(detach(Uint8Array.of(98)))).toThrow(wrongType(/detached/));
    expect(texts(split.push(Buffer.from('b')))).toEqual([['ab', 0]]);
  });

  test('refuses any other test', () => {
    expect(() => splitter({ any: [{ sequence: 'a' }, { eq: 10 }] })).toThrow(
      wrongValue(/splitter needs a sequence/),
    );
  });
});
