// Rows as real readers give them.
import * as arrow from 'apache-arrow';
import { expect, test } from 'vitest';
import { best } from '../support/backends.mjs';
import { wrongType, wrongValue } from '../support/errors.mjs';
import { callsInPackage, growthOf, LINEAR } from '../support/work.mjs';

const { argmin, first, first_in_stream, first_n, previous, scanner } = best;

test('a property that holds a list is an object like any other', () => {
  const lists = [Buffer.of(1), null, [2, 3]];
  for (const table of [lists.map((b) => ({ b })), { b: lists }]) {
    expect([...first_n(table, ['b', 'valid'], 9), first(table, ['b', 'null'])]).toEqual([0, 2, 1]);
    expect(first(table, ['b', (list) => list.length === 2])).toBe(2);
    expect(() => first(table, ['b', { gt: 0 }])).toThrow(wrongType(/'b'\[0\].*mapped\(/));
  }
  const scan = scanner({
    all: [
      ['b', 'valid'],
      ['n', { lt: previous({ rows: -1 }) }],
    ],
  });
  expect([...scan.push([{ b: [1], n: 1 }]), ...scan.push([{ b: [1], n: 2 }])]).toEqual([0]);
});

test('what a row inherits is no column, unless it is a getter or data', () => {
  class Reading {
    get level() {
      return 3;
    }
    describe() {}
  }
  for (const name of ['constructor', 'toString', '__proto__', 'describe'])
    expect(first([{ a: 3 }, new Reading()], [name, 'valid'])).toBe(-1);
  expect(first([{}, new Reading(), Object.create({ level: 4 })], ['level', { gt: 2 }])).toBe(1);
  expect(first([{}, Object.create({ level: 4 })], ['level', { gt: 2 }])).toBe(1);
  expect(first([{}, { constructor: 'Lotus' }], ['constructor', { eq: 'Lotus' }])).toBe(1);
});

test.each(['\uFEFFid', 'ID', ' id '])('the name %j is not taken for id', (name) => {
  const error = wrongValue(new RegExp(`'id'.*${name.replace('\uFEFF', '\\\\uFEFF')}`));
  expect(() => first([null, { [name]: 1 }], ['id', { gt: 0 }])).toThrow(error);
  expect(first([{ [name]: 1 }, { id: 1 }], ['id', { gt: 0 }])).toBe(1);
  expect(first([{ [name]: 1 }], ['other', 'null'])).toBe(0);
});

test('rows that are lists take an index as a name', () => {
  expect(first([[1, 2], Int8Array.of(3, 4)], ['1', { gt: 2 }])).toBe(1);
});

const struct = arrow.vectorFromArray([{ v: 1 }]);
const lineEnds = { sequence: ['\r\n', '\n'] };

test.each([
  [() => first([new Map([['v', 1]])], ['v', 'valid']), /Maps.*Object\.fromEntries/],
  [() => first([['v'], [1]], ['v', 'valid']), /lists.*by its index/],
  [() => scanner(['v', 'valid']).push({ v: 1 }), /single row.*\[row\]/],
  [() => scanner(['v', 'valid']).push({ other: 1 }), /single row/],
  [() => scanner({ gt: 1 }).push(5), /single row/],
  [
    () => first([{ v: 95 }], ['v', { gt: '90' }]),
    /^the limit for the column 'v'.*'90'.*Number\(\)/,
  ],
  [() => first(['a', 95], { eq: 'b' }), /^array\[1\] must be a string/],
  [() => first(Buffer.from('a'), lineEnds), /any: \[/],
  [() => scanner(lineEnds).push(Buffer.from('a')), /any: \[/],
  [() => first(struct, ['v', 'valid']), /Struct.*getChild/],
  [() => first([{ v: { x: 1 } }], ['v', { gt: 0 }]), /reach that with mapped/],
])('%s names its cause and its cure', (call, advice) => expect(call).toThrow(advice));

test('a stream of single rows is told to batch them', async () => {
  await expect(first_in_stream([{ v: 1 }], ['v', 'valid'])).rejects.toThrow(/into batches/);
});

test('both cures for a Struct work', () => {
  expect([
    first({ v: struct.getChild('v') }, ['v', { eq: 1 }]),
    first([...struct], ['v', { eq: 1 }]),
  ]).toEqual([0, 0]);
});

test('a row that no window holds may be of another kind', () => {
  expect([...argmin(['x', 3, 1, 2], { relative: true, start: 1, end: 3 })]).toEqual([2, 2, 3, -1]);
  expect([...argmin([null, 3, {}], { relative: true, start: -1, end: 0 })]).toEqual([-1, -1, 1]);
  const start = Array(9).fill(1);
  expect([...argmin([{}, ...Array(3000).fill('a')], { start })]).toEqual(start);
});

test('naming every column of a wide table takes work in proportion to their number', () => {
  const workAt = (count) => {
    const names = Array.from({ length: count }, (_, i) => `c${i}`);
    const table = arrow.tableFromArrays(
      Object.fromEntries(names.map((name, i) => [name, Int32Array.of(0, i)])),
    );
    let reads = 0;
    for (const [i, field] of table.schema.fields.entries())
      Object.defineProperty(field, 'name', { get: () => ++reads && names[i] });
    const any = names.map((name) => [name, { eq: count - 1 }]);
    return callsInPackage(() => expect(first(table, { any })).toBe(1)) + 10 * reads;
  };
  expect(growthOf(workAt, 200)).toBeLessThan(LINEAR);
});
