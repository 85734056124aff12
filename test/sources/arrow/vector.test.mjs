import { readFileSync } from 'node:fs';
import * as arrow from 'apache-arrow';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { length, number, sparse } from '../../support/arbitraries.mjs';
import { backends, best } from '../../support/backends.mjs';
import { detach, outOfRange, wrongType } from '../../support/errors.mjs';
import { expected, extreme, matching, nearestTo } from '../../support/oracle.mjs';
import { BISECTING, checkAgainstOracle, NAMES } from '../../support/properties.mjs';
import { arrayOf, random } from '../../support/values.mjs';

const { makeData, makeVector, vectorFromArray, Vector } = arrow;

/** A chunk whose null slots keep the values that they are given. */
function chunkOf(type, data, isValid) {
  const nullBitmap = arrow.util.packBools(Array.from(data, (_, i) => isValid(i)));
  return makeData({
    type,
    length: data.length,
    nullBitmap,
    data: type.typeId === arrow.Type.Bool ? arrow.util.packBools(data) : data,
  });
}

const nulls = fc.oneof(
  fc.constant(() => true),
  fc.integer({ min: 2, max: 90 }).map((every) => (i) => i % every !== 1),
  fc.integer({ min: 2, max: 90 }).map((every) => (i) => i % every === 1),
);

/** A Vector of sliced chunks, some empty. Its values are those that Arrow itself reads. */
function vectorsOf(type, chunks) {
  const cut = fc
    .tuple(chunks, fc.nat(11))
    .map(([chunk, from]) =>
      chunk.slice(Math.min(from, chunk.length), Math.max(chunk.length - from, 0)),
    );
  return fc
    .array(cut, { minLength: 1, maxLength: 3 })
    .map((data) => inputOf(new Vector(data), type));
}

function inputOf(array, type = array.type) {
  const values = Array.from({ length: array.length }, (_, i) => array.get(i));
  return { array, values, shape: [values.length], float: type.typeId === arrow.Type.Float };
}

const numbersOf = (type, convert, item = number) =>
  vectorsOf(
    type,
    fc
      .tuple(
        length.chain((n) => sparse(n, item)),
        nulls,
      )
      .map(([items, isValid]) => chunkOf(type, convert(items), isValid)),
  );
const typed = (type, item) => numbersOf(type, (items) => arrayOf(type.ArrayType, items), item);
const built = (type, item) =>
  vectorsOf(
    type,
    length
      .chain((n) => sparse(n, fc.option(item)))
      .map((items) => vectorFromArray(items, type).data[0] ?? makeData({ type, length: 0 })),
  );

const numeric = fc.oneof(
  ...[
    'Int8',
    'Uint8',
    'Int16',
    'Uint16',
    'Int32',
    'Uint32',
    'Int64',
    'Uint64',
    'Float32',
    'Float64',
    'TimeSecond',
    'TimeNanosecond',
    'DurationMillisecond',
  ].map((name) => typed(new arrow[name]())),
  typed(
    new arrow.Float16(),
    fc.oneof(
      fc.nat(0xffff),
      fc.constantFrom(0, 0x8000, 1, 0x3c00, 0x7bff, 0x7c00, 0xfc00, 0x7c01, 0xffff),
    ),
  ),
  numbersOf(new arrow.Bool(), (items) => items, fc.boolean()),
  built(
    new arrow.Dictionary(new arrow.Int32(), new arrow.Int16()),
    fc.integer({ min: -3, max: 6 }),
  ),
);

describe('numbers and booleans', () => {
  test.each(NAMES)('%s', (name) => checkAgainstOracle(backends, name, numeric, { numRuns: 200 }));
});

describe('strings', () => {
  const word = fc.constantFrom('', 'a', 'ab', 'b', 'é', '😀', '\uffff');
  const types = [
    new arrow.Utf8(),
    new arrow.LargeUtf8(),
    new arrow.Dictionary(new arrow.Utf8(), new arrow.Int8()),
  ];
  test.each(NAMES.filter((name) => name !== 'find' && name !== 'nearest'))('%s', (name) => {
    checkAgainstOracle(
      backends.slice(0, 1),
      name,
      fc.oneof(...types.map((type) => built(type, word))),
      { limits: () => word, numRuns: 40 },
    );
  });
});

describe('dates and timestamps', () => {
  const tick = fc
    .tuple(fc.constantFrom(0, 19_000, -19_000), fc.integer({ min: -3, max: 3 }))
    .map(([base, step]) => base + step);
  const scales = {
    DateDay: 1,
    DateMillisecond: 864e5,
    TimestampSecond: 86_400,
    TimestampMillisecond: 864e5,
    TimestampMicrosecond: 8.64e10 + 7,
    TimestampNanosecond: 8.64e13 + 12_345,
  };
  const columns = fc.oneof(
    ...Object.entries(scales).map(([name, scale]) =>
      typed(
        new arrow[name](),
        tick.map((n) => n * scale),
      ),
    ),
  );
  const limits = (values) => {
    const present = fc.constantFrom(0, ...values.filter((value) => value !== null));
    return fc.oneof(
      present,
      present,
      present.map((time) => time + 0.25),
      present.map((time) => time - 1),
      fc.constantFrom(NaN, Infinity, -1e300),
    );
  };
  test.each(NAMES.filter((name) => name !== 'find'))('%s, in milliseconds', (name) => {
    checkAgainstOracle(backends, name, columns, { limits, numRuns: 60 });
  });

  test.each(['TimestampMicrosecond', 'TimestampNanosecond'])(
    'a %s equals what `get` gives, on both sides of each word and of 2^53',
    (name) => {
      const edges = [0n, 2n ** 31n, 2n ** 32n, 2n ** 53n, 2n ** 54n].flatMap((at) => [at, -at]);
      const data = BigInt64Array.from(
        { length: 1001 },
        (_, i) => edges[i % 10] + BigInt(Math.floor(i / 10) - 50) * 111n,
      );
      const stamps = makeVector(makeData({ type: new arrow[name](), data })).slice(1);
      const eq = Float64Array.from(stamps);
      for (const [, lib] of backends)
        expect([...lib.first_n(stamps, { eq }, Infinity)]).toEqual([...eq.keys()]);
    },
  );

  const base = 1_700_000_000_000_000_000n;
  const ticks = BigInt64Array.from(
    { length: 40 },
    (_, i) => base + BigInt(i) * (i < 20 ? 1n : 1_000_000n),
  );
  const column = makeVector(makeData({ type: new arrow.TimestampNanosecond(), data: ticks }));
  const at = (milliseconds) => new Date(1.7e12 + milliseconds);

  test.each(backends)('a Date is milliseconds, and a bigint ticks, on %s', (_, lib) => {
    for (const sorted of [false, true]) {
      expect(lib.find_1st(column, at(25), '>', { sorted })).toBe(26);
      expect(lib.find_1st(column, base + 7n, '==', { sorted })).toBe(7);
      expect(
        lib.first(column, { gt: base + 18n, lt: 1.7e12 + 21 }, { sorted, reverse: true }),
      ).toBe(20);
      expect(
        [at(30), base + 9n, 1.7e12 + 31].map((value) => lib.find(column, value, { sorted })),
      ).toEqual([30, 9, 31]);
      expect(lib.find(column, at(15), { atol: 5, sorted })).toBe(20);
      expect([at(99), base + 5n].map((value) => lib.nearest(column, value, { sorted }))).toEqual([
        39, 5,
      ]);
    }
    expect([...lib.search(column, column)]).toEqual([...ticks.keys()]);
    const mixed = [...ticks].map((tick, i) => (i < 20 ? tick : 1.7e12 + i));
    expect([...lib.search(column, mixed)]).toEqual([...ticks.keys()]);
    expect([...lib.search(mixed.slice(20), column.slice(20, 22))]).toEqual([0, 1]);
  });
});

test.each(BISECTING)('%s bisects across chunks', (name) => {
  const chunks = [[1, 2, 2], [], [2, 5], [9]].map(
    (values) => makeVector(Int16Array.from(values)).data[0],
  );
  checkAgainstOracle(backends, name, fc.constant(inputOf(new Vector(chunks))), {
    sorted: true,
    numRuns: 40,
  });
});

test('an early match does not look at every chunk again', () => {
  const [chunk] = makeVector(Int16Array.of(1, 2)).data;
  let looks = 0;
  const watched = Object.create(chunk, { length: { get: () => ++looks && 2 } });
  const column = new Vector(Array(2000).fill(watched));
  expect(best.find_1st(column, 2, '==')).toBe(1);
  looks = 0;
  expect(best.find_1st(column, 1, '==', { reverse: true })).toBe(3998);
  expect(looks).toBeLessThan(5);
});

describe.each(backends)('on %s', (_, lib) => {
  test('worked cases', () => {
    expect(lib.find_1st(vectorFromArray([null, 4, 0], new arrow.Int32()), 0, '==')).toBe(2);
    expect(lib.find_1st(vectorFromArray([5, 6, 7]), 0, '==')).toBe(-1);
    expect(lib.find(vectorFromArray(['a', null, 'b']), 'b')).toBe(2);
    expect([...lib.search([4, 5], vectorFromArray([5, null]))]).toEqual([1, -1]);
  });

  test.each([0.01, 0.999])(
    'long columns with a share of %f nulls whose slots would match',
    (share) => {
      const next = random();
      const isValid = Array.from({ length: 40_000 }, () => next() > share);
      const data = Int16Array.from(isValid, (valid) => (valid ? 10 + next() * 9000 : 0));
      const input = inputOf(
        makeVector(chunkOf(new arrow.Int16(), data, (i) => isValid[i])).slice(3),
      );
      for (const reverse of [false, true]) {
        const options = { reverse };
        expect(lib.find_1st(input.array, 0, '==', options)).toBe(-1);
        expect(lib.first_n(input.array, { lt: 900 }, Infinity, options)).toEqual(
          expected(
            input,
            matching((x) => x !== null && x < 900),
            options,
            Infinity,
          ),
        );
        expect(lib.argmin(input.array, options)).toBe(expected(input, extreme('<', true), options));
        expect(lib.nearest(input.array, 1, options)).toBe(expected(input, nearestTo(1), options));
      }
      const needles = input.array.slice(0, 50);
      expect([...lib.search(input.array, needles)]).toEqual(
        [...needles].map((x) => (x === null ? -1 : input.values.indexOf(x))),
      );
    },
  );

  test('a real IPC file', () => {
    const table = arrow.tableFromIPC(
      readFileSync('node_modules/vega-datasets/data/flights-200k.arrow'),
    );
    for (const { name } of table.schema.fields) {
      const column = table.getChild(name);
      const most = [...column].reduce((a, b) => Math.max(a, b));
      expect(lib.argmax(column)).toBe(column.indexOf(most));
      expect(lib.find_1st(column, most, '==')).toBe(column.indexOf(most));
    }
  });

  test('every half float is ranked rightly', () => {
    const data = Uint16Array.from({ length: 65536 }, (_, i) => (i * 40503) & 0xffff);
    const { array, values } = inputOf(makeVector(makeData({ type: new arrow.Float16(), data })));
    for (const limit of [0, 2 ** -25, 6.1e-5, -0.1, 1, 2049, 65504, 65505, -Infinity]) {
      const count = (condition) => lib.first_n(array, condition, Infinity).length;
      const counts = [(x) => x < limit, (x) => x >= limit, (x) => x !== limit].map(
        (test) => values.filter(test).length,
      );
      expect([count({ lt: limit }), count({ gte: limit }), count({ ne: limit })]).toEqual(counts);
    }
    expect(lib.find_1st({ data, dims: [65536], type: 'float16' }, 1, '==')).toBe(values.indexOf(1));
  });
});

const fake = (type, chunk) => ({
  type,
  data: [{ length: 100, offset: 0, nullCount: 0, ...chunk }],
});
const int8 = new arrow.Int8();

test.each([
  [vectorFromArray([[1]]), wrongType(/but is List/)],
  [vectorFromArray([{ a: 1 }]), wrongType(/but is Struct/)],
  [makeVector(makeData({ type: new arrow.Binary() })), wrongType(/but is Binary/)],
  [arrow.tableFromArrays({ a: [1] }), wrongType(/getChild/)],
  [vectorFromArray(['a']), wrongType(/limit must be a string/)],
  [fake(int8, { values: new Int8Array(99) }), outOfRange(/100 elements/)],
  [fake(int8, { values: new Int16Array(100) }), wrongType(/int8/)],
  [fake(int8, { values: detach(new Int8Array(100)) }), wrongType(/detached/)],
  [
    fake(int8, { values: new Int8Array(100), nullCount: 1, nullBitmap: new Uint8Array(12) }),
    outOfRange(/bitmap/),
  ],
  [fake(new arrow.Bool(), { values: new Uint8Array(13), offset: 5 }), outOfRange(/bitmap/)],
])('refuses %#', (array, error) => {
  expect(() => best.find_1st(array, 1, '==')).toThrow(error);
});
