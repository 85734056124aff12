// Conditions of every form against the oracle, on every back end.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyInput, length, operator, optionsFor, range } from '../support/arbitraries.mjs';
import { backends, best } from '../support/backends.mjs';
import { expected, matching, OPERATORS } from '../support/oracle.mjs';
import { lineOf, matchingTree, rowTest, treeOf, valuesOf } from '../support/trees.mjs';
import { arrayOf, EDGES, TYPES } from '../support/values.mjs';

const run = fc.option(fc.constantFrom(1, 2, 3, 5, 31, 32, 33, 70), { nil: undefined, freq: 2 });

test('in one dimension, with other arrays', async () => {
  const calls = length.chain((n) =>
    fc.tuple(lineOf(n), treeOf({ limits: lineOf(n), columns: lineOf(n) }), range, run),
  );
  const agrees = async ([array, condition, bounds, run]) => {
    const values = valuesOf(array);
    const options = { ...bounds, run };
    const all = expected(
      { values, shape: [values.length] },
      matchingTree(condition, run, values.length),
      options,
      Infinity,
    );
    for (const [, lib] of backends) {
      expect(lib.first_n(array, condition, Infinity, options)).toEqual(all);
      expect(lib.first(array, condition, options)).toBe(all[0] ?? -1);
    }
    expect(await best.first_async(array, condition, options)).toBe(all[0] ?? -1);
  };
  await fc.assert(fc.asyncProperty(calls, agrees), { numRuns: 700, endOnFailure: true });
});

test('in any layout, whole or by lane', () => {
  const calls = anyInput.chain((input) =>
    optionsFor(input.shape).chain((options) => {
      const hasAxis = options.axis !== undefined || input.shape.length === 1;
      return fc.tuple(
        fc.constant(input),
        fc.constant(options),
        treeOf({ crossings: hasAxis }),
        hasAxis ? run : fc.constant(),
      );
    }),
  );
  const agrees = ([input, bounds, condition, run]) => {
    const { array, values, shape } = input;
    const options = { ...bounds, run };
    const axis = (options.axis + shape.length) % shape.length;
    const step = shape.slice(axis + 1).reduce((a, b) => a * b, 1);
    const pick =
      options.axis === undefined
        ? matchingTree(condition, run, values.length)
        : matchingTree(condition, run, shape[axis], step);
    const answers = [expected(input, pick, options), expected(input, pick, options, 3)];
    for (const [, lib] of [backends[0], backends.at(-1)]) {
      expect([
        lib.first(array, condition, options),
        lib.first_n(array, condition, 3, options),
      ]).toEqual(answers);
    }
  };
  fc.assert(fc.property(calls, agrees), { endOnFailure: true });
});

test('in a stream, wherever it is cut', async () => {
  const calls = length.chain((n) =>
    fc.tuple(lineOf(n, undefined, ['plain']), treeOf(), run, fc.array(fc.nat(40))),
  );
  const agrees = async ([values, condition, run, cuts]) => {
    let at = 0;
    const chunks = [...cuts, Infinity].map((size) => {
      at += size;
      return values.slice(size === Infinity ? cuts.reduce((a, b) => a + b, 0) : at - size, at);
    });
    const answer = expected(
      { values, shape: [values.length] },
      matchingTree(condition, run, values.length),
    );
    expect(await best.first_in_stream(chunks, condition, { run })).toBe(answer);
  };
  await fc.assert(fc.asyncProperty(calls, agrees), { endOnFailure: true });
});

test('an array as the limit of find_1st, first_above and first_below', () => {
  const agrees = ([a, b, op, options]) => {
    const [values, limits] = [a, b].map(valuesOf);
    const answerTo = (name) =>
      expected(
        { values, shape: [values.length] },
        matching((x, i) => x != null && limits[i] != null && OPERATORS[name](x, limits[i])),
        options,
      );
    expect([
      best.find_1st(a, b, op, options),
      best.first_above(a, b, options),
      best.first_below(a, b, options),
    ]).toEqual([op, '>', '<'].map(answerTo));
  };
  fc.assert(
    fc.property(
      length.chain((n) => fc.tuple(lineOf(n), lineOf(n), operator, range)),
      agrees,
    ),
    { numRuns: 100 },
  );
});

test.each(TYPES.map((Type) => [Type.name, Type]))(
  'the edges of %s meet those of every type exactly',
  (_, Type) => {
    const own = [...new Set(arrayOf(Type, EDGES))].sort((a, b) => (a < b ? -1 : 1));
    for (const Other of TYPES) {
      // Each element meets its neighbours in the other type.
      const near = own.flatMap((x) => [
        x,
        x + (typeof x === 'bigint' ? 1n : 1),
        x - (typeof x === 'bigint' ? 1n : 1),
      ]);
      const [a, b] = [
        arrayOf(
          Type,
          own.flatMap((x) => [x, x, x]),
        ),
        arrayOf(Other, near),
      ];
      for (const condition of [
        { lt: b },
        { gte: b },
        { eq: b },
        { ne: b },
        { in: b.subarray(0, 200) },
      ]) {
        const answer = Float64Array.from([...a.keys()].filter(rowTest(condition, [...a])));
        for (const [, lib] of backends) expect(lib.first_n(a, condition, Infinity)).toEqual(answer);
      }
    }
  },
);
