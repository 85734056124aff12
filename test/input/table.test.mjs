// Tables whose columns the condition names, as each library really builds them.
import * as flechette from '@uwdata/flechette';
import * as arrow from 'apache-arrow';
import * as aq from 'arquero';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { backends, best } from '../support/backends.mjs';
import { wrongType, wrongValue } from '../support/errors.mjs';
import { namedTrees, TABLES, tableColumns } from '../support/tables.mjs';

describe.each(Object.entries(TABLES))('%s', (_, build) => {
  test('agrees with the oracle', async () => {
    const property = fc.asyncProperty(tableColumns, namedTrees, async (columns, tree) => {
      const table = build(columns);
      const matches = tree.matchesIn(columns);
      for (const [, lib] of backends)
        expect([...lib.first_n(table, tree.madeBy(lib), Infinity)]).toEqual(matches);
      expect(best.first(table, tree.madeBy(best))).toBe(matches[0] ?? -1);
      expect(await best.first_async(table, tree.madeBy(best))).toBe(matches[0] ?? -1);
    });
    await fc.assert(property, { numRuns: 60 });
  });

  const table = build({ a: [1, 3, 3, 8], b: [2, 2, 4, 4] });

  test('serves first_each, `sorted` and `run`', () => {
    const { first, first_each, same_row } = best;
    const later = { relative: true, start: 1 };
    const exit = {
      any: [
        ['a', { gt: [2, 9, 9, 9] }],
        ['b', { gt: same_row('a') }],
      ],
    };
    expect([...first_each(table, exit, later)]).toEqual([1, 2, -1, -1]);
    expect([...first_each(table, ['a', { sequence: [3, 8] }], later)]).toEqual([2, 2, -1, -1]);
    expect(first(table, ['a', { gt: 2 }], { sorted: true })).toBe(1);
    expect(first(table, ['b', { gt: 2 }], { run: 2 })).toBe(2);
  });

  test('a rule means the same after JSON', () => {
    const rule = ['b', { gt: best.previous({ of: 'a', plus: 0.5 }) }];
    expect([...best.first_n(table, JSON.parse(JSON.stringify(rule)), 9)]).toEqual([1, 2, 3]);
  });

  test('without a name, the error shows how to give one', () => {
    expect(() => best.first(table, { gt: 1 })).toThrow(wrongType(/\['price', \{ gt: 10 \}\]/));
  });
});

const { first, previous } = best;

test.each(['an object of arrays', 'apache-arrow', 'flechette', 'arquero'])(
  'an unknown column of %s',
  (kind) => {
    const table = TABLES[kind]({ a: [1], b: [2] });
    for (const name of ['c', 'constructor', '__proto__', 'length'])
      expect(() => first(table, [name, 'valid'])).toThrow(
        wrongValue(/condition\[0\] names the column .* has the columns 'a', 'b'$/),
      );
  },
);

test('only the named columns are opened', () => {
  const table = {
    data: [1, 2],
    shape: ['x', 'y'],
    get other() {
      throw new Error('read');
    },
  };
  expect(
    first(table, {
      all: [
        ['data', { gt: 0 }],
        ['shape', { eq: 'y' }],
        [[0, 1], { eq: 1 }],
      ],
    }),
  ).toBe(1);
});

test('a missing property, or a missing row, is a null', () => {
  expect([...best.first_n([{ a: 1 }, {}, null, { a: 0 }], ['a', 'null'], 9)]).toEqual([1, 2]);
});

test('an arquero table is refused while it has a filter or an order', () => {
  const table = aq.table({ a: [3, 1, 2] });
  for (const view of [table.filter((row) => row.a < 3), table.orderby('a')]) {
    expect(() => first(view, ['a', { eq: 1 }])).toThrow(wrongValue(/reify\(\)/));
    expect(first(view.reify(), ['a', { eq: 1 }])).toBe(0);
  }
});

test('strings and times in the file of each library', () => {
  const columns = { at: [3, 1].map((time) => new Date(time)), state: ['ok', 'fail'] };
  const file = arrow.tableToIPC(arrow.tableFromArrays(columns));
  const rule = {
    all: [
      ['at', { lt: previous() }],
      ['state', { in: ['fail'] }],
    ],
  };
  for (const table of [arrow.tableFromIPC(file), flechette.tableFromIPC(file), aq.fromArrow(file)])
    expect(first(table, rule)).toBe(1);
});

const table = { a: [1, 2], short: [1], text: 'ab' };

test.each([
  [
    table,
    {
      any: [
        ['a', 'nan'],
        ['short', 'nan'],
      ],
    },
    wrongValue(/the column 'short' must have the 2 elements that the column 'a' has/),
  ],
  [table, ['text', 'nan'], wrongType(/the column 'text' must be/)],
  [
    table,
    { any: [['a', 'nan'], { all: [{ gt: 1 }] }] },
    wrongValue(/^condition\.any\[1\]\.all\[0\] must say which column/),
  ],
  [
    table,
    { all: [['a', 'nan'], { crosses_above: 1 }] },
    wrongValue(/^condition\.all\[1\] must say which column/),
  ],
  [table, { any: [() => true, ['a', 'nan']] }, wrongValue(/^condition\.any\[0\] must say/)],
  [table, { gt: previous({ of: 'a' }) }, wrongValue(/^condition must say which column/)],
  [
    table,
    ['a', { gt: previous({ of: 'b' }) }],
    wrongValue(/condition\[1\]\.gt names the column 'b'/),
  ],
  [table, ['a'], wrongValue(/pair/)],
  [table, [{ gt: 1 }, { lt: 0 }], wrongValue(/must be one condition/)],
  [{ a: Int8Array.of(1) }, ['a', { gt: 'x' }], wrongType(/the limit for the column 'a'/)],
  [[1, 2], ['a', 'null'], wrongType(/array must be a table.*names its column 'a'/)],
  [Int8Array.of(1), ['a', 'null'], wrongType(/array must be a table/)],
  [arrow.vectorFromArray([1]), ['data', 'null'], wrongType(/array must be a table/)],
  [null, ['a', 'null'], wrongType(/array must be a table/)],
])('refuses %#', (array, condition, error) => expect(() => first(array, condition)).toThrow(error));

test('a condition may name many columns of a library’s table', () => {
  const columns = Object.fromEntries(Array.from({ length: 12 }, (_, k) => [`c${k}`, [0, 0, k]]));
  const any = Object.keys(columns)
    .reverse()
    .map((name) => [name, { eq: 4 }]);
  for (const table of [
    arrow.tableFromArrays(columns),
    flechette.tableFromArrays(columns),
    aq.table(columns),
  ]) {
    expect(best.first(table, { any }, { details: true })).toEqual({ index: 2, part: 7, length: 1 });
    expect(() => best.first(table, { any: [...any, ['c12', 'nan']] })).toThrow(wrongValue(/'c12'/));
  }
});
