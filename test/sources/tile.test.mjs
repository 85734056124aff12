// Long plain arrays, which the addon reads through tiles. A tile holds numbers or bigints but never
// both, so these arrays have long stretches of one kind, with the seams near the edges of tiles.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { backends } from '../support/backends.mjs';
import { expected } from '../support/oracle.mjs';
import { checkAgainstOracle, NAMES } from '../support/properties.mjs';
import { matchingTree, treeOf } from '../support/trees.mjs';

test.each(backends)('numbers after a null and some bigints keep their values, on %s', (_, lib) => {
  const needles = Array.from({ length: 20 }, (_, i) => i + 6);
  for (let at = 0; at < 100; at++) {
    const array = Array(200)
      .fill(1)
      .with(at, null)
      .fill(1n, at + 1, at + 16);
    expect(lib.first(array, { gt: 5 })).toBe(-1);
    expect(lib.first(array, { not_in: [1, ...needles] })).toBe(-1);
    expect(lib.first(Float64Array.of(2 ** 62 - 2 ** 52, 1), { in: array.slice(at) })).toBe(1);
    expect([...lib.search([2n ** 62n - 2n ** 52n, 1n], array.slice(at))]).not.toContain(0);
  }
});

const KINDS = {
  number: (x) => x + 0.5,
  integer: (x) => x,
  bigint: BigInt,
  huge: (x) => BigInt(x) + 2n ** 64n,
  boolean: (x) => x > 0,
  null: () => null,
};

// The first rows are read one by one, and each tile is then four times as long as the one before.
// These are the edges for a copy of the whole array, for a program, and for an extreme.
const EDGES = [[0], [12, 76, 332, 1356, 5452], [64, 320, 1344, 5440]];
const stretch = fc.record({
  kind: fc.constantFrom('bigint', 'bigint', 'integer', ...Object.keys(KINDS)),
  // How far past the edge it ends. A tile is at least 16 long, and allows one null in 16.
  end: fc.constantFrom(3, 16, 16, 32, 300),
  value: fc.nat(2),
});

/** An array of one kind, with the same few stretches of other kinds at every edge. */
const stretches = fc
  .tuple(
    stretch,
    fc.array(stretch, { minLength: 1, maxLength: 3 }),
    fc.constantFrom(0, 1, 2),
    fc.constantFrom(200, 1500, 6000),
    fc.constantFrom(...EDGES),
  )
  .map((parts) => {
    const [usual, others, shift, length, edges] = parts;
    const values = Array(length).fill(KINDS[usual.kind](usual.value));
    for (const edge of edges) {
      let at = edge + shift;
      // A tile's type is that of its first element that is not null.
      values.fill(null, edge, at);
      for (const other of others) {
        values.fill(KINDS[other.kind](other.value), at, edge + other.end);
        at = Math.max(at, edge + other.end);
      }
    }
    const description = JSON.stringify(parts);
    return {
      array: values,
      values,
      shape: [values.length],
      [fc.toStringMethod]: () => description,
    };
  });

const limit = fc.constantFrom(-1, 0, 1, 1.5, 2n, 5, 2 ** 62);

test.each(NAMES)('%s on long stretches of one kind', (name) => {
  checkAgainstOracle(backends, name, stretches, { limits: () => limit, numRuns: 60 });
});

test('conditions of every form on long stretches of one kind', () => {
  const property = fc.property(
    stretches,
    treeOf({ item: limit }),
    fc.boolean(),
    (input, condition, reverse) => {
      const pick = matchingTree(condition, undefined, input.values.length);
      const answer = expected(input, pick, { reverse }, Infinity).join();
      for (const [, lib] of backends)
        expect(lib.first_n(input.array, condition, Infinity, { reverse }).join()).toBe(answer);
    },
  );
  fc.assert(property, { numRuns: 200, endOnFailure: true });
});

// This is far more sensitive than a random condition, since any element that changes is seen.
test('every element keeps its value in a tile', () => {
  const [[, lib]] = backends;
  const property = fc.property(stretches, ({ values }) => {
    const isSmall = (x) => x !== null && x >= 0 && x <= 3;
    const small = [...values.keys()].filter((i) => isSmall(values[i]));
    expect(lib.first_n(values, { gte: 0, lte: 3 }, Infinity).join()).toBe(small.join());
  });
  fc.assert(property, { numRuns: 3000, endOnFailure: true });
});
