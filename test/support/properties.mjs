// Each search beside its oracle, as a property over any kind of input.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import {
  conditionFor,
  limitConditionFor,
  limitFor,
  operator,
  optionsFor,
  range,
} from './arbitraries.mjs';
import {
  expected,
  extreme,
  find1st,
  isCloseTo,
  isNonzero,
  matching,
  nearestTo,
  predicateOf,
  sameValue,
} from './oracle.mjs';

const tolerance = fc.oneof(
  fc.constantFrom(0, 0.5, 1, 2, 1e-9, 2 ** 53, Infinity),
  fc.double({ min: 0, noNaN: true }),
);
const tolerances = (...names) =>
  fc.record(Object.fromEntries(names.map((name) => [name, tolerance])), { requiredKeys: [] });
const matchingCondition = (condition) => matching(predicateOf(condition));

/** For each function: its own arguments for an input, and the oracle's picker for those. */
const SEARCHES = {
  first: {
    bisects: true,
    given: (limit, sorted) => [(sorted ? limitConditionFor : conditionFor)(limit)],
    pick: ([condition]) => matchingCondition(condition),
  },
  first_n: {
    given: (limit) => [conditionFor(limit), fc.constantFrom(0, 1, 2, 9, 100, Infinity)],
    pick: ([condition]) => matchingCondition(condition),
  },
  first_above: {
    bisects: true,
    given: (limit) => [limit],
    pick: ([gt]) => matchingCondition({ gt }),
  },
  first_below: {
    bisects: true,
    given: (limit) => [limit],
    pick: ([lt]) => matchingCondition({ lt }),
  },
  first_nonzero: { pick: () => matching(isNonzero) },
  find: {
    bisects: true,
    given: (limit) => [limit],
    own: tolerances('rtol', 'atol'),
    pick: ([value], options, input) => matching(isCloseTo(value, options, input.float)),
  },
  nearest: {
    bisects: true,
    axis: false,
    given: (limit) => [limit],
    own: tolerances('atol'),
    pick: ([value], { atol }) => nearestTo(value, atol),
  },
  argmin: { pick: () => extreme('<', true) },
  argmax: { pick: () => extreme('>', true) },
  nanargmin: { pick: () => extreme('<', false) },
  nanargmax: { pick: () => extreme('>', false) },
};

export const NAMES = [...Object.keys(SEARCHES), 'search', 'find_1st'];
export const BISECTING = NAMES.filter((name) => SEARCHES[name]?.bisects ?? !(name in SEARCHES));

const promise = (options, sorted) => (sorted ? { ...options, sorted } : options);

/** An arbitrary of { args, answer } for one input. */
function callsOf(name, input, limit, sorted) {
  const { array, values, shape } = input;
  if (name === 'find_1st') {
    return fc.tuple(limit, operator, range).map(([value, op, options]) => ({
      args: [array, value, op, promise(options, sorted)],
      answer: find1st(values, value, op, options),
    }));
  }
  if (name === 'search') {
    const needles = fc.array(fc.option(limit, { freq: 40 }), { maxLength: 40, size: 'max' });
    return fc.tuple(needles, optionsFor(shape, { axis: false })).map(([wanted, options]) => ({
      args: [array, wanted, promise(options, sorted)],
      answer: Float64Array.from(wanted, (needle) =>
        expected(input, matching(sameValue(needle)), options),
      ),
    }));
  }
  const { given = () => [], own = fc.constant({}), pick, axis } = SEARCHES[name];
  return fc
    .tuple(fc.tuple(...given(limit, sorted)), optionsFor(shape, { axis }), own)
    .map(([args, common, extra]) => {
      const options = { ...common, ...extra };
      return {
        args: [array, ...args, promise(options, sorted)],
        answer: expected(input, pick(args, options, input), options, args[1]),
      };
    });
}

/** Checks that every one of `backends` gives the oracle's answer. */
export function checkAgainstOracle(
  backends,
  name,
  inputs,
  { sorted = false, limits = limitFor, numRuns } = {},
) {
  const fitting = name in SEARCHES ? inputs : inputs.filter(({ shape }) => shape.length === 1);
  const calls = fitting.chain((input) => callsOf(name, input, limits(input.values), sorted));
  fc.assert(
    fc.property(calls, ({ args, answer }) => {
      for (const [backend, lib] of backends) {
        assert.deepEqual({ backend, answer: lib[name](...args) }, { backend, answer });
      }
    }),
    { endOnFailure: true, ...(numRuns && { numRuns }) },
  );
}
