// However the data is cut, a scanner gives what `first_n` gives on the whole.
import * as flechette from '@uwdata/flechette';
import * as arrow from 'apache-arrow';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { length } from '../../support/arbitraries.mjs';
import { timestamps } from '../../support/arrow-columns.mjs';
import { backends, best } from '../../support/backends.mjs';
import { detach, outOfRange, wrongType, wrongValue } from '../../support/errors.mjs';
import { Moving, madeBy, movingOf } from '../../support/moving.mjs';
import { namedTrees, TABLES, tableColumns } from '../../support/tables.mjs';
import { lineOf, matchingTree, spaced, treeOf, valuesOf } from '../../support/trees.mjs';
import { callsInPackage, growthOf, LINEAR } from '../../support/work.mjs';

const sizes = fc.array(fc.oneof(fc.nat(2), fc.nat(200)), { minLength: 1, maxLength: 6 });

/** The ends of chunks of these sizes, in turn. */
function cutsOf(total, pattern) {
  const cuts = [];
  for (let at = 0, i = 0; at < total; i++) {
    const end = Math.min(at + (pattern[i % (pattern.length + 1)] ?? 1), total);
    cuts.push([at, end]);
    at = end;
  }
  return cuts;
}

const scanAll = (scan, chunks) => [
  ...chunks.flatMap((chunk) => [...scan.push(chunk)]),
  ...scan.end(),
];

function sliceOf(array, start, end) {
  if (!array.shape) return array.slice(start, end);
  return { ...array, shape: [end - start], offset: (array.offset ?? 0) + start * array.stride[0] };
}

const limits = fc.oneof(
  movingOf(),
  fc
    .record({ rows: fc.constantFrom(0, 2, 70, -1, -3, -70), plus: fc.constantFrom(undefined, 1) })
    .map((options) => new Moving('previous', options)),
);
const how = fc.record({
  run: fc.constantFrom(undefined, undefined, 1, 3),
  spacing: fc.constantFrom(undefined, 2, 50),
});

test('conditions of every form, on arrays of every kind', async () => {
  const trees = treeOf({ limits, levels: fc.nat(3), sequences: true });
  const property = fc.asyncProperty(
    length.chain(lineOf),
    trees,
    how,
    sizes,
    async (array, tree, options, pattern) => {
      const values = valuesOf(array);
      const answer = spaced(
        matchingTree(tree, options.run, values.length)(values, [...values.keys()]),
        options.spacing,
      );
      const chunks = cutsOf(values.length, pattern).map((cut) => sliceOf(array, ...cut));
      const dtype = array instanceof Uint8Array ? 'uint8' : undefined;
      for (const [, lib] of backends) {
        const condition = madeBy(lib, tree);
        const scan = lib.scanner(condition, { ...options, dtype });
        expect(scanAll(scan, chunks)).toEqual(answer);
        expect(scan.length).toBe(values.length);
        expect([...lib.first_n(array, condition, Infinity, options)]).toEqual(answer);
      }
      expect(
        await best.first_in_stream(chunks, madeBy(best, tree), { run: options.run, dtype }),
      ).toBe(answer[0] ?? -1);
    },
  );
  await fc.assert(property, { numRuns: 400 });
});

test('chunks of different kinds of table', async () => {
  const kinds = Object.values(TABLES);
  const property = fc.asyncProperty(
    tableColumns,
    namedTrees,
    sizes,
    fc.nat(3),
    async ({ a, b }, tree, pattern, change) => {
      const chunks = cutsOf(a.length, pattern)
        .filter(([start, end]) => start < end)
        .map((cut, i) =>
          kinds[(i * change + 3) % kinds.length]({ a: a.slice(...cut), b: b.slice(...cut) }),
        );
      const answer = tree.matchesIn({ a, b });
      expect(scanAll(best.scanner(tree.madeBy(best)), chunks)).toEqual(answer);
      expect(await best.first_in_stream(chunks, tree.madeBy(best))).toBe(answer[0] ?? -1);
    },
  );
  await fc.assert(property, { numRuns: 100 });
});

test('bytes that are cut anywhere, in memory that the caller reuses', () => {
  const options = fc.record({
    stride: fc.constantFrom(1, 3),
    end: fc.constantFrom(undefined, 0, 40),
    byteOffset: fc.nat(3),
  });
  const property = fc.property(
    fc.array(fc.nat(1), { maxLength: 300, size: 'max' }),
    options,
    sizes,
    (items, given, pattern) => {
      const bytes = Buffer.concat([
        Buffer.alloc(given.byteOffset),
        Buffer.from(Int16Array.from(items).buffer).swap16(),
      ]);
      const condition = { any: [{ sequence: [1, 0, 1] }, { gt: best.previous({ rows: 4 }) }] };
      const scan = best.scanner(condition, { dtype: 'int16', endian: 'big', ...given });
      const room = Buffer.alloc(200);
      const found = cutsOf(bytes.length, pattern).flatMap((cut) => [
        ...scan.push(room.subarray(0, bytes.copy(room.fill(9), 0, ...cut))),
      ]);
      const picked = items.filter((_, i) => i % given.stride === 0).slice(0, given.end);
      expect([...found, ...scan.end()]).toEqual([...best.first_n(picked, condition, Infinity)]);
    },
  );
  fc.assert(property);
});

const { scanner, previous } = best;
const pushes = (scan, ...chunks) => [
  ...chunks.map((chunk) => [...scan.push(chunk)]),
  [...scan.end()],
];

test('a row is reported as soon as it is settled', () => {
  const texts = (...all) => all.map((text) => Buffer.from(text));
  expect(pushes(scanner({ sequence: '\r\n' }), ...texts('ab\r', '\ncd\r\n'))).toEqual([
    [],
    [2, 6],
    [],
  ]);
  expect(pushes(scanner({ gt: 90 }, { run: 3 }), [70, 95, 96], [97, 98], [99])).toEqual([
    [],
    [1],
    [],
    [],
  ]);
  const peak = { all: [{ gt: previous() }, { gt: previous({ rows: -1 }) }] };
  expect(pushes(scanner(peak), [1, 5], [2], [9])).toEqual([[], [1], [], []]);
  const blankLine = { any: [{ sequence: '\r\n\r\n' }, { sequence: '\n\n' }] };
  expect(pushes(scanner(blankLine), ...texts('x\n\n'))).toEqual([[1], []]);
});

test('a predicate gets the index in the stream, once for each row', () => {
  const calls = [];
  pushes(
    scanner({ all: [(_, i) => calls.push(i), { lte: previous({ rows: -2 }) }] }),
    [1],
    [1, 1, 1],
    [1],
  );
  expect(calls).toEqual([0, 1, 2]);
});

test('a RecordBatchReader whose dictionary changes between batches', async () => {
  const batches = [
    ['ok', 'PUT'],
    ['fail', 'ok', 'ok'],
    ['PUT', 'PUT', 'fail'],
  ];
  const type = new arrow.Dictionary(new arrow.Utf8(), new arrow.Int32());
  const tables = batches.map(
    (states, k) =>
      new arrow.Table({
        state: arrow.vectorFromArray(states, type),
        time: arrow.vectorFromArray(states.map((_, i) => new Date(k === 2 ? i : 10 * k + i))),
      }),
  );
  const file = arrow.RecordBatchStreamWriter.writeAll(
    tables.flatMap((table) => table.batches),
  ).toUint8Array(true);
  const read = () => [...arrow.RecordBatchReader.from(file)];
  expect(read().map((batch) => batch.getChild('state').data[0].dictionary.get(0))).toEqual([
    'ok',
    'fail',
    'PUT',
  ]);
  expect(scanAll(scanner(['state', { sequence: ['PUT', 'fail'] }]), read())).toEqual([1, 6]);
  expect(scanAll(scanner(['state', { eq: previous() }]), read())).toEqual([4, 6]);
  expect(
    await best.first_in_stream(arrow.RecordBatchReader.from(file), ['time', { lt: previous() }]),
  ).toBe(5);
});

test('a Date that changes later is not the running extreme', () => {
  const [date, scan] = [new Date(5), scanner({ gt: best.running_max() })];
  scan.push([date]);
  date.setTime(9);
  expect([...scan.push([date])]).toEqual([1]);
});

test('the last rows may be Dates and Timestamps together', () => {
  for (const rows of [-2, -5]) {
    const scan = scanner({ any: [{ gt: new Date(5) }, { gt: previous({ rows }) }] });
    expect(
      scanAll(scan, [[new Date(9)], timestamps(new arrow.TimestampMillisecond(), [9n])]),
    ).toEqual([0, 1]);
  }
});

test('chunks whose units differ are compared exactly', () => {
  const second = 1_700_000_000n;
  const chunks = [
    timestamps(new arrow.TimestampNanosecond(), [second * 10n ** 9n + 1n]),
    timestamps(new arrow.TimestampSecond(), [second]),
    [],
    timestamps(new arrow.TimestampNanosecond(), [second * 10n ** 9n - 1n]),
    [new Date(Number(second + 1n) * 1000)],
    timestamps(new arrow.TimestampSecond(), [second]),
    [null],
    timestamps(new arrow.TimestampSecond(), [second - 1n]),
  ];
  expect(scanAll(scanner({ lt: previous() }), chunks)).toEqual([1, 2, 4]);
  expect(scanAll(scanner({ gt: previous({ rows: -2 }) }), chunks)).toEqual([0, 4]);
});

test('kept rows may be Dates that change, complex numbers, lists, or bytes with nulls', () => {
  const [date, scan] = [new Date(5), scanner({ lt: previous() })];
  scan.push([date]);
  date.setTime(0);
  expect([...scan.push([new Date(3)])]).toEqual([1]);

  const complex = (...data) => ({ data, shape: [data.length / 2], dtype: 'c16' });
  const repeated = { all: [{ eq: { re: 1, im: 2 } }, { eq: previous({ rows: -1 }) }] };
  expect(scanAll(scanner(repeated), [complex(1, 3), complex(1, 3, 1, 2), complex(1, 2)])).toEqual([
    2,
  ]);

  const row = (list, x) => flechette.tableFromArrays({ list: [[0], list], x: [0, x] });
  const rule = {
    all: [
      ['list', 'null'],
      ['x', { gt: previous({ rows: -1 }) }],
    ],
  };
  expect(scanAll(scanner(rule), [row([1], 5), row(null, 5), row([2], 0)])).toEqual([3]);

  const bytes = arrow.vectorFromArray([97, 98, null, 97], new arrow.Uint8());
  expect(scanAll(scanner({ any: [{ sequence: 'ab' }, { sequence: 'aaaaa' }] }), [bytes])).toEqual([
    0,
  ]);
});

describe('the work of a push does not grow with the rows that are kept', () => {
  test('one byte at a time, with a long sequence', () => {
    const workAt = (length) => {
      const scan = scanner({ sequence: 'a'.repeat(length) });
      let count = 0;
      const calls = callsInPackage(() => {
        for (let i = 0; i < 2 * length; i++) count += scan.push(Buffer.of(97)).length;
      });
      expect(count).toBe(length + 1);
      return calls;
    };
    expect(growthOf(workAt, 1000)).toBeLessThan(LINEAR);
  });

  test.each([
    ['a finer unit', (time) => timestamps(new arrow.TimestampNanosecond(), [time * 10n ** 9n])],
    ['Dates', (time) => [new Date(Number(time) * 1000)]],
  ])('after one early chunk of %s', (_, firstChunk) => {
    const workAt = (rows) => {
      const scan = scanner({ lt: previous({ rows }) });
      scan.push(firstChunk(5n));
      const chunks = Array.from({ length: rows + 1 }, () =>
        timestamps(new arrow.TimestampSecond(), [4n]),
      );
      return callsInPackage(() => expect(scanAll(scan, chunks)).toEqual([rows]));
    };
    expect(growthOf(workAt, 500)).toBeLessThan(LINEAR);
  });
});

describe('errors', () => {
  const invalidState = expect.objectContaining({ code: 'ERR_INVALID_STATE' });

  test('a chunk that is refused as a whole changes nothing', () => {
    const scan = scanner(['x', { gt: previous() }], { stride: 2 });
    scan.push({ x: [1, 0, 2] });
    expect(() => scan.push({ y: [1] })).toThrow(
      wrongValue(/names the column 'x', but a chunk has/),
    );
    expect(() => scan.push(Buffer.of(1))).toThrow(wrongType(/a chunk must be a table/));
    expect(() => scan.push({ x: detach(Int8Array.of(1)) })).toThrow(wrongType(/detached/));
    expect([[...scan.push({ x: [0, 3] })], scan.length]).toEqual([[2], 3]);

    const lines = scanner({ sequence: 'ab' });
    lines.push(Buffer.from('a'));
    expect(() => lines.push(Float64Array.of(98))).toThrow(wrongType(/is a string/));
    expect(() => lines.push('b')).toThrow(wrongType(/Buffer\.from/));
    expect([...lines.push(Buffer.from('b'))]).toEqual([0]);
  });

  test('a push that throws anywhere changes nothing', () => {
    const trees = treeOf({ limits, levels: fc.nat(3), sequences: true });
    const numbers = fc.array(fc.nat(3), { maxLength: 300, size: 'max' });
    const property = fc.property(
      numbers,
      trees,
      how,
      sizes,
      fc.boolean(),
      (values, tree, options, pattern, isTyped) => {
        // The predicate fails the chunk after the other part has read some of it.
        const refuse = (x) => {
          if (x === 77) throw new Error('refused');
          return true;
        };
        const condition = { all: [{ any: [madeBy(best, tree), { eq: 77 }] }, refuse] };
        const chunkOf = (list) => (isTyped ? Float64Array.from(list) : list);
        const scan = scanner(condition, options);
        const found = cutsOf(values.length, pattern).flatMap((cut) => {
          const spoiled = chunkOf([3, 0, 1, 77, ...Array(200).fill(2)]);
          expect(() => scan.push(spoiled)).toThrow('refused');
          return [...scan.push(chunkOf(values.slice(...cut)))];
        });
        expect([...found, ...scan.end()]).toEqual([
          ...best.first_n(values, condition, Infinity, options),
        ]);
      },
    );
    fc.assert(property, { numRuns: 100 });
  });

  test('a bad row, or a bad element in bytes, does not end the scanner', () => {
    const rows = scanner(['v', { gt: previous() }]);
    rows.push([{ v: 5 }]);
    expect(() => rows.push([{ v: 9 }, { v: 'n/a' }])).toThrow(wrongType());
    expect([[...rows.push([{ v: 6 }])], rows.length]).toEqual([[1], 2]);

    const bytes = scanner((x) => (x === 0x0707 ? Promise.resolve() : x === 0x0201), {
      dtype: 'int16',
      byteOffset: 1,
    });
    bytes.push(Buffer.of(9, 1));
    expect(() => bytes.push(Buffer.of(0, 7, 7, 3))).toThrow(wrongType(/promise/));
    expect([...bytes.push(Buffer.of(2)), ...bytes.end()]).toEqual([0]);
  });

  test('it takes nothing after the end, or from its own callbacks', () => {
    const fromGetter = scanner(['x', 'valid']);
    const table = Object.defineProperty({}, 'x', {
      enumerable: true,
      get: () => fromGetter.push({ x: [1] }),
    });
    expect(() => fromGetter.push(table)).toThrow(invalidState);
    expect([...fromGetter.push({ x: [1] })]).toEqual([0]);
    const ended = scanner({ gt: 1 });
    ended.end();
    expect(() => ended.push([2])).toThrow(invalidState);
    expect([...ended.end()]).toEqual([]);

    const nested = scanner(() => nested.push([1]));
    expect(() => nested.push([1])).toThrow(invalidState);
  });

  test('bytes that end inside an element', () => {
    const scan = scanner({ gt: 0 }, { dtype: 'int16' });
    scan.push(Buffer.of(1));
    expect(() => scan.end()).toThrow(expect.objectContaining({ code: 'ERR_TRUNCATED_STREAM' }));
  });

  test.each([
    [{ eq: Buffer.from('ab') }, {}, wrongValue(/condition\.eq must be no array.*sequence/)],
    [{ gt: previous({ of: [1] }) }, {}, wrongValue(/condition\.gt must follow no other array/)],
    [{ gt: previous({ rows: 2 ** 20 + 1 }) }, {}, outOfRange(/condition\.gt.*2\^20/)],
    [{ sequence: '' }, {}, wrongValue(/condition\.sequence/)],
    [{ sequence: 'a' }, { dtype: 'float32' }, wrongType(/is a string/)],
    [['a', 'nan'], { dtype: 'int8' }, wrongValue(/options\.dtype/)],
    ['nan', { spacing: 0.5 }, outOfRange(/options\.spacing/)],
    ['nan', { reverse: true }, wrongValue(/options\.reverse/)],
  ])('refuses %#', (condition, options, error) =>
    expect(() => scanner(condition, options)).toThrow(error),
  );
});
