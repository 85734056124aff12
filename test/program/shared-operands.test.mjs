// One array in every role at once: searched, as limits, as a column, as a set and as a series.
import * as flechette from '@uwdata/flechette';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { range, sparse } from '../support/arbitraries.mjs';
import { backends, best } from '../support/backends.mjs';
import { Moving, madeBy, movingOf } from '../support/moving.mjs';
import { expected } from '../support/oracle.mjs';
import { answersOf, windows } from '../support/queries.mjs';
import { matchingTree, treeOf } from '../support/trees.mjs';

const inChunks = (values, type) => flechette.columnFromArray(values, type, { maxBatchRows: 200 });
const KINDS = {
  'a TypedArray': (_, values) => Float64Array.from(values),
  'an index': (lib, values) => lib.indexed(Int16Array.from(values)),
  'an index of a column': (lib, values) => lib.indexed(inChunks(values, flechette.float64())),
  'a dictionary': (_, values) => inChunks(values, flechette.dictionary(flechette.int32())),
  'mapped rows': (lib, values) => lib.mapped(values, (x) => x),
};

/** The condition with `array` wherever it names `values`. */
function naming(array, values, part) {
  if (part === values) return array;
  if (part instanceof Moving) return new Moving(part.name, naming(array, values, part.options));
  if (typeof part !== 'object' || part === null || part instanceof Set) return part;
  if (Array.isArray(part)) return part.map((x) => naming(array, values, x));
  return Object.fromEntries(Object.entries(part).map(([k, x]) => [k, naming(array, values, x)]));
}

const item = fc.integer({ min: 0, max: 5 });
const cases = fc
  .constantFrom(5, 70, 520)
  .chain((n) => sparse(n, item))
  .chain((values) => {
    const itself = fc.constant(values);
    const limits = fc.oneof(itself, itself, movingOf(itself));
    const roles = { item, sets: itself, limits, levels: itself, columns: itself };
    return fc.tuple(itself, treeOf({ ...roles, predicates: false }));
  });
const runs = fc.readConfigureGlobal().numRuns;

describe.each(Object.entries(KINDS))('%s', (_, build) => {
  const eachCall = (values, condition, check) => {
    for (const [, lib] of [backends[0], backends.at(-1)]) {
      const array = build(lib, values);
      check(lib, array, madeBy(lib, naming(array, values, condition)));
    }
  };

  test('in one search', () => {
    const agrees = ([values, condition], options) => {
      const pick = matchingTree(condition, undefined, values.length);
      const all = expected({ values, shape: [values.length] }, pick, options, Infinity);
      eachCall(values, condition, (lib, array, made) =>
        expect(lib.first_n(array, made, Infinity, options)).toEqual(all),
      );
    };
    fc.assert(fc.property(cases, range, agrees), { numRuns: runs / 2, endOnFailure: true });
  });

  test('in many queries', () => {
    const agrees = ([values, condition], options) => {
      const answers = answersOf(values, condition, values.length, options);
      eachCall(values, condition, (lib, array, made) =>
        expect(lib.first_each(array, made, options)).toEqual(answers),
      );
    };
    fc.assert(fc.property(cases, windows, agrees), { numRuns: runs / 8, endOnFailure: true });
  });

  test('the next higher element', () => {
    const array = build(best, [3, 1, 2, 4, 0]);
    const found = best.first_each(array, { gt: array }, { relative: true, start: 1 });
    expect([...found]).toEqual([3, 2, 3, -1, -1]);
  });
});
