import fc from 'fast-check';
import { expect, test } from 'vitest';
import { length, number, sparse } from '../support/arbitraries.mjs';
import { best } from '../support/backends.mjs';
import { detach, outOfRange, wrongType } from '../support/errors.mjs';
import { checkAgainstOracle, NAMES } from '../support/properties.mjs';

const { mapped, first, nearest, argmax } = best;

const FORMS = [
  (values) =>
    mapped(
      values.map((at) => ({ at })),
      'at',
    ),
  (values) =>
    mapped(
      values.map((x) => (x === null ? x : ['row', x])),
      1,
    ),
  (values) => mapped(new Uint8Array(values.length), (_, index) => values[index]),
];
const inputs = fc
  .tuple(
    length.chain((n) => sparse(n, fc.option(number))),
    fc.constantFrom(...FORMS),
  )
  .map(([values, form]) => ({ array: form(values), values, shape: [values.length] }));

test.each(NAMES)('%s', (name) =>
  checkAgainstOracle([['best', best]], name, inputs, { numRuns: 60 }),
);

test('strings, Dates, and typed rows', () => {
  expect(first(mapped([{ a: 'x' }, { a: 'y' }, { a: 'z' }], 'a'), { eq: 'z' })).toBe(2);
  expect(argmax(mapped([[new Date(1)], [new Date(2)]], 0))).toBe(1);
  expect(argmax(mapped([Int8Array.of(9, 1), Int8Array.of(0, 2)], 1))).toBe(1);
  expect(argmax(mapped(Int16Array.of(5, -32768, 900), (x) => Math.abs(x)))).toBe(1);
});

test('only the rows that are needed are read, and never a null one', () => {
  const read = [];
  const rows = Array.from({ length: 10_000 }, (_, i) => ({ at: 10 * i }));
  const times = mapped(rows, (row, index) => read.push(index) && row.at);
  expect(nearest(times, 24, { sorted: true })).toBe(2);
  expect(read.length).toBeLessThan(25);
  read.length = 0;
  rows[1] = null;
  expect(first(times, { gt: 15 })).toBe(2);
  expect([...new Set(read)]).toEqual([0, 2]);
});

test('it follows its rows as they grow', () => {
  const rows = [{ a: 1 }];
  const column = mapped(rows, 'a');
  rows.push({ a: 2 });
  expect([column.length, argmax(column)]).toEqual([2, 1]);
});

test.each([
  [() => mapped({}, 'a'), wrongType(/rows/)],
  [() => mapped([], null), wrongType(/accessor/)],
  [() => mapped([], -1), outOfRange(/accessor/)],
  [() => first(mapped([{ a: {} }], 'a'), { gt: 0 }), wrongType(/array\[0\]/)],
  [
    () => argmax(((rows) => mapped(rows, () => detach(rows).length))(new Int8Array(2))),
    wrongType(/detached/),
  ],
])('refuses %s', (call, error) => expect(call).toThrow(error));
