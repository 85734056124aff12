// The options `by`, `hold`, `spacing`, `until` and `ends`, as a plain loop over each key's rows in turn.
import * as arrow from 'apache-arrow';
import fc from 'fast-check';
import { random } from './values.mjs';

const has = (...values) => values.every((value) => value !== null && value !== undefined);
const extremeBefore = (pick, series, i) => {
  const earlier = series.slice(0, i).filter((x) => has(x) && !Number.isNaN(x));
  return earlier.length > 0 ? earlier.reduce((a, b) => pick(a, b)) : null;
};

/** Conditions on the column `x`, each with its meaning for row `i` of the series `x` and `y`. */
export const TESTS = [
  [{ gt: 5 }, (x, _, i) => has(x[i]) && x[i] > 5],
  [{ lt: 3 }, (x, _, i) => has(x[i]) && x[i] < 3],
  [{ ne: 4 }, (x, _, i) => has(x[i]) && x[i] !== 4],
  ['null', (x, _, i) => !has(x[i])],
  [(value) => value > 4, (x, _, i) => has(x[i]) && x[i] > 4],
  [{ gt: { same_row: { of: 'y' } } }, (x, y, i) => has(x[i], y[i]) && x[i] > y[i]],
  [{ lt: { previous: {} } }, (x, _, i) => has(x[i], x[i - 1]) && x[i] < x[i - 1]],
  [{ ne: { previous: {} } }, (x, _, i) => has(x[i], x[i - 1]) && x[i] !== x[i - 1]],
  [
    { gte: { previous: { of: 'y', rows: 3 } } },
    (x, y, i) => has(x[i], y[i - 3]) && x[i] >= y[i - 3],
  ],
  [
    { outside: [{ previous: { plus: -2 } }, 7] },
    (x, _, i) => has(x[i], x[i - 1]) && (x[i] < x[i - 1] - 2 || x[i] > 7),
  ],
  [{ crosses_above: 4 }, (x, _, i) => has(x[i], x[i - 1]) && x[i - 1] <= 4 && x[i] > 4],
  [
    { crosses_below: { same_row: { of: 'y' } } },
    (x, y, i) => has(x[i], x[i - 1], y[i], y[i - 1]) && x[i - 1] >= y[i - 1] && x[i] < y[i],
  ],
  [
    { lte: { running_max: { times: 0.5 } } },
    (x, _, i) =>
      has(x[i], extremeBefore(Math.max, x, i)) && x[i] <= 0.5 * extremeBefore(Math.max, x, i),
  ],
  [
    { gt: { running_min: { of: 'y', plus: 6 } } },
    (x, y, i) =>
      has(x[i], extremeBefore(Math.min, y, i)) && x[i] > extremeBefore(Math.min, y, i) + 6,
  ],
];

/** These read later rows, so they go only without `by`. */
const LOOKING_AHEAD = [
  [{ sequence: [7, 7, 6] }, (x, _, i) => x[i] === 7 && x[i + 1] === 7 && x[i + 2] === 6],
  [{ gt: { previous: { rows: -2 } } }, (x, _, i) => has(x[i], x[i + 2]) && x[i] > x[i + 2]],
];

/** `[row, isEnd]` for each match in the columns `{ key, at, x, y }`. `until` is a meaning, or 'clear'. */
export function naiveTracking(columns, meaning, { by, hold, spacing, until, ends }) {
  const rowsByKey = new Map();
  columns.x.forEach((_, row) => {
    const key = by ? columns.key[row] : 0;
    if (has(key)) (rowsByKey.get(key) ?? rowsByKey.set(key, []).get(key)).push(row);
  });
  const found = [];
  for (const rows of rowsByKey.values()) {
    const [at, x, y] = [columns.at, columns.x, columns.y].map((all) => rows.map((row) => all[row]));
    let [stretch, last, isOpen] = [undefined, undefined, false];
    rows.forEach((row, i) => {
      const needsTime = Array.isArray(hold) || Array.isArray(spacing);
      if (needsTime && (!has(at[i]) || Number.isNaN(at[i]))) return;
      const meets = meaning(x, y, i);
      stretch = meets ? (stretch ?? i) : undefined;
      if (isOpen) {
        isOpen = until === 'clear' ? meets : !until(x, y, i);
        if (!isOpen && ends) found.push([row, 1]);
        return;
      }
      if (!meets) return;
      if (Array.isArray(hold) ? !(at[i] - at[stretch] >= hold[1]) : i - stretch + 1 < (hold ?? 1))
        return;
      if (
        last !== undefined &&
        (Array.isArray(spacing) ? !(at[i] - at[last] >= spacing[1]) : i - last < (spacing ?? 1))
      )
        return;
      found.push([row, 0]);
      last = i;
      isOpen = until !== undefined;
    });
  }
  return found.sort((a, b) => a[0] - b[0]);
}

/** Values from 0 to 9 that stay for a while, some keys, and times that mostly rise. */
export function randomColumns({ seed, length, keys, change, odd }) {
  const next = random(seed);
  const spoil = (value, other) => (next() < odd ? (next() < 0.5 ? null : other) : value);
  const walk = () => {
    let value = 0;
    return Array.from({ length }, () => {
      if (next() < change) value = Math.floor(10 * next());
      return spoil(value, NaN);
    });
  };
  let time = 0;
  const at = Array.from({ length }, () => {
    time += Math.floor(12 * next()) - 1;
    return spoil(time, NaN);
  });
  return {
    key: Array.from({ length }, () => spoil(Math.floor(keys * next()), 0)),
    at,
    x: walk(),
    y: walk(),
  };
}

export const columnsUpTo = (most) =>
  fc
    .record({
      seed: fc.integer({ min: 1, max: 1e6 }),
      length: fc.oneof(fc.nat(12), fc.integer({ min: 60, max: most })),
      keys: fc.constantFrom(1, 3, 40),
      change: fc.constantFrom(0.02, 0.3, 1),
      odd: fc.constantFrom(0, 0, 0.1),
    })
    .map(randomColumns);

const interval = fc.oneof(
  fc.integer({ min: 1, max: 5 }),
  fc.tuple(fc.constant('at'), fc.constantFrom(0, 7, 20.5, 100)),
);

/** `{ condition, options }` for a call, and `expectedIn(columns)`. */
export const rules = fc.boolean().chain((hasKeys) => {
  const test = fc.constantFrom(...TESTS, ...(hasKeys ? [] : LOOKING_AHEAD));
  const choices = {
    hold: interval,
    spacing: fc.oneof(interval, fc.constant(Infinity)),
    until: fc.oneof(test, fc.constant('clear')),
  };
  return fc
    .tuple(test, fc.record(choices, { requiredKeys: [] }), fc.boolean())
    .map(([[condition, meaning], { until, ...rest }, ends]) => {
      const shared = {
        ...rest,
        by: hasKeys ? 'key' : undefined,
        ends: ends && until !== undefined,
      };
      const isTest = Array.isArray(until);
      return {
        condition: ['x', condition],
        options: { ...shared, until: isTest ? ['x', until[0]] : until },
        expectedIn: (columns) =>
          naiveTracking(columns, meaning, { ...shared, until: isTest ? until[1] : until }),
      };
    });
});

const each = (values, change) =>
  values.map((value) => (has(value) && !Number.isNaN(value) ? change(value) : null));
const typed = (Type, values) => (values.every(has) ? Type.from(values) : values);
const floats = (values) => arrow.vectorFromArray(values, new arrow.Float64());
const timestamps = (type) => (values) =>
  arrow.vectorFromArray(
    each(values, (ms) => ms),
    type,
  );
const dictionary = (values) =>
  arrow.vectorFromArray(
    each(values, (key) => `k${key}`),
    new arrow.Dictionary(new arrow.Utf8(), new arrow.Int16()),
  );
const inTwo = (make) => (values) => make(values.slice(0, 5)).concat(make(values.slice(5)));

/** Ways to hold the columns. Any two in one list have equal keys and times, so a stream may mix them. */
export const HOLDERS = [
  [
    (columns) => columns,
    ({ key, at, x, y }) => key.map((_, i) => ({ key: key[i], at: at[i], x: x[i], y: y[i] })),
    ({ key, at, x, y }) => ({
      key: typed(Int32Array, key),
      at: typed(Float64Array, at),
      x: typed(Float32Array, x),
      y: typed(Float64Array, y),
    }),
    ({ key, at, x, y }) => ({
      key: each(key, (ms) => new Date(ms)),
      at: each(at, (ms) => new Date(ms)),
      x,
      y: floats(y),
    }),
    ({ key, at, x, y }) => ({
      key: timestamps(new arrow.TimestampMicrosecond())(key),
      at: timestamps(new arrow.TimestampNanosecond())(at),
      x: floats(x),
      y,
    }),
    ({ key, at, x, y }) => ({
      key: inTwo(floats)(key),
      at: inTwo(timestamps(new arrow.TimestampMillisecond()))(at),
      x: inTwo(floats)(x),
      y,
    }),
  ],
  [
    ({ key, ...rest }) => ({ ...rest, key: each(key, (id) => `k${id}`) }),
    ({ key, ...rest }) => ({ ...rest, key: dictionary(key) }),
    ({ key, ...rest }) => ({
      ...rest,
      key: arrow.vectorFromArray(
        each(key, (id) => `k${id}`),
        new arrow.Utf8(),
      ),
    }),
  ],
  // Beside a Timestamp column, a bigint would count its ticks.
  [
    (columns) => columns,
    ({ key, at, x, y }) => ({
      key: typed(BigInt64Array, each(key, BigInt)),
      at: typed(BigInt64Array, each(at, BigInt)),
      x,
      y,
    }),
  ],
  [
    ({ key, ...rest }) => ({
      ...rest,
      key: typed(
        BigUint64Array,
        each(key, (id) => 2n ** 64n - 1n - BigInt(id)),
      ),
    }),
    ({ key, ...rest }) => ({ ...rest, key: each(key, (id) => 2n ** 64n - 1n - BigInt(id)) }),
  ],
  [
    ({ key, ...rest }) => ({
      ...rest,
      key: typed(
        Float64Array,
        each(key, (id) => (id === 1 ? NaN : id / 3)),
      ),
    }),
  ],
];

export const sliceOf = (columns, from, to) =>
  Object.fromEntries(Object.entries(columns).map(([name, all]) => [name, all.slice(from, to)]));
