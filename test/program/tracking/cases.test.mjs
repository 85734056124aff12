// Particular keys, times and mistakes for `by`, `hold`, `spacing`, `until` and `ends`.
import * as arrow from 'apache-arrow';
import { describe, expect, test } from 'vitest';
import { decimals, timestamps } from '../../support/arrow-columns.mjs';
import { backends, best } from '../../support/backends.mjs';
import { detach, outOfRange, wrongType, wrongValue } from '../../support/errors.mjs';
import { callsInPackage, growthOf, LINEAR } from '../../support/work.mjs';

const { first, first_each, first_n, prepared, previous, running_max, scanner } = best;
const [SECONDS, MICROSECONDS, NANOSECONDS] = [
  arrow.TimestampSecond,
  arrow.TimestampMicrosecond,
  arrow.TimestampNanosecond,
].map((Type) => new Type());
const NOW = 1_700_000_000_000_000_000n;

describe.each(backends)('on %s', (_, lib) => {
  const all = (array, condition, options) => [...lib.first_n(array, condition, Infinity, options)];
  const hot = [9, 9, 9, 0, 9, 9];

  test('the cases of the reference', () => {
    const readings = [95, 85, 95, 70, 95];
    expect(all(readings, { gt: 90 }, { until: { lt: 80 } })).toEqual([0, 4]);
    expect(all(readings, { gt: 90 }, { until: lib.prepared({ lt: 80 }), ends: true })).toEqual([
      0, 3, 4,
    ]);
    expect(all(hot, { gt: 5 }, { hold: 2 })).toEqual([1, 2, 5]);
    expect(all(hot, { gt: 5 }, { hold: 2, until: 'clear' })).toEqual([1, 5]);
    expect(all(hot, { gt: 5 }, { hold: [[0, 30, 70, 80, 90, 100], 60] })).toEqual([2]);
    expect(all([1, 50, 2, 40], { lt: lib.previous() }, { by: ['a', 'b', 'a', 'b'] })).toEqual([3]);
  });

  test.each([
    ['64-bit integers', BigInt64Array.of(NOW, NOW + 999n, NOW + 1000n), 1000n],
    ['a number as their duration', [NOW, NOW + 999n, NOW + 1000n], 999.5],
    [
      'the whole range of 64 bits',
      BigUint64Array.of(1n, 2n ** 64n - 2n, 2n ** 64n - 1n),
      2n ** 64n - 2n,
    ],
    ['negative integers', BigInt64Array.of(-NOW, -NOW + 4n, -NOW + 5n), 5],
    ['nanoseconds', timestamps(NANOSECONDS, [NOW - 1n, NOW + 998n, NOW + 999n]), 1000n],
    [
      'nanoseconds, with milliseconds as the duration',
      timestamps(NANOSECONDS, [NOW + 1n, NOW + 1000n, NOW + 1001n]),
      0.001,
    ],
    ['microseconds before 1970', timestamps(MICROSECONDS, [-1501n, -2n, -1n]), 1.5],
    ['seconds', timestamps(SECONDS, [0n, 59n, 60n]), 60_000],
    ['seconds, with ticks as the duration', timestamps(SECONDS, [0n, 59n, 60n]), 60n],
    [
      'days',
      arrow.vectorFromArray(
        [0, 1, 2].map((day) => new Date(day * 86_400_000)),
        new arrow.DateDay(),
      ),
      2 * 86_400_000,
    ],
    ['Decimals', decimals(2, [100n, 249n, 250n]), 1.5],
    ['doubles, which are subtracted', [0.1, 0.3, 0.4], 0.2],
  ])('a duration is exact on %s', (_, times, duration) => {
    expect(all([9, 9, 9], { gt: 5 }, { hold: [times, duration] })).toEqual([2]);
    expect(all([9, 9, 9], { gt: 5 }, { spacing: [times, duration] })).toEqual([0, 2]);
  });

  test.each([
    ['nanoseconds', timestamps(NANOSECONDS, [NOW, NOW + 1n, NOW + 2n, NOW + 1n])],
    ['long Decimals', decimals(2, [NOW, NOW + 1n, NOW + 2n, NOW + 1n])],
    [
      'integers near 2^53',
      BigInt64Array.of(2n ** 53n, 2n ** 53n + 1n, 2n ** 53n - 1n, 2n ** 53n + 1n),
    ],
    ['values of several kinds', ['1', 1, 'NaN', 1n]],
    ['zeros', Float64Array.of(NaN, 0, Infinity, -0)],
  ])('keys are exact for %s', (_, by) => {
    expect(all([9, 9, 9, 9], { gt: 5 }, { by, spacing: Infinity })).toEqual([0, 1, 2]);
  });

  test('the earlier rows of a key may be of any kind', () => {
    const by = Array.from({ length: 80 }, (_, i) => i % 2);
    const jumps = (make) => by.map((key, i) => make(1000 * key + i + (i >= 61 && key ? 50 : 0)));
    const gap = (plus) => ({ gt: lib.previous({ plus }) });
    expect(
      all(
        jumps((x) => new Date(x)),
        gap(2),
        { by },
      ),
    ).toEqual([61]);
    expect(all(BigInt64Array.from(jumps((x) => NOW + BigInt(x))), gap(2n), { by })).toEqual([61]);
    expect(
      all(
        timestamps(
          NANOSECONDS,
          jumps((x) => NOW + BigInt(x)),
        ),
        gap(2n),
        { by },
      ),
    ).toEqual([61]);
    expect(
      all(timestamps(SECONDS, jumps(BigInt)), { crosses_above: new Date(1_100_000) }, { by }),
    ).toEqual([61]);
    const states = by.map((key, i) => (key ? 'on' : i < 70 ? 'off' : 'broken'));
    for (const column of [states, arrow.vectorFromArray(states)]) {
      expect(all(column, { ne: lib.previous() }, { by })).toEqual([70]);
      expect(all(column, { lt: lib.running_min() }, { by })).toEqual([70]);
    }
  });

  test('details tell the parts of both conditions', () => {
    const text = Buffer.from('a<!--b<c-->d<e>');
    const words = (...list) => ({ any: list.map((sequence) => ({ sequence })) });
    expect(
      lib.first_n(text, words('<', '<!--'), Infinity, {
        until: words('>', '-->'),
        ends: true,
        details: true,
      }),
    ).toEqual({
      index: Float64Array.of(1, 8, 12, 14),
      part: Float64Array.of(1, 1, 0, 0),
      length: Float64Array.of(4, 3, 1, 1),
      is_end: Uint8Array.of(0, 1, 0, 1),
    });
    const records = Float64Array.from({ length: 200 }, (_, i) => (i === 150 ? -1 : i));
    const rule = { any: [{ lt: 0 }, { gt: lib.running_max({ plus: 1 }) }] };
    expect(
      lib.first_n(records, rule, 9, { until: 'clear', ends: true, details: true }),
    ).toMatchObject({
      index: Float64Array.of(150, 152),
      part: Float64Array.of(0, 0),
    });
    expect(lib.first(records, rule, { hold: 2, details: true })).toEqual({
      index: 151,
      part: 1,
      length: 1,
    });
  });

  test('a row that the answer does not need throws no error', () => {
    const long = (...head) => [...head, ...Array(100).fill(0)];
    expect(lib.first(long(9, 9, 'x'), { gt: 5 }, { hold: 2 })).toBe(1);
    expect(lib.first(long(9), { gt: 5 }, { by: long({}).reverse() })).toBe(0);
    expect(lib.first(long(9, 9), { gt: 5 }, { hold: [long(0, 1).with(2, 'x'), 1] })).toBe(1);
    expect(all(long('x', 9), { gt: 5 }, { by: long(null, 'a') })).toEqual([1]);
  });
});

test('the units of a column may change from chunk to chunk', () => {
  const scan = scanner(['at', { gt: previous({ plus: 1000 }) }], { by: 'key' });
  const pushed = [
    { key: decimals(1, [15n, 25n]), at: timestamps(NANOSECONDS, [1_999_999_999n, 2_000_000_000n]) },
    { key: decimals(3, [1500n, 2500n]), at: timestamps(SECONDS, [3n, 3n]) },
    { key: [1.5, 2.5], at: [new Date(4000), new Date(4001)] },
    { key: [1.5, 2.5], at: timestamps(SECONDS, [6n, 5n]) },
  ].flatMap((chunk) => [...scan.push(chunk)]);
  expect(pushed).toEqual([2, 5, 6]);
});

test('predicates are called only where their answer is needed', () => {
  const asked = [];
  const noting = (name, passes) => (x, i) => asked.push(`${name}${i}`) && passes(x);
  const options = {
    by: ['a', null, 'b', 'a', 'a', 'a', 'a'],
    until: noting('until', (x) => x < 2),
  };
  expect([
    ...first_n(
      [9, 9, 0, 5, 1, 9, 9],
      noting('', (x) => x > 8),
      2,
      options,
    ),
  ]).toEqual([0, 5]);
  expect(asked).toEqual(['0', '2', '3', 'until3', '4', 'until4', '5']);
});

test('`until` holds a row back only inside an episode', () => {
  const scan = scanner({ sequence: '<' }, { until: { sequence: '-->' }, ends: true });
  expect([[...scan.push(Buffer.from('a--'))], scan.settled]).toEqual([[], 3]);
  expect([[...scan.push(Buffer.from('<--'))], scan.settled]).toEqual([[3], 4]);
  expect([[...scan.push(Buffer.from('>'))], scan.settled]).toEqual([[4], 7]);
});

test('forget_before gives each key back as it came', () => {
  const keys = ['a', 2.5, 7n, 2n ** 70n, true, new Date(99), NaN];
  const scan = scanner(['x', 'valid'], { by: 'key' });
  scan.push({ key: keys, x: keys });
  scan.push({ key: BigInt64Array.of(8n), x: [1] });
  expect(scan.forget_before(0)).toEqual([]);
  expect(scan.forget_before(7)).toEqual(keys);
  expect(scan.forget_before(Infinity)).toEqual([8n]);
});

describe('work', () => {
  const keyed = (key) => ({ key, x: new Float64Array(key.length) });

  test('a push that throws copies and puts back only the keys of its chunk', () => {
    const workWith = (count) => {
      const scan = scanner(['x', { gt: previous() }], { by: 'key', hold: 2 });
      scan.push(keyed(Int32Array.from({ length: count }, (_, i) => i)));
      return callsInPackage(() =>
        expect(() => scan.push(keyed([1, 2, -1, {}]))).toThrow(wrongType()),
      );
    };
    expect(workWith(50_000)).toBeLessThan(1.2 * workWith(50));
  });

  test('many moving limits take linear work', () => {
    const workAt = (count) => {
      const any = Array.from({ length: count }, (_, i) => ({ gt: previous({ rows: i + 1 }) }));
      return callsInPackage(() => expect(first([1, 2], { any }, { by: [1, 1] })).toBe(1));
    };
    expect(growthOf(workAt, 500)).toBeLessThan(LINEAR);
  });

  test('keys that were chosen to collide do not stay so', () => {
    // Each of these times the table's first multiplier is a small number, so all have the first slot.
    const colliding = Int32Array.from({ length: 2000 }, (_, i) => Math.imul(i, 0x0e8b2f51));
    expect(Math.imul(colliding[7], 0x9e3779b1)).toBe(7);
    const { random } = Math;
    let draws = 0;
    Math.random = () => ++draws && random();
    try {
      expect(
        first_n(colliding, 'valid', Infinity, { by: colliding, spacing: Infinity }),
      ).toHaveLength(2000);
    } finally {
      Math.random = random;
    }
    expect(draws).toBeGreaterThan(0);
  });
});

const line = [9, 9];
const table = { x: line, key: line };
const refused =
  (options, condition = { gt: 5 }, array = line) =>
  () =>
    first_n(array, condition, 9, options);

test.each([
  ...[
    { by: line },
    { hold: 2 },
    { until: 'clear' },
    { spacing: Infinity },
    { spacing: [line, 1] },
  ].flatMap((own) =>
    [{ reverse: true }, { axis: 0 }, { run: 2 }, { overlap: false }].map((other) => [
      refused({ ...own, ...other }),
      wrongValue(
        RegExp(`options.${Object.keys(own)}.* cannot go with options.${Object.keys(other)}`),
      ),
    ]),
  ),
  [
    () => first(line, { gt: 5 }, { hold: 2, sorted: true }),
    wrongValue(/options.hold.*options.sorted/),
  ],
  [() => first(line, { gt: 5 }, { until: 'clear' }), wrongValue(/options.until is not an option/)],
  [() => first_each(line, { gt: line }, { by: line }), wrongValue(/options.by is not an option/)],
  [refused({ ends: true }), wrongValue(/options.ends needs options.until/)],
  [refused({ hold: 2 }, 'nan', [line]), wrongValue(/options.hold needs an array of 1 dimension/)],
  [refused({ hold: 0 }), outOfRange(/options.hold/)],
  [refused({ hold: 1.5 }), outOfRange(/options.hold/)],
  [refused({ hold: '2' }), wrongType(/options.hold must be a number of rows, or a pair/)],
  [refused({ hold: [line, -1] }), outOfRange(/options.hold\[1\]/)],
  [refused({ hold: [line, NaN] }), outOfRange(/options.hold\[1\]/)],
  [refused({ spacing: [line, '1s'] }), wrongType(/options.spacing\[1\]/)],
  [refused({ hold: [[1], 1] }), wrongValue(/options.hold\[0\] must have the 2 elements/)],
  [refused({ hold: [[0, '2026-01-01'], 1] }), wrongType(/options.hold\[0\]\[1\].*parse it/)],
  [refused({ hold: [arrow.vectorFromArray(['a', 'b']), 1] }), wrongType(/parse it/)],
  [refused({ by: 5 }), wrongType(/options.by must be a column's name or an array/)],
  [refused({ by: [1, 2, 3] }), wrongValue(/options.by must have the 2 elements/)],
  [refused({ by: [1, {}] }), wrongType(/options.by\[1\] must be a key/)],
  [refused({ by: detach(new Int8Array(2)) }), wrongType(/options.by.*detached/)],
  [refused({ by: line }, { sequence: [9] }), wrongValue(/options.by.*sequence/)],
  [
    refused({ by: line, until: { gt: previous({ rows: -1 }) } }),
    wrongValue(/options.by.*look-ahead.*options.until.gt/),
  ],
  [refused({ by: line }, { gt: running_max() }, [1, 'a']), wrongType(/one kind/)],
  [refused({ until: { over: 1 } }), wrongValue(/options.until must be/)],
  [refused({ by: 'key' }, { gt: 5 }, table), wrongValue(/condition must say which column/)],
  [
    refused({ until: { lt: 5 } }, ['x', 'valid'], table),
    wrongValue(/options.until must say which column/),
  ],
  [
    refused({ by: 'host' }, prepared(['x', 'valid']), table),
    wrongValue(/options.by names the column 'host'/),
  ],
  [() => scanner({ gt: 5 }, { by: line }), wrongValue(/options.by must be no array/)],
  [() => scanner({ gt: 5 }, { hold: [line, 1] }), wrongValue(/options.hold\[0\] must be no array/)],
  [() => scanner({ gt: 5 }, { hold: 2 }).forget_before(0), wrongValue(/needs options.by/)],
  [() => scanner(['x', 'valid'], { by: 'key' }).forget_before(0.5), outOfRange(/row/)],
  [
    () => {
      const scan = scanner(['x', () => scan.forget_before(1)], { by: 'key' });
      scan.push(table);
    },
    expect.objectContaining({ code: 'ERR_INVALID_STATE' }),
  ],
])('refuses case %#', (call, error) => expect(call).toThrow(error));
