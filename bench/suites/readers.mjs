// Rows of objects, and the Arrow types that the kernels cannot read.
import * as flechette from '@uwdata/flechette';
import * as arrow from 'apache-arrow';
import { bisector, minIndex } from 'd3-array';
import { best } from '../../test/support/backends.mjs';
import { race } from '../measure.mjs';
import { call, uniform, versus } from '../peers.mjs';
import { ratios, table } from '../report.mjs';

const rows = Array.from(uniform(100_000).sort(), (at, i) => ({ at, price: Math.sin(i) }));
const values = uniform(20_000, 2);
const byTime = bisector((row) => row.at);
const sumOver = (index) => `let sum = 0; for (const value of values) sum += ${index}; return sum;`;

table(
  '100,000 rows of objects, through `mapped`',
  ['name', 'function'].flatMap((way) => {
    const column = (name, read) => best.mapped(rows, way === 'name' ? name : read);
    const [times, prices] = [column('at', (row) => row.at), column('price', (row) => row.price)];
    const scope = { rows, values, byTime, minIndex, times, prices };
    return [
      versus(
        `\`sorted\`, by a ${way}`,
        `{ ${sumOver("find_1st(times, value, '>=', { sorted: true })")} }`,
        ["d3's bisector", sumOver('byTime.left(rows, value)')],
        scope,
        values.length,
      ),
      versus(
        `\`argmin\`, by a ${way}`,
        'argmin(prices)',
        ["d3's minIndex", 'return minIndex(rows, (row) => row.price);'],
        scope,
      ),
    ];
  }),
);

const numbers = Array.from(uniform(100_000), (x) => Math.round(x * 1e6) / 100);
const words = numbers.map((x) => `item ${x}`);
const written = (data, type) =>
  flechette.tableToIPC(flechette.tableFromArrays({ a: data }, { types: { a: type } }));
const coded = (data) => written(data, flechette.dictionary(flechette.utf8()));
const ABSENT = 'item 1234.5x';
const FILES = [
  ['Decimal128', written(numbers, flechette.decimal(10, 2)), -1],
  ['Utf8', written(words, flechette.utf8()), ABSENT],
  [
    'Utf8View',
    arrow.tableToIPC(new arrow.Table({ a: arrow.vectorFromArray(words, new arrow.Utf8View()) })),
    ABSENT,
  ],
  ['Dictionary of 100 strings', coded(words.map((_, i) => words[i % 100])), ABSENT],
  ['Dictionary of nearly as many strings as rows', coded(words), ABSENT],
];
const GET =
  'for (let i = 0; i < column.length; i++) if (column.get(i) === absent) return i; return -1;';

table(
  '100,000 Arrow rows with no match',
  FILES.flatMap(([name, bytes, absent]) =>
    Object.entries({ 'apache-arrow': arrow, flechette }).map(([library, { tableFromIPC }]) =>
      versus(`${name}, ${library}`, "find_1st(column, absent, '==')", ['a loop over get()', GET], {
        column: tableFromIPC(bytes).getChild('a'),
        absent,
      }),
    ),
  ),
);

const floats = written(numbers, flechette.float64());
const search = (library) =>
  call("find_1st(column, -1, '==')", { column: library.tableFromIPC(floats).getChild('a') });
table('100,000 Float64 rows with no match', [
  ratios(
    'flechette',
    race({ ours: search(flechette), 'the same from apache-arrow': search(arrow) }),
  ),
]);
