// Every search against the oracle, on every back end.
import fc from 'fast-check';
import { describe, test } from 'vitest';
import {
  anyInput,
  descendingLine,
  plainGrid,
  sortedLine,
  typedLine,
} from '../support/arbitraries.mjs';
import { backends } from '../support/backends.mjs';
import { BISECTING, checkAgainstOracle, NAMES } from '../support/properties.mjs';

describe('on any layout', () => {
  test.each(NAMES)('%s', (name) => checkAgainstOracle(backends, name, anyInput));
});

describe('on typed lines', () => {
  test.each(NAMES)('%s', (name) => checkAgainstOracle(backends, name, typedLine()));
});

describe('with sorted: true', () => {
  test.each(BISECTING)('%s', (name) =>
    checkAgainstOracle(backends, name, sortedLine, { sorted: true }),
  );
});

describe("with sorted: 'descending'", () => {
  test.each(BISECTING)('%s', (name) =>
    checkAgainstOracle(backends, name, descendingLine, { sorted: 'descending' }),
  );
});

describe.each([
  ['strings', fc.constantFrom('', 'a', 'ab', 'b', '10', '9', 'é'), ['find', 'nearest']],
  ['Dates', fc.constantFrom(0, 1, -5, 1e12, 1e12 + 1, NaN).map((time) => new Date(time)), ['find']],
])('on %s', (_, item, except) => {
  test.each(NAMES.filter((name) => !except.includes(name)))('%s', (name) => {
    checkAgainstOracle(backends.slice(0, 1), name, plainGrid(fc.option(item)), {
      limits: () => item,
      numRuns: 60,
    });
  });
});
