import * as flechette from '@uwdata/flechette';
import * as arrow from 'apache-arrow';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { range } from '../support/arbitraries.mjs';
import { backends, best } from '../support/backends.mjs';
import { detach, outOfRange, wrongType, wrongValue } from '../support/errors.mjs';
import { node } from '../support/node.mjs';
import { expected, matching } from '../support/oracle.mjs';
import { checkAgainstOracle, NAMES } from '../support/properties.mjs';
import { level, series } from '../support/series.mjs';

// Each back end must search an index of its own making.
const indexing = backends.map(([name, lib]) => [
  name,
  Object.fromEntries(
    NAMES.map((search) => [search, (array, ...args) => lib[search](lib.indexed(array), ...args)]),
  ),
]);

describe('answers as the plain search does', () => {
  test.each(NAMES)('%s', (name) => {
    const numRuns = { nearest: 8, search: 8, first: 150, find: 20 }[name] ?? 35;
    checkAgainstOracle(indexing, name, series(), { limits: () => level, numRuns });
  });
  test.each(['find_1st', 'argmin'])('%s, around the third level', (name) => {
    checkAgainstOracle(indexing, name, series([32_768, 32_769, 33_900]), {
      limits: () => level,
      numRuns: 10,
    });
  });

  test('as a column in a condition, and in first_async', async () => {
    const agrees = async (a, b, high, low, options) => {
      const isExit = (x, i) =>
        (x !== null && x >= high) || (b.values[i] !== null && b.values[i] <= low);
      const answer = expected(a, matching(isExit), options, 50);
      for (const [, lib] of backends) {
        const condition = { any: [{ gte: high }, [lib.indexed(b.array), { lte: low }]] };
        expect(lib.first_n(lib.indexed(a.array), condition, 50, options)).toEqual(answer);
        expect(await lib.first_async(lib.indexed(a.array), condition, options)).toBe(
          answer[0] ?? -1,
        );
      }
    };
    await fc.assert(fc.asyncProperty(series([6000]), series([6000]), level, level, range, agrees), {
      numRuns: 30,
    });
  });
});

describe.each(backends)('on %s', (name, lib) => {
  const { indexed, first, argmax, first_each } = lib;
  const rising = (length = 40_000) => Float64Array.from({ length }, (_, i) => i);

  test.skipIf(name === 'js')('it skips by the summary, which `update` renews for its range', () => {
    const data = rising();
    const index = indexed(data);
    const searches = () => [
      first(index, { gt: 1e6 }),
      first(index, { any: [{ lt: -1 }, 'null', { gt: 1e6 }] }),
      argmax(index, { end: 39_000 }),
      first_each(index, { gt: [1e6] })[0],
      first(index, 'nan'),
    ];
    data[25_000] = 2e6;
    expect(searches()).toEqual([-1, -1, 38_999, -1, -1]);
    index.update(100, 200);
    expect(searches()).toEqual([-1, -1, 38_999, -1, -1]);
    index.update(25_000, 25_001);
    expect(searches()).toEqual([25_000, 25_000, 25_000, 25_000, -1]);
    data[25_000] = NaN;
    // Out of date, it still gives nothing that fails the condition.
    expect(searches().with(2, 0)).toEqual([-1, -1, 0, -1, -1]);
    index.update();
    expect(searches()).toEqual([-1, -1, 25_000, -1, 25_000]);
  });

  test('as a chunk of a stream, whole or with a stride', async () => {
    const data = rising();
    const chunks = [indexed(data), indexed(rising(60_000))];
    expect(await lib.first_in_stream(chunks, { gt: 50_000 })).toBe(90_001);
    expect(await lib.first_in_stream(chunks, { gt: 50_000 }, { stride: 4 })).toBe(22_501);
    // Only a search that does not skip can see this write.
    data[25_000] = 2e6;
    expect(await lib.first_in_stream(chunks, { gt: 1e6 })).toBe(name === 'js' ? 25_000 : -1);
  });

  test('it skips whole chunks, and stops at a match on either side of the end of one', () => {
    const ends = [700, 701, 1056, 1500, 4000, 5000];
    for (const at of ends.flatMap((end) => [end - 33, end - 1, end, end + 32])) {
      const data = new Int16Array(5100).with(at, 9);
      const chunks = [0, ...ends].map((start, i) => arrow.makeVector(data.slice(start, ends[i])));
      const index = indexed(chunks.reduce((whole, chunk) => whole.concat(chunk)));
      const ranges = [{}, { start: 3, end: at + 1 }, { end: at }, { start: at + 1 }];
      for (const reverse of [false, true]) {
        const found = ranges.map((bounds) => first(index, { gt: 5 }, { ...bounds, reverse }));
        expect(found).toEqual([at, at, -1, -1]);
      }
    }
  });

  test('it skips no null, in a chunk after some that have none', () => {
    const numbers = Array.from({ length: 9000 }, (_, i) => (i === 7000 ? null : i % 10));
    for (const type of [flechette.float64(), flechette.decimal(20, 2, 128)]) {
      for (const maxBatchRows of [50, 2000, 9000]) {
        const index = indexed(flechette.columnFromArray(numbers, type, { maxBatchRows }));
        for (const reverse of [false, true])
          expect(first(index, { any: [{ gt: 10 }, 'null'] }, { reverse })).toBe(7000);
      }
    }
  });

  test('a growing series', () => {
    const data = new Int32Array(3000);
    const index = indexed(data);
    for (let length = 1; length <= data.length; length += 7) {
      data[length - 1] = length;
      index.update(length - 1, length);
      expect(argmax(index, { end: length })).toBe(length - 1);
    }
    expect(index.length).toBe(3000);
  });

  test('half floats, times, Decimals and dictionaries', () => {
    const numbers = Array.from({ length: 2000 }, (_, i) => (i % 100 === 7 ? null : i - 1000));
    const types = [
      flechette.float16(),
      flechette.timestamp(),
      flechette.dictionary(flechette.int16()),
    ];
    for (const type of [...types, ...[64, 128].map((bits) => flechette.decimal(9, 2, bits))]) {
      const index = indexed(flechette.columnFromArray(numbers, type));
      expect([
        first(index, { gt: 506 }),
        first(index, { lt: -500 }, { reverse: true }),
        argmax(index, { end: 1908 }),
      ]).toEqual([1508, 499, 1906]);
      expect(first_each(index, { eq: [-1, 7, 999] })).toEqual(Float64Array.of(999, -1, 1999));
    }
    const huge = indexed(
      flechette.columnFromArray(
        numbers.map((_, i) => 2n ** 80n + BigInt(i)),
        flechette.decimal(30, 0),
      ),
    );
    expect([first(huge, { gt: 2n ** 80n + 1500n }), argmax(huge)]).toEqual([1501, 1999]);
  });

  test('data that is taken away is refused, even where the summary alone would answer', () => {
    const shrinking = new Float64Array(new ArrayBuffer(8000, { maxByteLength: 8000 }));
    const column = arrow.makeVector(rising());
    const data = rising();
    const cases = [
      [indexed(data), () => detach(data), wrongType(/detached/)],
      [indexed(shrinking), () => shrinking.buffer.resize(80), outOfRange(/shrunk/)],
      [indexed(column), () => detach(column.data[0].values), wrongType(/detached/)],
    ];
    for (const [index, spoil, error] of cases) {
      spoil();
      for (const use of [
        () => first(index, { lt: -1 }),
        () => argmax(index),
        () => first_each(index, { lt: [-1] }),
        () => index.update(),
      ]) {
        expect(use).toThrow(error);
      }
    }
  });
});

test('the summary is at most an eighth of the data, and goes with its object', async () => {
  const { stdout } = await node(
    `const { indexed } = require('find-1st');
     const held = () => (gc(), gc(), process.memoryUsage().arrayBuffers);
     for (const data of [new Uint8Array(2 ** 22), new Float64Array(2 ** 20), new Int16Array(2 ** 21)]) {
       const before = held();
       globalThis.index = indexed(data);
       const share = (held() - before) / data.byteLength;
       globalThis.index = undefined;
       console.log(share > 1 / 32 && share <= 1 / 8, held() - before < 2 ** 14);
     }`,
    { flags: ['--expose-gc'] },
  );
  expect(new Set(stdout.split(/\s/))).toEqual(new Set(['true']));
});

test.each([
  [() => best.indexed([1, 2]), wrongType(/Float64Array/)],
  [() => best.indexed(arrow.vectorFromArray(['a'])), wrongType(/numeric/)],
  [() => best.indexed({ data: new Int8Array(4), shape: [2, 2] }), wrongValue(/1 dimension/)],
  [() => best.indexed(new Int8Array(4)).update(0.5), outOfRange(/start/)],
])('refuses %s', (call, error) => expect(call).toThrow(error));
