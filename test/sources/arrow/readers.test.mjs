// Columns as each Arrow library really returns them.
import * as flechette from '@uwdata/flechette';
import * as arrow from 'apache-arrow';
import * as aq from 'arquero';
import * as arrow12 from 'arrow12';
import * as arrow15 from 'arrow15';
import fc from 'fast-check';
import { sort } from 'find-1st/helpers';
import { describe, expect, test } from 'vitest';
import { length, sparse } from '../../support/arbitraries.mjs';
import { backends, best } from '../../support/backends.mjs';
import { outOfRange, wrongType } from '../../support/errors.mjs';
import { checkAgainstOracle, NAMES } from '../../support/properties.mjs';

const { first, first_n, argmin, argmax } = best;
const ends = [backends[0], backends.at(-1)];
const listsOf = (item) => length.chain((n) => sparse(n + 1, fc.option(item)));
const inputOf = (array, values, float = false) => ({
  array,
  values,
  shape: [values.length],
  float,
});
const small = fc.integer({ min: 0, max: 9 });
const word = fc.constantFrom(
  '',
  'a',
  'ab',
  'aé',
  'é',
  '😀',
  '\uffff',
  'a long word that is not inline',
  'a long word',
);
const ORDERED = NAMES.filter((name) => name !== 'find' && name !== 'nearest');

/** Written by flechette in batches of 100, and read back with any extraction options. */
function viaFlechette(type, item, write = (x) => x, float = false) {
  const options = fc.constantFrom({}, { useBigInt: true, useDate: true, useDecimalInt: true });
  return fc.tuple(listsOf(item), options).map(([values, chosen]) => {
    const written = values.map((x) => (x === null ? x : write(x)));
    const table = flechette.tableFromArrays(
      { a: written },
      { types: { a: type }, maxBatchRows: 100 },
    );
    return inputOf(
      flechette.tableFromIPC(flechette.tableToIPC(table), chosen).getChild('a'),
      values,
      float,
    );
  });
}

describe('flechette', () => {
  const numbers = fc.oneof(
    ...['int8', 'uint8', 'int16', 'uint32', 'int64', 'uint64'].map((name) =>
      viaFlechette(flechette[name](), small),
    ),
    ...['float16', 'float32', 'float64'].map((name) =>
      viaFlechette(flechette[name](), small, undefined, true),
    ),
    viaFlechette(flechette.bool(), fc.boolean()),
    viaFlechette(flechette.dictionary(flechette.int16()), small),
  );
  test.each(NAMES)('%s on numbers', (name) =>
    checkAgainstOracle(ends, name, numbers, { numRuns: 40 }),
  );

  const times = viaFlechette(flechette.timestamp(), small, (x) => new Date(x));
  const strings = fc.oneof(
    ...[flechette.utf8(), flechette.largeUtf8(), flechette.dictionary(flechette.utf8())].map(
      (type) => viaFlechette(type, word),
    ),
  );
  test.each(ORDERED)('%s on times and strings', (name) => {
    checkAgainstOracle(ends, name, times, { limits: () => small, numRuns: 10 });
    checkAgainstOracle(ends, name, strings, { limits: () => word, numRuns: 20 });
  });

  test("arquero's columns", () => {
    const table = aq.fromArrow(aq.table({ a: [1.5, null, 9.5], b: ['x', 'y', 'x'] }).toArrowIPC());
    expect([first(table.column('a'), { gt: 5 }), first(table.column('b'), { eq: 'y' })]).toEqual([
      2, 1,
    ]);
    expect(() => first(table, 'null')).toThrow(wrongType(/column\(name\)/));
  });
});

const inBothLibraries = (vector) => {
  const bytes = arrow.tableToIPC(new arrow.Table({ a: vector }));
  return [
    vector,
    ...[arrow, flechette].map((library) => library.tableFromIPC(bytes).getChild('a')),
  ];
};

test.each(ORDERED)('%s on Utf8View', (name) => {
  const columns = fc.tuple(listsOf(word), fc.nat(3)).map(([values, which]) => {
    const vector = arrow.vectorFromArray(values, new arrow.Utf8View());
    return which === 3
      ? inputOf(vector.slice(1), values.slice(1))
      : inputOf(inBothLibraries(vector)[which], values);
  });
  checkAgainstOracle(ends, name, columns, { limits: () => word, numRuns: 25 });
});

test('a Utf8View that points outside its buffers is refused', () => {
  for (const [at, error] of [
    [8, wrongType(/buffer/)],
    [12, outOfRange(/inside its buffer/)],
  ]) {
    const vector = arrow.vectorFromArray(['a long word that is not inline'], new arrow.Utf8View());
    vector.data[0].values[at] = 99;
    expect(() => first(vector, { eq: 'a' })).toThrow(error);
  }
});

describe.each([
  ['12', arrow12],
  ['15', arrow15],
  ['21', arrow],
])('apache-arrow %s', (_, library) => {
  test('Dates and Timestamps', () => {
    const times = [0, -5, 1.7e12, 5];
    const dates = library.vectorFromArray(times.map((time) => new Date(time)));
    expect(first(dates, { eq: new Date(5) })).toBe(3);
    expect([argmax(dates), first(dates.slice(2), { lt: 9 })]).toEqual([2, 1]);
    const stamps = library.vectorFromArray([7, null, 1.7e12], new library.TimestampMillisecond());
    expect(first(stamps, { gt: new Date(7) })).toBe(2);
  });

  test.each([
    ['Int32', [1], { eq: 1 }],
    ['Utf8', ['a'], { eq: 'a' }],
    ['Bool', [true], { eq: true }],
    ['DateMillisecond', [new Date(1)], { eq: 1 }],
  ])("a table's shorter column of %s", (name, values, condition) => {
    const a = library.vectorFromArray(values, new library[name]());
    const column = new library.Table({ a, b: library.makeVector(new Int32Array(900)) }).getChild(
      'a',
    );
    expect([
      first(column, 'null'),
      first(column, condition, { reverse: true }),
      argmin(column),
    ]).toEqual([1, 0, 0]);
    expect(first_n(column, 'null', Infinity)).toHaveLength(899);
  });

  test('a Null column', () => {
    const column = library.vectorFromArray([null, null], new library.Null());
    expect(['null', 'valid', { gt: 0 }, { eq: '' }].map((c) => first(column, c))).toEqual([
      0, -1, -1, -1,
    ]);
    expect(argmin(column)).toBe(-1);
  });
});

test('pairs of Int32 that no BigInt64Array can lie over', () => {
  const data = Int32Array.of(9, 5, 0, -1, -1, 0, 1 << 30).subarray(1);
  const column = arrow15.makeVector(
    arrow15.makeData({ type: new arrow15.DateMillisecond(), length: 3, data }),
  );
  expect([
    argmin(column),
    first(column, { eq: 2n ** 62n }),
    first(column, { eq: new Date(5) }),
  ]).toEqual([1, 2, 0]);
});

test("'null' and 'valid' work on every other type, and nothing else does", () => {
  const union = flechette.union(flechette.UnionMode.Dense, [flechette.int32()], [0], () => 0);
  const columns = [
    ...inBothLibraries(arrow.vectorFromArray([[1], null, [2]])),
    ...inBothLibraries(
      arrow.vectorFromArray(
        [{ a: 1 }, null, { a: 2 }],
        new arrow.Struct([new arrow.Field('a', new arrow.Int8())]),
      ),
    ),
    flechette.columnFromArray([1, null, 2], union),
    flechette.columnFromArray(
      [1, null, 2],
      flechette.runEndEncoded(flechette.int32(), flechette.int32()),
    ),
    [{ a: 1 }, null, new Map()],
  ];
  for (const column of columns) {
    expect([first(column, 'null'), first(column, 'valid', { start: 1 })]).toEqual([1, 2]);
    for (const condition of [{ gt: 0 }, 'nan'])
      expect(() => first(column, condition)).toThrow(wrongType());
    expect(() => argmin(column)).toThrow(wrongType());
  }
});

test('a dictionary too large to read at once', () => {
  const column = flechette.columnFromArray(Array.from({ length: 9000 }, (_, i) => `w${i}`));
  expect([3, 8000, 9000].map((i) => first(column, { eq: `w${i}` }))).toEqual([3, 8000, -1]);
  expect(first(column, { gte: 'w8000', lt: 'w8009' })).toBe(8000);
});

test.each([
  ['numbers', flechette.dictionary(flechette.float64()), (x) => x / 2],
  ['booleans', flechette.bool(), (x) => x > 50],
])('tiles of coded %s hold what the column does, nulls and all', (_, type, toValue) => {
  const [values, limits] = [37, 53].map((step) =>
    Array.from({ length: 700 }, (_, i) => (i % step === 9 ? null : toValue((i * step) % 101))),
  );
  const [column, other] = [values, limits].map((list) => flechette.columnFromArray(list, type));
  const rows = [...values.keys()].filter(
    (i) => values[i] !== null && limits[i] !== null && values[i] > limits[i],
  );
  expect([...first_n(column, { gt: other }, Infinity)]).toEqual(rows);
  expect([...first_n(column, { gt: other }, Infinity, { reverse: true })]).toEqual(rows.reverse());
});

test('a code beyond its dictionary is refused inside a tile too', () => {
  const numbers = Array.from({ length: 700 }, (_, i) => i % 7);
  const column = flechette.columnFromArray(numbers, flechette.dictionary(flechette.float64()));
  column.data[0].values[500] = 7;
  expect(() => argmin(column)).toThrow(outOfRange(/code/));
});

test("the helpers' advice keeps a column's nulls", () => {
  const column = arrow.vectorFromArray([5, null, 3]);
  expect(() => sort(column)).toThrow(wrongType(/pass \[\.\.\.column\]/));
  expect(sort([...column])).toEqual([3, 5, null]);
});

test.each([
  ['flechette', (texts) => flechette.columnFromArray(texts, flechette.utf8()), 1],
  [
    'a dictionary of flechette',
    (texts) => flechette.columnFromArray(texts, flechette.dictionary(flechette.utf8())),
    1,
  ],
  ['apache-arrow', (texts) => arrow.vectorFromArray(texts, new arrow.Utf8()), 0],
  ['a dictionary of apache-arrow', (texts) => arrow.vectorFromArray(texts), 0],
])('a byte order mark is read as %s reads it', (_, columnOf, answer) => {
  const texts = ['\uFEFFid', 'id', '\uFEFF', '\uFEFF\uFEFFid', ''];
  const column = columnOf(Array(40).fill(texts).flat());
  expect(first(column, { eq: 'id' })).toBe(answer);
  for (const condition of texts.flatMap((text) => [{ eq: text }, { gt: text }, { in: [text] }])) {
    expect(first_n(column, condition, Infinity)).toEqual(first_n([...column], condition, Infinity));
  }
});

test.each([
  ['runs', flechette.runEndEncoded(flechette.int32(), flechette.float64())],
  [
    'a Union',
    flechette.union(
      flechette.UnionMode.Dense,
      [flechette.float64(), flechette.utf8()],
      null,
      (x) => +(typeof x === 'string'),
    ),
  ],
])("in %s, NaN is neither 'valid' nor 'null'", (_, type) => {
  const column = flechette.columnFromArray([NaN, NaN, 2], type);
  expect([first(column, 'valid'), first(column, 'null')]).toEqual([2, -1]);
});

test('a lone bit, of a value or of validity, is found at every place of a slice and a range', () => {
  const kinds = [
    [false, true, { eq: true }],
    [true, false, { eq: false }],
    [true, null, 'null'],
    [1.5, null, 'null'],
  ];
  for (const [usual, lone, condition] of kinds) {
    for (const at of [0, 1, 7, 8, 9, 15, 16, 23, 600, 607]) {
      const column = arrow.vectorFromArray(Array(609).fill(usual).with(at, lone).with(608, lone));
      for (let skipped = 0; skipped <= Math.min(at, 9); skipped++) {
        const within = (start, end) => best.first(column.slice(skipped), condition, { start, end });
        const [row, last] = [at - skipped, 608 - skipped];
        expect([within(0, 609), within(0, row), within(row, row + 1)]).toEqual([row, -1, row]);
        expect([within(row + 1, last), within(row + 1, 609)]).toEqual([-1, last]);
      }
    }
  }
});
