// The addon, called directly with malformed arguments.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addon } from '../support/backends.mjs';
import { detach } from '../support/errors.mjs';
import { isCoded, junk } from '../support/hostile.mjs';
import { finderOf, integers } from '../support/native.mjs';
import { OPERATORS } from '../support/oracle.mjs';
import { TYPES, typeCode } from '../support/values.mjs';

const INT16 = typeCode(Int16Array);
const COLUMN = [INT16, 0, 1, 200, 0];
const GRID = [INT16, 0, 50, 4, 1, 50, 0, 4, 50];

// A good call of each entry, in which every run and every output just fills its buffer.
const CALLS = {
  find: [
    [...COLUMN, 0, 2],
    ['data', 'bits', 'limit', 'limit'],
  ],
  findBit: [
    [0, 1, 200, 1, 0],
    ['bits', 'bits'],
  ],
  collect: [
    [...COLUMN, 3, 0, 200],
    ['data', 'bits', 'limit', 'limit', 'out'],
  ],
  extreme: [
    [...COLUMN, 0, 1, 2],
    ['data', 'bits'],
  ],
  neighbours: [
    [...COLUMN, 2],
    ['data', 'bits', 'limit', 'out'],
  ],
  findAcross: [
    [...GRID, 3],
    ['data', 'out', 'limit', 'limit'],
  ],
  extremeAcross: [
    [...GRID, 0, 1],
    ['data', 'out'],
  ],
  join: [
    [...COLUMN, ...COLUMN, 0, 0, 1],
    ['data', 'bits', 'data', 'bits', 'out'],
  ],
};

const makers = {
  data: () => new Int16Array(200).map((_, i) => i),
  bits: () => new Uint8Array(25).fill(255),
  out: () => new Float64Array(200).fill(-1),
  limit: () => 777,
};

const EXTREMES = [
  -1,
  0,
  0.5,
  2 ** 31,
  2 ** 32,
  2 ** 52,
  2 ** 53 - 1,
  1 - 2 ** 53,
  2 ** 63,
  1e300,
  Infinity,
  NaN,
];
const slotChange = fc.tuple(
  fc.nat(15),
  fc.oneof(
    fc.integer({ min: -2, max: 2 }).map((step) => (good) => good + step),
    fc.constant((good) => -good),
    fc
      .oneof(fc.constantFrom(...EXTREMES), fc.integer({ min: -3, max: 210 }))
      .map((value) => () => value),
  ),
);
const shortArray = fc.tuple(fc.constantFrom(...TYPES), fc.nat(200)).map(
  ([Type, length]) =>
    () =>
      new Type(length),
);
const valueChange = fc.tuple(
  fc.nat(5),
  fc.oneof(
    junk,
    shortArray,
    fc.constant(() => detach(makers.data())),
  ),
);

function attempt(call) {
  try {
    return call();
  } catch (error) {
    if (!isCoded(error)) throw error;
    return 'refused';
  }
}

test('every entry is covered here', () => {
  expect(Object.keys(CALLS)).toEqual(Object.keys(addon.scalar));
});

test.each(Object.keys(CALLS))('%s answers alike on all back ends, or refuses', (name) => {
  const call = (entries, slotChanges, valueChanges) => {
    const slots = [...CALLS[name][0]];
    for (const [at, change] of slotChanges) {
      slots[at % slots.length] = change(slots[at % slots.length]);
    }
    const args = [integers(...slots), ...CALLS[name][1].map((kind) => makers[kind]())];
    for (const [at, make] of valueChanges) args[at % args.length] = make();
    return attempt(() => entries[name](...args));
  };
  expect(call(addon.scalar, [], [])).toBeTypeOf('number');
  const alike = (slotChanges, valueChanges) => {
    const answers = Object.values(addon).map((entries) => call(entries, slotChanges, valueChanges));
    expect(new Set(answers).size).toBe(1);
  };
  fc.assert(
    fc.property(
      fc.array(slotChange, { maxLength: 3 }),
      fc.array(valueChange, { maxLength: 1 }),
      alike,
    ),
    { numRuns: 1500 },
  );
});

test('find accepts exactly the runs that are inside the array, and answers rightly', () => {
  const data = makers.data();
  const near = (most) => fc.integer({ min: -most, max: most });
  const right = (offset, stride, reach, limit) => {
    const count = Math.max(
      Math.floor((stride > 0 ? 200 - offset : offset + 1) / Math.abs(stride)) + reach,
      1,
    );
    const values = Array.from({ length: count }, (_, i) => data[offset + i * stride]);
    const answer = values.includes(undefined)
      ? 'refused'
      : values.findIndex((x) => OPERATORS['=='](x, limit));
    for (const find of Object.values(addon).map(finderOf)) {
      expect(attempt(() => find(data, offset, stride, count, '==', limit))).toBe(answer);
    }
  };
  fc.assert(
    fc.property(
      fc.integer({ min: -1, max: 200 }),
      near(5).filter(Boolean),
      near(2),
      fc.nat(220),
      right,
    ),
  );
});
