// The addon, called directly with malformed arguments.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { binary } from '../support/backends.mjs';
import { detach } from '../support/errors.mjs';
import { isCoded, junk } from '../support/hostile.mjs';
import { callersOf, finderOf, frameFor } from '../support/native.mjs';
import { OPERATORS } from '../support/oracle.mjs';
import { TYPES, typeCode } from '../support/values.mjs';

const INT16 = typeCode(Int16Array);
const RUN = { Type: INT16, Offset: 0, Stride: 1, Count: 200, ValidAt: 0, Threads: 2 };
const OTHER_RUN = Object.fromEntries(
  ['Type', 'Offset', 'Stride', 'Count', 'ValidAt'].map((name) => [`Other${name}`, RUN[name]]),
);
const COMPARISON = { Op: 3, Limit: 777, Upper: 777, HasBigint: 0 };
const GOAL = { Greatest: 0, NanWins: 1 };
const OUTPUT = { At: 0, Index: 0, Step: 1 };
const COLUMNS = { ...RUN, Stride: 50, Count: 4, Gap: 1, Width: 50 };
const ROWS = { ...RUN, Count: 4, Gap: 4, Width: 50 };
const LONG_ROWS = { ...RUN, Count: 100, Gap: 100, Width: 2 };
const batches = (slots) => [COLUMNS, ROWS, LONG_ROWS].map((batch) => ({ ...batch, ...slots }));

// The buffers of `execute` are the usual arguments, by their places. The code stands in for Limit,
// and the memory of a summary, and of a table, for Upper.
const named = (group, name) => binary.protocol[`${group}.${name}`];
const operand = (buffer, firstRow, summary) => [
  INT16,
  buffer,
  0,
  1,
  0,
  firstRow,
  200 - firstRow,
  1,
  0,
  ...summary,
];
const CODE = [
  ...[25, 0, 200, 0, -1, 1, 1, -1, 200, 0],
  ...[0, 0, 2],
  ...[4, 0, 8, 25, 0, 1],
  ...[2, ...operand(0, 0, [3, 200, 0]), ...operand(5, 1, [-1])],
  ...[8, named('Instruction', 'Any'), 4],
  ...[named('Instruction', 'Sequence'), 1, 0, 64, 0, 30, 63],
  ...[named('Instruction', 'Compare'), 0, named('Op', 'Greater'), 150, 0],
  ...[named('Instruction', 'All'), 3, named('Instruction', 'Maybe')],
  ...[named('Instruction', 'Pair'), 0, named('Op', 'Less'), 1],
  ...[named('Arithmetic', 'Doubles'), 0.9, 3, named('Base', 'Greatest'), 5, 0],
  ...[named('Instruction', 'Member'), 1, 4, 0],
  ...[named('Instruction', 'Null'), 1],
];
const REQUEST = Object.fromEntries(CODE.map((number, i) => [`code${i}`, number]));

// Good calls of each entry, in which every run and every output just fills its buffer.
const CALLS = {
  find: [{ ...RUN, ...COMPARISON }],
  execute: [0, 1, 2, 3].map((Mode) => ({ Mode, Code: 2, Budget: 900, ...REQUEST })),
  extreme: [{ ...RUN, ...GOAL }],
  neighbours: [{ ...RUN, ...COMPARISON }],
  extremeInLanes: batches({ ...GOAL, ...OUTPUT, At: 150 }),
  extremeInWindows: [{ ...RUN, ...GOAL, ...OUTPUT, From: -13, To: 1 }],
  extremeInRanges: [{ ...RUN, ...GOAL, ...OUTPUT, At: 150, Width: 50, Budget: 90 }],
  gather: batches({}),
  bisect: [{ ...RUN, Gap: 0, Width: 200 }, COLUMNS, ROWS].map((lanes) => ({
    ...{ ...lanes, ...OTHER_RUN, OtherCount: lanes.Width, OtherOffset: 200 - lanes.Width },
    ...{ ...OUTPUT, At: 200 - lanes.Width, Op: 0, Rising: 1 },
  })),
  join: [{ ...RUN, ...OTHER_RUN, ...OUTPUT }],
  addToTable: [{ ...RUN, Count: 70, OtherType: INT16, At: 9 }],
  summarise: [{ ...RUN, Lead: 24, Lows: 0, Highs: 1586, Nans: 1593 }],
};

const callers = callersOf(binary).map(([, call]) => call);

const makers = {
  data: () => new Int16Array(200).map((_, i) => i),
  bits: () => new Uint8Array(25).fill(255),
  out: () => new Float64Array(200).fill(-1),
  limit: () => 777,
};
const ARGUMENTS = {
  Data: makers.data,
  Validity: makers.bits,
  Limit: makers.limit,
  Upper: makers.limit,
  Out: makers.out,
  Other: makers.data,
  OtherValidity: makers.bits,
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
  fc.nat(99),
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
  fc.constantFrom(...Object.keys(ARGUMENTS)),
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
  expect(Object.keys(CALLS)).toEqual(Object.keys(binary.open(frameFor(binary))));
});

const CASES = Object.entries(CALLS).flatMap(([name, calls]) => calls.map((good) => [name, good]));

test.each(CASES)('%s answers alike on all back ends, or refuses', (name, good) => {
  const outcome = (call, slotChanges, valueChanges) => {
    const slots = { ...good };
    const names = Object.keys(slots);
    for (const [at, change] of slotChanges) {
      slots[names[at % names.length]] = change(slots[names[at % names.length]]);
    }
    const request = name === 'execute' && {
      Limit: () => Float64Array.from(CODE, (_, i) => slots[`code${i}`]),
      Upper: () => new Uint8Array(28),
    };
    const edges = name === 'extremeInRanges' && {
      Limit: () => Float64Array.from({ length: 50 }, (_, k) => EXTREMES[k] ?? 3 * k),
      Upper: () => Float64Array.from({ length: 50 }, (_, k) => EXTREMES[k - 6] ?? 5 * k),
    };
    const made = Object.entries({
      ...ARGUMENTS,
      ...request,
      ...edges,
      ...Object.fromEntries(valueChanges),
    });
    const args = Object.fromEntries(made.map(([argument, make]) => [argument, make()]));
    // A request for countless rows that no operand has is slow, but not wrong.
    if (slots.code2 > 2 ** 20) return 'too long';
    return attempt(() => call(name, slots, args));
  };
  expect(outcome(callers[0], [], [])).toBeTypeOf('number');
  const alike = (slotChanges, valueChanges) => {
    expect(new Set(callers.map((call) => outcome(call, slotChanges, valueChanges))).size).toBe(1);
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
    for (const find of callers.map(finderOf)) {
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
