// Other arrays, and ranges, that broadcast. The oracle writes every array out in full, and tests cell by cell.
import * as arrow from 'apache-arrow';
import fc from 'fast-check';
import { T_ } from 'find-1st/helpers';
import ndarray from 'ndarray';
import { describe, expect, test } from 'vitest';
import { backends, best } from '../../support/backends.mjs';
import { outOfRange, wrongValue } from '../../support/errors.mjs';
import { OPERATORS } from '../../support/oracle.mjs';
import { arrayOf, random } from '../../support/values.mjs';
import { loadCounted } from '../../support/work.mjs';

const sizeOf = (shape) => shape.reduce((size, length) => size * length, 1);
const stepsOf = (shape) => shape.map((_, axis) => sizeOf(shape.slice(axis + 1)));
const nested = (values, [length, ...rest]) =>
  rest.length === 0
    ? values
    : Array.from({ length }, (_, i) =>
        nested(values.slice(i * sizeOf(rest), (i + 1) * sizeOf(rest)), rest),
      );

/** Each makes an array of this shape from row-major values. Those after the first four can hold nulls. */
const HOLDERS = [
  (values, shape) => ({ data: Float32Array.from(values), shape }),
  (values, shape) => ({ data: Float32Array.from(values), shape }),
  (values, shape) => ndarray(Int16Array.from(values).reverse(), shape).step(...shape.map(() => -1)),
  (values, shape) => ({
    data: arrayOf(
      BigInt64Array,
      values.flatMap((x) => [x, 9]),
    ),
    shape,
    stride: stepsOf(shape).map((step) => 2 * step),
  }),
  (values, shape) => ({ data: values, shape }),
  (values, shape) =>
    values.length > 0 && shape.length > 0 ? nested(values, shape) : { data: values, shape },
  (values, shape) =>
    shape.length === 1 ? arrow.vectorFromArray(values, new arrow.Int32()) : { data: values, shape },
];

/** A random array whose shape broadcasts to `whole`, and its values stretched to that shape. */
function arrayFor(next, whole, valueAt, { isWhole = false, nulls = true, alikeAlong } = {}) {
  const pick = (count) => Math.floor(next() * count);
  const keeps = (axis) => isWhole || whole.length === 1 || (axis !== alikeAlong && next() < 0.6);
  const padded = whole.map((length, axis) => (keeps(axis) ? length : 1));
  const shape = [...padded];
  while (!isWhole && shape.length > 1 && shape[0] === 1 && next() < 0.7) shape.shift();
  const holder = pick(HOLDERS.length);
  const values = Array.from({ length: sizeOf(shape) }, (_, i) =>
    nulls && holder > 3 && next() < 0.05 ? null : valueAt(i),
  );
  const [steps, own] = [stepsOf(whole), stepsOf(padded)];
  const at = (index) =>
    steps.reduce(
      (sum, step, axis) => sum + (Math.floor(index / step) % padded[axis]) * own[axis],
      0,
    );
  return {
    array: HOLDERS[holder](values, shape),
    values: Array.from({ length: sizeOf(whole) }, (_, i) => values[at(i)]),
  };
}

const known = (...values) => values.every((value) => value != null);

// Each has a condition on the other arrays p and q, and its meaning for row i of one lane of them all.
const ANYWHERE = [
  [(_, p) => ({ gt: p }), (x, p) => (i) => known(x[i], p[i]) && x[i] > p[i]],
  [(_, p) => ({ ne: p }), (x, p) => (i) => known(x[i], p[i]) && x[i] !== p[i]],
  [
    (_, p, q) => ({ gte: p, lt: q }),
    (x, p, q) => (i) => known(x[i], p[i], q[i]) && x[i] >= p[i] && x[i] < q[i],
  ],
  [
    (_, p, q) => ({ outside: [p, q] }),
    (x, p, q) => (i) => known(x[i], p[i], q[i]) && (x[i] < p[i] || x[i] > q[i]),
  ],
  [
    (lib, p) => ({ gt: lib.same_row(p, { plus: 1 }) }),
    (x, p) => (i) => known(x[i], p[i]) && x[i] > p[i] + 1,
  ],
  [
    (_, p, q) => ({ all: [{ gt: 0 }, [p, { lt: q }]] }),
    (x, p, q) => (i) => known(x[i], p[i], q[i]) && x[i] > 0 && p[i] < q[i],
  ],
  [(_, p) => ({ any: [{ eq: 5 }, [p, (y) => y > 4]] }), (x, p) => (i) => x[i] === 5 || p[i] > 4],
  [() => ({ gt: 1 }), (x) => (i) => x[i] > 1],
];
const ALONG_LANES = [
  ...ANYWHERE,
  [
    (_, p) => ({ crosses_above: p }),
    (x, p) => (i) => known(x[i], p[i], x[i - 1], p[i - 1]) && x[i] > p[i] && x[i - 1] <= p[i - 1],
  ],
  [
    (lib, p) => ({ lt: lib.previous({ of: p, rows: 2 }) }),
    (x, p) => (i) => known(x[i], p[i - 2]) && x[i] < p[i - 2],
  ],
  [
    (lib, p) => ({ gt: lib.running_min({ of: p }) }),
    (x, p) => (i, rows) =>
      known(x[i]) && rows.slice(0, rows.indexOf(i)).some((row) => known(p[row]) && x[i] > p[row]),
  ],
  [
    () => ({ sequence: [1, 2] }),
    (x) => (i, rows) => x[i] === 1 && x[i + 1] === 2 && rows.includes(i + 1),
  ],
];

const shapes = fc.oneof(
  { weight: 2, arbitrary: fc.array(fc.nat(5), { minLength: 1, maxLength: 4 }) },
  fc.constantFrom([40, 70], [9, 5, 20], [3, 150], [150, 3], [20, 2, 66]),
);
const seeds = fc.integer({ min: 1, max: 2 ** 30 });

/** A random call along an axis. `answers(pick)` gives `pick(lane, rows)` for each lane, where `lane(values)` cuts it out. */
function laneCall(next, shape) {
  const axis = Math.floor(next() * shape.length);
  const [length, step, lanes] = [shape[axis], stepsOf(shape)[axis], shape.toSpliced(axis, 1)];
  const [start, end] = [0, length].map((usual) =>
    next() < 0.5
      ? { array: undefined, values: Array(sizeOf(lanes)).fill(usual) }
      : arrayFor(next, lanes, () => Math.floor(next() * (length + 3)) - 1, { nulls: false }),
  );
  const reverse = next() < 0.3;
  const answers = (pick) =>
    Array.from({ length: sizeOf(lanes) }, (_, k) => {
      const first = (k - (k % step)) * length + (k % step);
      const [from, to] = [start.values[k], end.values[k]].map((row) => (row < 0 ? length : row));
      const rows = [...Array(length).keys()].filter((i) => i >= from && i < to);
      return pick(
        (values) => Array.from({ length }, (_, i) => values[first + i * step]),
        reverse ? rows.reverse() : rows,
      );
    });
  return { axis, answers, options: { axis, reverse, start: start.array, end: end.array } };
}

test('without an axis', async () => {
  const property = fc.asyncProperty(
    shapes,
    seeds,
    fc.constantFrom(...ANYWHERE),
    fc.boolean(),
    async (shape, seed, [conditionOf, meaning], reverse) => {
      const next = random(seed);
      const [x, p, q] = [true, false, false].map((isWhole) =>
        arrayFor(next, shape, () => Math.floor(6 * next()), { isWhole }),
      );
      const all = [...x.values.keys()].filter(meaning(x.values, p.values, q.values));
      if (reverse) all.reverse();
      const coordinates = stepsOf(shape).map(
        (step, axis) => Math.floor(all[0] / step) % shape[axis],
      );
      const answer = all.length === 0 ? -1 : shape.length === 1 ? all[0] : coordinates;
      for (const [, lib] of backends) {
        const condition = conditionOf(lib, p.array, q.array);
        expect([...lib.first_n(x.array, condition, Infinity, { reverse })]).toEqual(all);
        expect(lib.first(x.array, condition, { reverse })).toEqual(answer);
      }
      expect(
        await best.first_async(x.array, conditionOf(best, p.array, q.array), { reverse }),
      ).toEqual(answer);
    },
  );
  await fc.assert(property, { numRuns: 300 });
});

test('along an axis, with a range for each lane and a run', () => {
  const runs = fc.constantFrom(undefined, undefined, 1, 2, 5);
  const property = fc.property(
    shapes,
    seeds,
    fc.constantFrom(...ALONG_LANES),
    runs,
    (shape, seed, [conditionOf, meaning], run) => {
      const next = random(seed);
      const [x, p, q] = [true, false, false].map((isWhole) =>
        arrayFor(next, shape, () => Math.floor(6 * next()), { isWhole }),
      );
      const { options, answers } = laneCall(next, shape);
      const all = answers((lane, rows) => {
        const holds = meaning(lane(x.values), lane(p.values), lane(q.values));
        const hits = rows.map((row) => holds(row, rows));
        const lasts = (i) => i + run <= hits.length && hits.slice(i, i + run).every(Boolean);
        return rows.filter((_, i) => (run ? !hits[i - 1] && lasts(i) : hits[i]));
      });
      const planes = (depth) =>
        Array.from({ length: depth }, (_, plane) => all.map((rows) => rows[plane] ?? -1)).flat();
      for (const [, lib] of backends) {
        const call = [x.array, conditionOf(lib, p.array, q.array)];
        expect([...lib.first(...call, { ...options, run }).data]).toEqual(planes(1));
        expect([...lib.first_n(...call, 3, { ...options, run }).data]).toEqual(planes(3));
      }
      const deepest = Math.max(0, ...all.map((rows) => rows.length));
      expect([
        ...best.first_n(x.array, conditionOf(best, p.array, q.array), Infinity, { ...options, run })
          .data,
      ]).toEqual(planes(deepest));
    },
  );
  fc.assert(property, { numRuns: 500 });
});

test('every other function with an axis takes a range for each lane', () => {
  const property = fc.property(shapes, seeds, (shape, seed) => {
    const next = random(seed);
    const x = arrayFor(next, shape, () => Math.floor(6 * next()), { isWhole: true, nulls: false });
    const { options, answers } = laneCall(next, shape);
    const firstWhere = (holds) =>
      answers((lane, rows) => {
        const values = lane(x.values);
        return (
          rows.find((i) =>
            holds(
              values[i],
              rows.map((row) => values[row]),
            ),
          ) ?? -1
        );
      });
    for (const [, lib] of backends) {
      expect([...lib.argmax(x.array, options).data]).toEqual(
        firstWhere((value, all) => value === Math.max(...all)),
      );
      expect([...lib.first_nonzero(x.array, options).data]).toEqual(
        firstWhere((value) => value !== 0),
      );
      expect([...lib.find(x.array, 3, options).data]).toEqual(firstWhere((value) => value === 3));
      expect([...lib.first_below(x.array, 2, options).data]).toEqual(
        firstWhere((value) => value < 2),
      );
    }
  });
  fc.assert(property, { numRuns: 80 });
});

test('sorted lanes', () => {
  const sizes = fc.oneof(
    shapes.filter((shape) => shape.length > 1),
    fc.constantFrom([2, 300], [300, 2]),
  );
  const property = fc.property(
    sizes,
    seeds,
    fc.constantFrom(0, 1, 2, 3, 4, 7),
    fc.boolean(),
    (shape, seed, which, falls) => {
      const next = random(seed);
      const { axis, options, answers } = laneCall(next, shape);
      const share = (i) => (Math.floor(i / stepsOf(shape)[axis]) % shape[axis]) / shape[axis];
      const x = arrayFor(next, shape, (i) => Math.floor(6 * (falls ? 1 - share(i) : share(i))), {
        isWhole: true,
        nulls: false,
      });
      const [p, q] = [0, 1].map(() =>
        arrayFor(next, shape, () => Math.floor(6 * next()), { alikeAlong: axis }),
      );
      const [conditionOf, meaning] = ANYWHERE[which];
      const answer = answers(
        (lane, rows) => rows.find(meaning(lane(x.values), lane(p.values), lane(q.values))) ?? -1,
      );
      for (const [, lib] of backends) {
        const found = lib.first(x.array, conditionOf(lib, p.array, q.array), {
          ...options,
          sorted: falls ? 'descending' : true,
        });
        expect([...found.data]).toEqual(answer);
      }
    },
  );
  fc.assert(property);
});

test('sorted lanes with one comparison, and one range for them all', () => {
  const property = fc.property(
    fc.constantFrom([[35, 90], 1], [[130, 35], 0], [[3, 130, 4], 1], [[2, 5, 9], 2], [[200], 0]),
    seeds,
    fc.constantFrom(...Object.entries({ lt: '<', lte: '<=', eq: '==', gte: '>=', gt: '>' })),
    fc.record({ falls: fc.boolean(), reverse: fc.boolean(), hasNans: fc.boolean() }),
    fc.record({ start: fc.nat(40), end: fc.nat(210) }, { requiredKeys: [] }),
    ([shape, axis], seed, [name, operator], { falls, reverse, hasNans }, range) => {
      const next = random(seed);
      const [length, step] = [shape[axis], stepsOf(shape)[axis]];
      const firsts = [...Array(sizeOf(shape)).keys()].filter((i) => (i / step) % length < 1);
      const values = [];
      for (const first of firsts) {
        const lane = Array.from({ length }, () => Math.floor(60 * next()));
        lane.sort((x, y) => (falls ? y - x : x - y));
        if (hasNans && next() < 0.1) lane.fill(NaN, -5);
        if (hasNans && falls && next() < 0.1) lane.fill(NaN, 0, 5);
        for (const [i, value] of lane.entries()) values[first + i * step] = value;
      }
      const array = HOLDERS[hasNans ? 0 : seed % 4](values, shape);
      const limits =
        shape.length > 1 && next() < 0.8
          ? arrayFor(next, shape, () => Math.floor(64 * next()) - 2, { alikeAlong: axis })
          : { array: 30, values: values.map(() => 30) };
      const rows = [...Array(length).keys()].slice(range.start, range.end);
      const answer = firsts.map((first) => {
        const limit = limits.values[first];
        const passes = (i) => known(limit) && OPERATORS[operator](values[first + i * step], limit);
        return (reverse ? rows.findLast(passes) : rows.find(passes)) ?? -1;
      });
      const options = { ...range, axis, reverse, sorted: falls ? 'descending' : true };
      for (const [, lib] of backends)
        expect([...lib.first(array, { [name]: limits.array }, options).data]).toEqual(answer);
    },
  );
  fc.assert(property, { numRuns: 300 });
});

test.each([1000, 5000])('the addon bisects sorted lanes of %i in one call', (length) => {
  const { lib, workOf } = loadCounted();
  const data = Float64Array.from({ length: 3 * length }, (_, i) => i % length);
  const call = (gte) =>
    lib.first({ data, shape: [3, length] }, { gte }, { axis: 1, sorted: true }).data;
  for (const [limits, answer] of [
    [T_([900, 2.5, length]), [900, 3, -1]],
    [900, [900, 900, 900]],
  ]) {
    const work = workOf(() => expect([...call(limits)]).toEqual(answer));
    expect(work).toMatchObject({ calls: 1, rows: 0 });
  }
});

test('a sorted lane is bisected', () => {
  let reads = 0;
  const counted = new Proxy([...Array(20_000).keys()], {
    get: (target, key) => ++reads && target[key],
  });
  const lanes = { data: counted, shape: [2, 10_000] };
  expect([
    ...best.first(lanes, { gte: [[9000], [19_000]] }, { axis: 1, sorted: true }).data,
  ]).toEqual([9000, 9000]);
  expect(reads).toBeLessThan(100);
});

test('plain limits, a run and a start for each lane still take one native call', () => {
  const { lib, workOf } = loadCounted();
  const stack = { data: new Float32Array(50 * 4000).fill(1), shape: [50, 4000] };
  const [limits, start] = [Array(4000).fill(0), Array(4000).fill(7)];
  const work = workOf(() =>
    expect([...lib.first(stack, { gt: limits }, { axis: 0, run: 3, start }).data]).toEqual(start),
  );
  // No lane is read by itself, since all go across together.
  expect(work).toMatchObject({ calls: 1, rows: 0 });
});

describe.each(backends)(
  'on %s',
  (_, { argmax, first, first_above, first_each, nearest, same_row, search }) => {
    const a = [
      [1, 8, 6, 2],
      [9, 3, 7, 1],
    ];

    test('one search bounds the next', () => {
      const t = [
        [2, 7],
        [6, 7],
        [7, 1],
        [8, 2],
        [1, 6],
        [2, 6],
      ];
      const start = first(t, { gt: 5 }, { axis: 0, run: 2 });
      expect([...first(t, { lte: 5 }, { axis: 0, run: 2, start }).data]).toEqual([4, 2]);
      expect([...first(a, { lt: 4 }, { axis: 1, start: argmax(a, { axis: 1 }) }).data]).toEqual([
        3, 1,
      ]);
    });

    test('limits for columns and for rows', () => {
      expect([...first_above(a, [5, 5, 6, 5], { axis: 0 }).data]).toEqual([1, 0, 1, -1]);
      expect([...first(a, { gte: T_(Float64Array.of(6, 9)) }, { axis: 1 }).data]).toEqual([1, 0]);
      const density = [
        [25, 26],
        [25.01, 26.2],
        [25.5, 26.4],
      ];
      expect([
        ...first(density, { gt: same_row([25, 26], { plus: 0.03 }) }, { axis: 0 }).data,
      ]).toEqual([2, 1]);
    });

    test('strings, Dates and times broadcast too', () => {
      expect(
        first(
          [
            ['a', 'b'],
            ['a', 'c'],
          ],
          { ne: ['a', 'b'] },
        ),
      ).toEqual([1, 1]);
      const days = [
        [1, 2],
        [3, 9],
      ].map((row) => row.map((time) => new Date(time)));
      expect(first(days, { gt: arrow.vectorFromArray([new Date(5), new Date(5)]) })).toEqual([
        1, 1,
      ]);
    });

    test('sorted queries that come in order, with leaps and repeats', () => {
      const next = random();
      const times = Float64Array.from({ length: 3000 }, () => Math.floor(2000 * next())).sort();
      const rising = Float64Array.from(
        { length: 500 },
        () => Math.floor(2200 * next() ** 4) - 50,
      ).sort();
      for (const limits of [
        rising,
        rising.toReversed(),
        Float64Array.of(...rising, NaN, ...rising),
      ]) {
        const each = (pick) => limits.map(pick);
        expect(first_each(times, { lte: limits }, { sorted: true, reverse: true })).toEqual(
          each((y) => times.findLastIndex((x) => x <= y)),
        );
        expect(first_each(times, { gt: limits }, { sorted: true })).toEqual(
          each((y) => times.findIndex((x) => x > y)),
        );
        expect(search(times, limits, { sorted: true })).toEqual(each((y) => times.indexOf(y)));
        expect(nearest(times, limits, { sorted: true })).toEqual(each((y) => nearest(times, y)));
      }
    });

    test.each([
      [
        { gt: [1, 2] },
        { axis: 1 },
        wrongValue(/\[2, 4\].* but has \[2\]\. For one value for each lane.*\[2, 1\].*T_/),
      ],
      [
        { gt: [1, 2] },
        { axis: 0 },
        wrongValue(/but has \[2\]\. For one series for all lanes.*\[2, 1\]/),
      ],
      [{ gt: [1, 2, 3] }, {}, wrongValue(/condition\.gt.*\[2, 4\].*but has \[3\]$/)],
      [{ gt: [a, a] }, {}, wrongValue(/but has \[2, 2, 4\]/)],
      [
        { gt: 0 },
        { axis: 1, start: [0, 0, 0] },
        wrongValue(/options\.start.*\[2\], the shape of the result.*\[3\]/),
      ],
      [{ gt: 0 }, { axis: 1, end: [0, -2] }, outOfRange(/options\.end\[1\]/)],
      [
        { gt: [1, 2, 3, 4] },
        { axis: 1, sorted: true },
        wrongValue(/options\.sorted.*same all along a lane/),
      ],
      [{ gt: { previous: { of: a } } }, {}, wrongValue(/pass an axis/)],
      [{ gt: { previous: {} } }, { axis: 1, sorted: true }, wrongValue(/no moving limit/)],
    ])('refuses %j with %j', (condition, options, error) =>
      expect(() => first(a, condition, options)).toThrow(error),
    );

    test('a bigint limit in sorted lanes is not rounded', () => {
      const data = BigInt64Array.from([0n, 1n, 2n, 1n, 2n, 3n], (x) => 2n ** 60n + x);
      const options = { axis: 1, sorted: true };
      for (const gte of [2n ** 60n + 2n, T_(BigInt64Array.of(2n ** 60n + 2n, 2n ** 60n + 2n))])
        expect([...first({ data, shape: [2, 3] }, { gte }, options).data]).toEqual([2, 1]);
    });

    test('a 1-D array is given no stretched limit', () => {
      expect(() => first([1, 2], { gt: [1] })).toThrow(wrongValue(/but has 1/));
      expect(() => first([1, 2], { gt: [[1, 1]] })).toThrow(wrongValue(/must have 1 dimension/));
    });
  },
);
