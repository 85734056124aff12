// Moving limits against the oracle, in every call and on every back end.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyInput, length, optionsFor, range } from '../../support/arbitraries.mjs';
import { backends, best } from '../../support/backends.mjs';
import { Moving, madeBy, movingOf, sameRowOf } from '../../support/moving.mjs';
import { expected } from '../../support/oracle.mjs';
import { answersOf, optionsOf, windows } from '../../support/queries.mjs';
import { lineOf, matchingTree, treeOf, valuesOf } from '../../support/trees.mjs';
import { arrayOf, EDGES, random, TYPES } from '../../support/values.mjs';

const run = fc.option(fc.constantFrom(1, 2, 3, 33), { nil: undefined, freq: 2 });
const comparing = (limit) =>
  fc
    .tuple(fc.constantFrom('lt', 'lte', 'eq', 'gte', 'gt', 'ne'), limit)
    .map(([key, x]) => ({ [key]: x }));

/** With `n`, the conditions may name other arrays of that length. */
function conditionsOf(n, more) {
  const series = n === undefined ? undefined : lineOf(n);
  const limits = movingOf(series);
  const levels = series ? sameRowOf(series) : null;
  return fc.oneof(comparing(limits), treeOf({ limits, levels, columns: series, ...more }));
}

const matchesOf = (values, condition, options) =>
  expected(
    { values, shape: [values.length] },
    matchingTree(condition, options.run, values.length),
    options,
    Infinity,
  );

test('in one dimension', async () => {
  const calls = length.chain((n) => fc.tuple(lineOf(n), conditionsOf(n), range, run));
  const agrees = async ([array, condition, bounds, run]) => {
    const options = { ...bounds, run };
    const all = matchesOf(valuesOf(array), condition, options);
    for (const [, lib] of backends) {
      const made = madeBy(lib, condition);
      expect(lib.first_n(array, made, Infinity, options)).toEqual(all);
      expect(lib.first(array, made, options)).toBe(all[0] ?? -1);
    }
    expect(await best.first_async(array, madeBy(best, condition), options)).toBe(all[0] ?? -1);
  };
  await fc.assert(fc.asyncProperty(calls, agrees), { numRuns: 400, endOnFailure: true });
});

test('each lane starts afresh', () => {
  const calls = anyInput
    .filter(({ shape }) => shape.length > 1)
    .chain((input) =>
      fc.tuple(
        fc.constant(input),
        optionsFor(input.shape).filter((options) => 'axis' in options),
        conditionsOf(),
      ),
    );
  const agrees = ([input, options, condition]) => {
    const { array, shape } = input;
    const axis = (options.axis + shape.length) % shape.length;
    const step = shape.slice(axis + 1).reduce((a, b) => a * b, 1);
    const pick = matchingTree(condition, undefined, shape[axis], step);
    const answers = [expected(input, pick, options), expected(input, pick, options, 3)];
    for (const [, lib] of [backends[0], backends.at(-1)]) {
      const made = madeBy(lib, condition);
      expect([lib.first(array, made, options), lib.first_n(array, made, 3, options)]).toEqual(
        answers,
      );
    }
  };
  fc.assert(fc.property(calls, agrees), { endOnFailure: true });
});

test('each query starts afresh', () => {
  const calls = fc
    .constantFrom(0, 5, 150)
    .chain((n) =>
      fc.tuple(
        lineOf(n),
        conditionsOf(n, { predicates: false }),
        fc.oneof(windows, optionsOf(n, n)),
      ),
    );
  const agrees = ([array, condition, options]) => {
    const values = valuesOf(array);
    const answers = answersOf(values, condition, values.length, options);
    for (const [, lib] of [backends[0], backends.at(-1)]) {
      expect(lib.first_each(array, madeBy(lib, condition), options)).toEqual(answers);
    }
  };
  fc.assert(fc.property(calls, agrees), { numRuns: 120, endOnFailure: true });
});

test.each([
  ['lte', 'running_max', 0.9],
  ['gte', 'running_min', 1.1],
])('a trailing stop for each day, by %s %s, once a summary has paid', (key, name, times) => {
  const next = random();
  let price = 100;
  const close = Float64Array.from({ length: 2500 }, () => {
    price *= 1 + (next() - 0.5) / 90;
    return price;
  });
  for (const of of [undefined, close.map((x) => x + next())]) {
    for (const bounds of [{ start: 0 }, { start: 0, end: 300 }, { end: 1, reverse: true }]) {
      const options = { ...bounds, relative: true };
      const series = of ?? close;
      const answers = close.map((_, day) => {
        const way = bounds.reverse ? -1 : 1;
        let record = series[day];
        for (
          let i = day + way;
          i >= 0 && i < Math.min(close.length, day + (bounds.end ?? Infinity));
          i += way
        ) {
          if (key === 'lte' ? close[i] <= record * times : close[i] >= record * times) return i;
          record = Math[name.slice(-3)](record, series[i]);
        }
        return -1;
      });
      for (const [, lib] of [backends[0], backends.at(-2)]) {
        expect(lib.first_each(close, { [key]: lib[name]({ of, times }) }, options)).toEqual(
          answers,
        );
      }
    }
  }
});

test('in a stream, wherever it is cut', async () => {
  const calls = length.chain((n) =>
    fc.tuple(
      lineOf(n, undefined, ['plain', 'typed']).filter((array) => !(array instanceof Uint8Array)),
      conditionsOf(),
      run,
      fc.array(fc.nat(n)),
    ),
  );
  const agrees = async ([array, condition, run, places]) => {
    const cuts = [0, ...places.sort((a, b) => a - b)];
    const chunks = cuts.map((cut, i) => array.slice(cut, cuts[i + 1]));
    const [answer = -1] = matchesOf([...array], condition, { run });
    expect(await best.first_in_stream(chunks, madeBy(best, condition), { run })).toBe(answer);
  };
  await fc.assert(fc.asyncProperty(calls, agrees), { numRuns: 200, endOnFailure: true });
});

test.each(TYPES.map((Type) => [Type.name, Type]))(
  'at the edges of %s, no sum wraps or rounds',
  (_, Type) => {
    const data = arrayOf(Type, [...EDGES, ...EDGES.toReversed()]);
    const scales = [
      { plus: 1 },
      { plus: -1n },
      { plus: 2n ** 63n },
      { plus: -(2 ** 64) },
      { times: 1 },
      { plus: 0.5 },
    ];
    for (const name of ['previous', 'running_max', 'running_min']) {
      for (const scale of scales) {
        for (const key of ['lt', 'eq', 'gte']) {
          const condition = { [key]: new Moving(name, scale) };
          const all = matchesOf([...data], condition, {});
          for (const [, lib] of backends)
            expect(lib.first_n(data, madeBy(lib, condition), Infinity)).toEqual(all);
        }
      }
    }
  },
);

test.each(backends)('on %s, the product is rounded before the sum', (_, lib) => {
  const next = random();
  const of = Float64Array.from({ length: 5000 }, (_, i) => i + next());
  const scale = { of, times: 0.1, plus: -250.3 };
  const limits = of.map((_, i) => of[i - 1] * 0.1 + -250.3);
  for (const limit of [lib.previous(scale), lib.running_max(scale)]) {
    expect(lib.first(limits, { ne: limit })).toBe(-1);
    expect(lib.first(limits, { eq: limit })).toBe(1);
  }
});
