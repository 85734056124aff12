// An apache-arrow Table pads its shorter columns with nulls, for which their buffers have no room.
import * as arrow from 'apache-arrow';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { backends } from '../../support/backends.mjs';
import { checkAgainstOracle, NAMES } from '../../support/properties.mjs';

function padded(data, length) {
  const columns = { a: arrow.makeVector(new Int8Array(length)), b: arrow.makeVector(data) };
  return new arrow.Table(columns).getChild('b');
}

test.each(backends)('the padding has no extreme, on %s', (_, lib) => {
  const column = padded(Float64Array.of(1, 2), 6);
  for (const name of ['argmin', 'argmax', 'nanargmin', 'nanargmax'])
    expect(lib[name](column, { start: 3 })).toBe(-1);
});

const columns = fc
  .tuple(fc.constantFrom(Float64Array, Int16Array), fc.nat(9), fc.constantFrom(1, 4, 100, 700))
  .map(([Type, held, nulls]) => {
    const data = Type.from({ length: held }, (_, i) => (i * 5) % 7);
    const values = [...data, ...Array(nulls).fill(null)];
    const array = padded(data, values.length);
    return { array, values, shape: [values.length], float: Type === Float64Array };
  });

test.each(NAMES)('%s', (name) => checkAgainstOracle(backends, name, columns, { numRuns: 60 }));
