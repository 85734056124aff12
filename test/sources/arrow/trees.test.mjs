// Conditions of every form against the oracle, on the columns that the kernels cannot read as they are.
import * as flechette from '@uwdata/flechette';
import * as arrow from 'apache-arrow';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { length, range, sparse } from '../../support/arbitraries.mjs';
import { backends } from '../../support/backends.mjs';
import { expected } from '../../support/oracle.mjs';
import { answersOf, optionsOf, windows } from '../../support/queries.mjs';
import { matchingTree, treeOf } from '../../support/trees.mjs';

const digit = fc.constantFrom('', '0', '1', '2', '3');
const whole = fc.integer({ min: -1, max: 3 });
const quarter = whole.map((x) => 0.75 * x);

const inArrow = (type) => (values, cut) =>
  arrow
    .vectorFromArray(values.slice(0, cut), type)
    .concat(arrow.vectorFromArray(values.slice(cut), type));
const inFlechette = (type) => (values, cut) =>
  flechette.columnFromArray(values, type, { maxBatchRows: Math.max(cut, 8) });
const inShortChunks = (type) => (values, cut) =>
  flechette.columnFromArray(values, type, { maxBatchRows: 1 + (cut % 40) });

// What builds a column, its elements, and the constants of its conditions.
const KINDS = {
  strings: [inArrow(new arrow.Utf8()), digit],
  'a dictionary of strings': [inFlechette(flechette.dictionary(flechette.utf8())), digit],
  'a dictionary of numbers': [inFlechette(flechette.dictionary(flechette.float64())), quarter],
  booleans: [inArrow(new arrow.Bool()), fc.boolean(), whole],
  'wide decimals': [inFlechette(flechette.decimal(20, 2, 128)), quarter],
  'narrow decimals': [inFlechette(flechette.decimal(9, 2, 32)), quarter],
  timestamps: [inFlechette(flechette.timestamp(flechette.TimeUnit.MICROSECOND)), whole],
  'integers in short chunks': [inShortChunks(flechette.int32()), whole],
  'timestamps in short chunks': [inShortChunks(flechette.timestamp()), whole],
  'half floats': [inArrow(new arrow.Float16()), quarter],
};
const runs = fc.readConfigureGlobal().numRuns;
const libs = [backends[0][1], backends.at(-1)[1]];

describe.each(Object.entries(KINDS))('%s', (_, [build, element, item = element]) => {
  const columnOf = (n) =>
    fc
      .tuple(fc.oneof(sparse(n, element), sparse(n, fc.option(element))), fc.nat(n))
      .map(([values, cut]) => build(values, cut));
  const treeFor = (n, more) =>
    treeOf({ item, sets: columnOf(12), limits: columnOf(n), columns: columnOf(n), ...more });

  test('in one search', () => {
    const run = fc.constantFrom(undefined, undefined, 2, 33);
    const calls = length.chain((n) => fc.tuple(columnOf(n), treeFor(n), range, run));
    const agrees = ([column, condition, bounds, run]) => {
      const values = [...column];
      const options = { ...bounds, run };
      const pick = matchingTree(condition, run, values.length);
      const all = expected({ values, shape: [values.length] }, pick, options, Infinity);
      for (const lib of libs) {
        expect(lib.first_n(column, condition, Infinity, options)).toEqual(all);
        expect(lib.first(column, condition, options)).toBe(all[0] ?? -1);
      }
    };
    fc.assert(fc.property(calls, agrees), { numRuns: runs / 2, endOnFailure: true });
  });

  test('in many queries', () => {
    const calls = fc
      .constantFrom(5, 100)
      .chain((n) =>
        fc.tuple(
          columnOf(n),
          treeFor(n, { predicates: false }),
          fc.oneof(windows, optionsOf(n, n)),
        ),
      );
    const agrees = ([column, condition, options]) => {
      const answers = answersOf([...column], condition, column.length, options);
      for (const lib of libs) expect(lib.first_each(column, condition, options)).toEqual(answers);
    };
    fc.assert(fc.property(calls, agrees), { numRuns: runs / 8, endOnFailure: true });
  });

  test('an empty set has no member, with nulls or without', () => {
    const [value] = fc.sample(element, 1);
    for (const last of [value, null]) {
      const column = build([...Array(99).fill(value), last], 50);
      for (const lib of libs) {
        expect(
          [{ in: [] }, { in: [null] }, { not_in: [] }].map((c) => lib.first(column, c)),
        ).toEqual([-1, -1, 0]);
      }
    }
  });
});

test('a malformed chunk among short ones is refused only if the search gets there', () => {
  const values = Int32Array.from({ length: 400 }, (_, i) => i);
  const chunks = Array.from({ length: 50 }, (_, i) =>
    arrow.makeData({ type: new arrow.Int32(), data: values.subarray(8 * i, 8 * i + 8) }),
  );
  chunks[30].values = new Int32Array(2);
  const column = new arrow.Vector(chunks);
  for (const lib of libs) {
    expect(lib.first(column, { crosses_above: 238.5 })).toBe(239);
    expect(() => lib.first(column, { crosses_above: 300 })).toThrow(/must have 8 elements/);
  }
});

test('a code outside its dictionary is refused only if the search gets there', () => {
  const column = arrow.vectorFromArray(
    Array.from({ length: 400 }, (_, i) => (i === 299 ? 9 : i % 4)),
    new arrow.Dictionary(new arrow.Float64(), new arrow.Int32()),
  );
  column.data[0].values[300] = -1;
  for (const lib of libs) {
    expect(lib.first(column, { all: [{ lt: 10 }, { gt: 5 }] })).toBe(299);
    expect(lib.first_n(column, { lt: 10 }, 300)).toHaveLength(300);
    expect(() => lib.first_n(column, { lt: 10 }, 301)).toThrow(/dictionary's length of 5/);
  }
});
