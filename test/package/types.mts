// Compiled by types.test.mjs, and never run.

import { createReadStream } from 'node:fs';
import type {
  Table as ArrowTable,
  Decimal,
  Float64,
  Int64,
  RecordBatch,
  Utf8,
  Vector,
} from 'apache-arrow';
import {
  type AsyncOptions,
  type AxisOptions,
  argmin,
  type Condition,
  cmp_smaller,
  type EachCondition,
  type FirstOptions,
  find,
  find_1st,
  first,
  first_above,
  first_async,
  first_each,
  first_in_stream,
  first_n,
  type IndexView,
  indexed,
  type Match,
  type Matches,
  type MatchesAndEnds,
  type MovingLimit,
  mapped,
  type NearestOptions,
  nearest,
  prepared,
  previous,
  type RunOptions,
  running_max,
  running_min,
  type StreamOptions,
  same_row,
  scanner,
  search,
  splitter,
  strided,
  type TableCondition,
  type TypedArray,
  type View,
} from 'find-1st';
import { concat, irange, sort, T_ } from 'find-1st/helpers';
import { expectTypeOf } from 'vitest';

declare const line: Float64Array;
declare const rows: number[][];
declare const view: View;
declare const maybeAxis: number | undefined;

expectTypeOf(find_1st(Buffer.alloc(1), 0n, cmp_smaller, { start: 1 })).toEqualTypeOf<number>();
expectTypeOf(first(line, { gt: 1, lte: 2 })).toEqualTypeOf<number>();
expectTypeOf(first(strided(line), 'nan', { reverse: true })).toEqualTypeOf<number>();
expectTypeOf(first([1, null], 'null')).toEqualTypeOf<number>();
expectTypeOf(first_above(line, 1, { missing: null })).toEqualTypeOf<number | null>();
expectTypeOf(nearest(line, 1, { atol: 1, missing: null })).toEqualTypeOf<number | null>();
expectTypeOf(find(rows, 1)).toEqualTypeOf<number[] | -1>();
expectTypeOf(find(rows, 1, { raises: true })).toEqualTypeOf<number[]>();
expectTypeOf(find(rows, 1, { missing: null })).toEqualTypeOf<number[] | null>();
expectTypeOf(argmin(view)).toEqualTypeOf<number | number[]>();
expectTypeOf(argmin(rows, { axis: 0 })).toEqualTypeOf<IndexView>();
expectTypeOf(argmin(line, { axis: maybeAxis })).toEqualTypeOf<IndexView | number>();
expectTypeOf(first_n(rows, 'nan', 2)).toEqualTypeOf<Float64Array>();
expectTypeOf(first_n(rows, 'nan', 2, { axis: 0 })).toEqualTypeOf<IndexView>();
expectTypeOf(search(line, [1])).toEqualTypeOf<Float64Array>();
expectTypeOf(search(line, rows)).toEqualTypeOf<IndexView>();

first(new BigInt64Array(1), (value) => expectTypeOf(value).toEqualTypeOf<bigint>());
first([['a', null]], (value) => expectTypeOf(value).toEqualTypeOf<string>());
first(strided(line), (value) => expectTypeOf(value).toEqualTypeOf<number>());
first([{ id: 1 }], (row) => row.id === 1);

declare const column: Vector<Float64>;
expectTypeOf(find_1st(column, 0, '<')).toEqualTypeOf<number>();
expectTypeOf(
  first(column, (value) => expectTypeOf(value).toEqualTypeOf<number>()),
).toEqualTypeOf<number>();
expectTypeOf(first_async(line, 'nan', { missing: null })).toEqualTypeOf<Promise<number | null>>();
expectTypeOf(first_in_stream(createReadStream(''), { gt: 1 }, { dtype: 'int16' })).toEqualTypeOf<
  Promise<number>
>();
first_in_stream(new ReadableStream<Uint8Array>(), (value) => value > 1n, { dtype: 'int64' });

expectTypeOf(sort(line)).toEqualTypeOf<Float64Array>();
expectTypeOf(sort(rows, { by: 0 })).toEqualTypeOf<number[][]>();
expectTypeOf(concat([line, line])).toEqualTypeOf<Float64Array>();
expectTypeOf(irange(0, 1)).toEqualTypeOf<Float64Array>();
expectTypeOf(irange(0, 1, 1, { dtype: 'int64' })).toEqualTypeOf<BigInt64Array>();
expectTypeOf(first(T_(line), 'nan')).toEqualTypeOf<number | number[]>();

// @ts-expect-error: no such operator
find_1st(line, 0, '=');
// @ts-expect-error: find_1st has no `missing`
find_1st(line, 0, '<', { missing: null });
// @ts-expect-error: argmin cannot bisect
argmin(line, { reverse: true, sorted: true });
// @ts-expect-error: two lower bounds
first(line, { gt: 1, gte: 2 });
// @ts-expect-error: no array
first(new ArrayBuffer(8), 'nan');
// @ts-expect-error: only a predicate can test objects
first([{ id: 1 }], { gt: 1 });

first(
  line,
  { any: [{ crosses_above: line }, [[1, null], { all: ['valid', (x) => x > 1] }], (x) => x > 1] },
  { run: 2 },
);
first(['a'], { not_in: new Set(['a']) });
first([{ id: 1 }, null], 'null');
find_1st(line, line, '!=');
expectTypeOf(
  first(mapped([{ at: 1 }], 'at'), (x) => expectTypeOf(x).toEqualTypeOf<number>()),
).toEqualTypeOf<number>();
// @ts-expect-error: no such property
mapped([{ at: 1 }], 'when');
// @ts-expect-error: no such key
first(line, { any: [{ over: 1 }] });
// @ts-expect-error: `any` stands alone
first(line, { any: ['nan'], gt: 1 });
// @ts-expect-error: a set is no number
first(line, { in: 1 });
// @ts-expect-error: a pair is an array and a condition
first(line, { all: [[line, 5]] });
// @ts-expect-error: only the searches with a condition have `run`
first_above(line, 1, { run: 2 });

expectTypeOf(
  first_each(indexed(line), { any: [[line, { lt: line }]] }, { start: [0] }),
).toEqualTypeOf<Float64Array>();
expectTypeOf(nearest(line, [1, 2])).toEqualTypeOf<Float64Array>();
expectTypeOf(
  first(indexed(new BigInt64Array(1)), (x) => expectTypeOf(x).toEqualTypeOf<bigint>()),
).toEqualTypeOf<number>();
// @ts-expect-error: first_each takes no predicate
first_each(line, { any: [() => true] }, { relative: true });

// Moving limits, windows and descending order.
const stop: MovingLimit = running_max({ of: line, times: 0.9 });
expectTypeOf(
  first(line, { gt: previous({ rows: -1, plus: 1n }), lte: stop }),
).toEqualTypeOf<number>();
expectTypeOf(first_above(line, running_min())).toEqualTypeOf<number>();
expectTypeOf(
  first_each(line, { crosses_above: same_row(line) }, { relative: true }),
).toEqualTypeOf<Float64Array>();
expectTypeOf(argmin(line, { relative: true, start: -2, end: 1 })).toEqualTypeOf<Float64Array>();
expectTypeOf(argmin(line, { start: [0], end: 5 })).toEqualTypeOf<Float64Array>();
expectTypeOf(argmin(line, { start: 0, end: 5 })).toEqualTypeOf<number>();
expectTypeOf(nearest(line, 1, { sorted: 'descending' })).toEqualTypeOf<number>();
// @ts-expect-error: a crossing takes only same_row
first(line, { crosses_above: previous() });
// @ts-expect-error: only previous has `rows`
running_max({ rows: 2 });
// @ts-expect-error: a moving limit is no set
first(line, { in: previous() });
// @ts-expect-error: no such order
nearest(line, 1, { sorted: 'down' });
// @ts-expect-error: windows have no axis
argmin(line, { relative: true, axis: 0 });

// Sequences, tables, conditions as data and scanners.
declare const table: ArrowTable<{ price: Float64 }>;
declare const batches: AsyncIterable<RecordBatch<{ price: Float64 }>>;
declare const trades: { price: number; side?: string }[];
const columns = { price: line, ids: new BigInt64Array(1) };
expectTypeOf(first(Buffer.alloc(1), { sequence: '\r\n' })).toEqualTypeOf<number>();
expectTypeOf(first_n(line, { sequence: [1] }, 2, { spacing: 2 })).toEqualTypeOf<Float64Array>();
expectTypeOf(first(table, ['price', { gt: 1 }])).toEqualTypeOf<number>();
expectTypeOf(first(trades, ['side', 'null'], { missing: null })).toEqualTypeOf<number | null>();
expectTypeOf(
  first_n(
    columns,
    {
      any: [
        ['ids', { lt: previous() }],
        [line, 'nan'],
      ],
    },
    1,
  ),
).toEqualTypeOf<Float64Array>();
expectTypeOf(first_each(columns, ['price', { lt: line }])).toEqualTypeOf<Float64Array>();
expectTypeOf(first_async(columns, ['price', { gt: same_row('ids') }])).toEqualTypeOf<
  Promise<number>
>();
expectTypeOf(first_in_stream(batches, ['price', 'nan'])).toEqualTypeOf<Promise<number>>();
first(columns, ['ids', (id: bigint) => id > 1n]);
first(line, { gt: { previous: { plus: 5 } } });
expectTypeOf(
  scanner({ sequence: 'a' }, { spacing: 2 }).push(Buffer.alloc(1)),
).toEqualTypeOf<Float64Array>();
scanner(['price', { gt: 1 }]).push(table);
scanner((x) => x > 1).push([1]);
// @ts-expect-error: no such column
first(table, ['cost', { gt: 1 }]);
// @ts-expect-error: no such column
first(columns, { all: [['cost', { gt: 1 }]] });
// @ts-expect-error: no such property
first(trades, ['cost', { gt: 1 }]);
// @ts-expect-error: no such column
scanner<typeof columns>(['cost', { gt: 1 }]);
// @ts-expect-error: a test must stand under a name
first(columns, { all: [['price', 'nan'], { gt: 1 }] });
// @ts-expect-error: a TypedArray is no table
first(line, ['length', { gt: 1 }]);
// @ts-expect-error: only the searches for many matches have `spacing`
first(line, 'nan', { spacing: 2 });

// Wrappers.
declare const maybeUndefined: number | undefined;
declare const maybeSignal: AbortSignal | undefined;
export const wrappers = [
  <A extends TypedArray>(x: A): number => first(x, { gt: 1 }),
  <A extends TypedArray>(x: A): number =>
    first(x, (value) => value > 1) + argmin(x) + nearest(x, 1),
  <A extends TypedArray>(x: A): Promise<number> => first_async(x, 'nan'),
  <A extends TypedArray>(x: A): Float64Array => first_n(x, 'nan', 1),
  <T,>(x: T[], p: (v: T) => boolean) => first(x, p),
  <T,>(x: T[], p: (v: T) => boolean) => [first_async(x, p), first_n(x, p, 1)],
  <T extends { p: number }>(x: T[]) => first(x, (row) => row.p > 1),
  <T extends { p: number }>(x: T[]) => [
    first_n(x, (row) => row.p > 1, 1),
    first_async(x, (row) => row.p > 1),
  ],
  <O extends FirstOptions>(o: O) => first(line, { gt: 1 }, o),
  <O extends FirstOptions<null>>(o: O): number | null | IndexView => first_above(line, 1, o),
  <O extends AxisOptions<number>>(o: O) => [argmin(rows, o), first_n(rows, 'nan', 1, o)],
  <O extends StreamOptions>(o: O) => first_in_stream([line], 'nan', o),
  (o: NearestOptions<number>): number => nearest(line, 1, o),
  (o: AsyncOptions<null>): Promise<number | null> => first_async(line, 'nan', o),
  (condition: Condition<number>): number => first(line, condition),
];
first_async(line, { gt: 1 }, { start: maybeUndefined, signal: maybeSignal });
first(line, { gte: 1, lte: maybeUndefined });

// Conditions and options that are kept in variables.
const loud = { outside: [-50, 50] };
expectTypeOf(first(line, loud)).toEqualTypeOf<number>();
declare const isLasting: boolean;
declare const onNumbers: Condition<number>;
const withOrWithoutRun = isLasting ? { start: 1, run: 3 } : { start: 1 };
const withOrWithoutMissing = isLasting ? { start: 1, missing: null } : { start: 1 };
expectTypeOf(first(line, onNumbers, withOrWithoutRun)).toEqualTypeOf<number>();
expectTypeOf(first_n(line, onNumbers, 2, withOrWithoutRun)).toEqualTypeOf<Float64Array>();
expectTypeOf(first_above(line, 1, withOrWithoutMissing)).toEqualTypeOf<number | null>();
export const wrapped = (options: FirstOptions<number> & RunOptions) =>
  first(line, onNumbers, { ...options, run: options.run ?? 2 });

// Several dimensions.
const peaks = argmin(rows, { axis: 1 });
expectTypeOf(first(rows, { gt: T_(line) }, { axis: 1, start: peaks })).toEqualTypeOf<IndexView>();
expectTypeOf(
  first(rows, (x) => x > 1, { axis: 1, end: [[1], [2]], run: 2 }),
).toEqualTypeOf<IndexView>();
expectTypeOf(
  first_n(rows, { gt: T_([1, 2]) }, 2, { axis: 1, end: peaks }),
).toEqualTypeOf<IndexView>();
expectTypeOf(first_above(rows, [[1], [2]], { axis: 1, start: line })).toEqualTypeOf<IndexView>();
expectTypeOf(argmin(view, { axis: 0, start: peaks })).toEqualTypeOf<IndexView>();
expectTypeOf(first(rows, { all: [{ ne: rows }, [rows, { gt: same_row(rows) }]] })).toEqualTypeOf<
  number[] | -1
>();
// @ts-expect-error: only lanes have ranges of their own
first(rows, { gt: 1 }, { start: peaks });

// Several sequences.
const words = prepared({ any: [{ sequence: 'a', ignore_case: true }, { sequence: 'b' }] });
expectTypeOf(first(line, words)).toEqualTypeOf<number>();
expectTypeOf(first(line, words, { details: true })).toEqualTypeOf<Match>();
expectTypeOf(first(line, words, { details: isLasting })).toEqualTypeOf<Match | number>();
expectTypeOf(first(columns, ['price', 'nan'], { details: true })).toEqualTypeOf<Match>();
expectTypeOf(first(trades, prepared(['price', 'nan']))).toEqualTypeOf<number>();
expectTypeOf(first_n(line, words, 2, { overlap: false })).toEqualTypeOf<Float64Array>();
expectTypeOf(first_n(line, words, 2, { details: true })).toEqualTypeOf<Matches>();
expectTypeOf(first_async(line, words, { details: true })).toEqualTypeOf<Promise<Match>>();
expectTypeOf(first_in_stream([line], words, { details: true })).toEqualTypeOf<Promise<Match>>();
expectTypeOf(scanner(words, { details: true }).push(line)).toEqualTypeOf<Matches>();
expectTypeOf(scanner(words).settled).toEqualTypeOf<number>();
expectTypeOf(splitter(words).push(Buffer.alloc(1))[0].bytes).toEqualTypeOf<Buffer>();
// @ts-expect-error: a string must be encoded first
splitter(words).push('text');
// @ts-expect-error: a prepared condition is no part of another
first(line, { any: [words] });
// @ts-expect-error: only the searches for many matches have `overlap`
first(line, words, { overlap: false });

// Groups, durations and hysteresis.
expectTypeOf(first(line, { gt: 1 }, { by: ['a'], hold: 2 })).toEqualTypeOf<number>();
expectTypeOf(first(line, (x) => x > 1, { hold: [line, 5n], missing: null })).toEqualTypeOf<
  number | null
>();
expectTypeOf(first(columns, ['price', 'nan'], { by: 'ids', details: true })).toEqualTypeOf<Match>();
expectTypeOf(first_async(trades, ['price', 'nan'], { hold: 3 })).toEqualTypeOf<Promise<number>>();
expectTypeOf(first_in_stream(batches, ['price', 'nan'], { by: 'id' })).toEqualTypeOf<
  Promise<number>
>();
expectTypeOf(
  first_n(line, { gt: 9 }, 5, { until: (x) => x < 8, ends: true }),
).toEqualTypeOf<Float64Array>();
expectTypeOf(first_n(line, { gt: 9 }, 5, { spacing: [line, 60] })).toEqualTypeOf<Float64Array>();
expectTypeOf(
  first_n(line, { gt: 9 }, 5, { until: 'clear', details: true }),
).toEqualTypeOf<Matches>();
const alarm = scanner(['load', { gt: 90 }], {
  by: 'host',
  hold: ['at', 300_000],
  until: ['load', { lt: 80 }],
  ends: true,
  details: true,
});
expectTypeOf(alarm.push(table)).toEqualTypeOf<MatchesAndEnds>();
expectTypeOf(scanner({ gt: 90 }, { until: { lt: 80 } }).push(line)).toEqualTypeOf<Float64Array>();
alarm.forget_before(alarm.length).map(String);
// @ts-expect-error: only the searches for many matches have `until`
first(line, 'nan', { until: 'clear' });
// @ts-expect-error: a stream has no second array
scanner(['load', 'nan'], { by: line });
// @ts-expect-error: no such column
first_n(columns, ['price', 'nan'], 1, { until: ['cost', 'nan'] });

// Stored rules, whose names are only strings.
declare const rule: { column: string; when: Condition<number> };
declare const eachRule: { column: string; when: EachCondition };
expectTypeOf(first(trades, [rule.column, rule.when])).toEqualTypeOf<number>();
expectTypeOf(
  first(columns, {
    any: [
      [rule.column, rule.when],
      ['price', 'nan'],
    ],
  }),
).toEqualTypeOf<number>();
expectTypeOf(
  first(
    table,
    { any: [rule].map(({ column, when }) => [column, when] as const) },
    { details: true },
  ),
).toEqualTypeOf<Match>();
expectTypeOf(first(trades, [rule.column, rule.when], { by: rule.column })).toEqualTypeOf<number>();
expectTypeOf(first_n(trades, [rule.column, rule.when], 2)).toEqualTypeOf<Float64Array>();
expectTypeOf(
  first_n(trades, [rule.column, rule.when], 2, { until: [rule.column, 'nan'] }),
).toEqualTypeOf<Float64Array>();
expectTypeOf(first_each(columns, [eachRule.column, eachRule.when])).toEqualTypeOf<Float64Array>();
expectTypeOf(first_async(table, [rule.column, rule.when])).toEqualTypeOf<Promise<number>>();
expectTypeOf(first_in_stream(batches, [rule.column, rule.when])).toEqualTypeOf<Promise<number>>();
scanner([rule.column, rule.when]).push(trades);
// @ts-expect-error: a TypedArray is no table
first(line, [rule.column, rule.when]);
// @ts-expect-error: no such test
first(trades, [rule.column, { over: 1 }]);

// Predicates on an Arrow table.
declare const typedTable: ArrowTable<{ id: Int64; side: Utf8; amount: Decimal }>;
first(table, ['price', (price) => expectTypeOf(price).toEqualTypeOf<number>()]);
first(typedTable, { all: [['id', (id) => expectTypeOf(id).toEqualTypeOf<bigint>()]] });
first(typedTable, ['side', { any: [(side) => expectTypeOf(side).toEqualTypeOf<string>()] }]);
first(typedTable, ['amount', (amount) => expectTypeOf(amount).toEqualTypeOf<number>()]);
first_in_stream(batches, ['price', (price) => expectTypeOf(price).toEqualTypeOf<number>()]);
first(typedTable, ['id', (id: number) => id > 1]);
declare const untypedTable: ArrowTable;
first(untypedTable, ['side', (side) => side.startsWith('b')]);
first(untypedTable, ['price', (price) => Math.abs(price) > 1]);
first(typedTable, {
  any: [
    ['id', (id) => id > 1n],
    ['side', (side) => Buffer.byteLength(side) > 1],
  ],
});
export const onAnyTable = <T extends ArrowTable>(given: T, condition: TableCondition<T>) =>
  first(given, condition);

first(table, {
  all: [
    ['price', 'nan'],
    [columns.ids, (id) => new Set([1n]).has(id)],
  ],
});
export const onColumns = <T extends { price: Float64Array }>(
  given: T,
  condition: TableCondition<T>,
) => first(given, condition);
