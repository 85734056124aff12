// Conditions that are more than one comparison, against the loop for the same question.
import { best, load } from '../../test/support/backends.mjs';
import { race } from '../measure.mjs';
import { call, uniform, versus } from '../peers.mjs';
import { ratios, table, times } from '../report.mjs';

const LENGTH = 10_000;

// Each has a name, our condition, and the loop's test of row i.
const CASES = [
  ['one array over another', '{ gt: high }', 'low[i] > high[i]'],
  ['the first difference', '{ ne: copy }', 'low[i] !== copy[i]'],
  ['a crossing of a level', '{ crosses_above: 100 }', 'i > 0 && low[i - 1] <= 100 && low[i] > 100'],
  [
    'a crossing of another series',
    '{ crosses_above: high }',
    'i > 0 && low[i - 1] <= high[i - 1] && low[i] > high[i]',
  ],
  [
    '`any` over two columns',
    '{ any: [{ gte: 250 }, [high, { lte: 50 }]] }',
    'low[i] >= 250 || high[i] <= 50',
  ],
  [
    '`all` over two columns',
    '{ all: [{ gte: 50 }, [high, { lte: 50 }]] }',
    'low[i] >= 50 && high[i] <= 50',
  ],
  [
    '`in` with 4 values',
    '{ in: [101, 150, 200, 255] }',
    'low[i] === 101 || low[i] === 150 || low[i] === 200 || low[i] === 255',
  ],
];

function columns(Type, length = LENGTH) {
  const low = Type.from(uniform(length), (x) => 100 * x);
  return { low, copy: low.slice(), high: Type.from(uniform(length, 2), (x) => 101 + 100 * x) };
}

const TYPES = [Float64Array, Float32Array, Uint8Array];
const byType = (speedOn) =>
  Object.fromEntries(TYPES.map((Type) => [Type.name.replace('Array', ''), speedOn(columns(Type))]));
const loop = (body) => [
  'a loop',
  `for (let i = 0, streak = 0; i < low.length; i++) { ${body} } return -1;`,
];

function early(ours, test, at) {
  const scope = columns(Float64Array);
  scope.low.fill(255, at, at + 3);
  scope.high[at] = 0;
  const result = race({
    ours: call(ours, scope),
    findIndex: call(`low.findIndex((_, i) => ${test})`, scope),
  });
  return times(result.findIndex / result.ours);
}
const earlyCells = (ours, test) =>
  Object.fromEntries(
    [1, 9].map((at) => [`match at ${at}, against findIndex`, early(ours, test, at)]),
  );

table('10,000 elements with no match, against a loop; and an early match in Float64', [
  ...CASES.map(([name, condition, test]) => ({
    case: name,
    ...byType(
      (scope) =>
        versus(name, `first(low, ${condition})`, loop(`if (${test}) return i;`), scope).speed,
    ),
    ...earlyCells(`first(low, ${condition})`, test),
  })),
  {
    case: '`run: 40` in noise of which half matches; early, `run: 3`',
    ...byType(
      (scope) =>
        versus(
          '',
          'first(low, { gte: 50 }, { run: 40 })',
          loop('streak = low[i] >= 50 ? streak + 1 : 0; if (streak === 40) return i - 39;'),
          scope,
        ).speed,
    ),
    ...earlyCells(
      'first(low, { gte: 250 }, { run: 3 })',
      'low[i] >= 250 && low[i + 1] >= 250 && low[i + 2] >= 250',
    ),
  },
]);

table(
  '`in` with 10,000 values, over 1,000,000 elements',
  [Float64Array, Int32Array].map((Type) => {
    const low = Type.from(uniform(1e6), (x) => 2 * Math.floor(x * 2 ** 29));
    const set = new Set(uniform(10_000, 2).map((x) => 2 * Math.floor(x * 2 ** 29) + 1));
    const [, body] = loop('if (set.has(low[i])) return i;');
    return versus(Type.name, 'first(low, { in: set })', ['a loop over Set#has', body], {
      low,
      set,
    });
  }),
);

const scanning = (name, condition, test, scope) =>
  versus(name, `first(low, ${condition})`, loop(`if (${test}) return i;`), scope);

function walking(name, condition, test) {
  const scope = columns(Float64Array, 200_000);
  for (let i = 100; i < scope.low.length; i += 100) scope.low[i] = 255;
  return versus(
    name,
    `{ let sum = 0;
       for (let i = -1; (i = first(low, ${condition}, { start: i + 1 })) >= 0; ) sum += i & 255;
       return sum; }`,
    [
      'one loop',
      `let sum = 0; for (let i = 1; i < low.length; i++) if (${test}) sum += i & 255; return sum;`,
    ],
    scope,
    2000,
  );
}

const BY_ROW = `const answers = new Float64Array(rows);
  for (let row = 0, base = 0; row < rows; row++, base += 100) {
    let index = -1;
    for (let i = 1; i < 100; i++) if (low[base + i - 1] <= 99 && low[base + i] > 99) { index = i; break; }
    answers[row] = index;
  }
  return answers;`;
const ALL_BY_ROW = `const planes = [];
  for (let row = 0, base = 0; row < rows; row++, base += 20) {
    for (let i = 0, depth = 0; i < 20; i++) {
      if (low[base + i] > 97) (planes[depth++] ??= new Float64Array(rows).fill(-1))[row] = i;
    }
  }
  const answers = new Float64Array(planes.length * rows);
  planes.forEach((plane, depth) => answers.set(plane, depth * rows));
  return answers;`;
const [OVER, , CROSSING, , ANY] = CASES;
const { low, high } = columns(Float64Array, 100_000);
const delimiters = [...Buffer.from('\t\n\r",;:[]{}|')];
const isDelimiter = new Uint8Array(256).map((_, byte) => delimiters.includes(byte));

table('Short searches, lanes, and mixed types', [
  scanning('1,000 rows: one array over another', ...OVER.slice(1), columns(Float64Array, 1000)),
  scanning('1,000 rows: `any` of two columns', ...ANY.slice(1), columns(Float64Array, 1000)),
  walking('the next crossing, 100 apart', CROSSING[1], 'low[i - 1] <= 100 && low[i] > 100'),
  walking('the next match of an `any`, 100 apart', ...ANY.slice(1)),
  versus(
    'a crossing in each of 1,000 rows of 100',
    'first(matrix, { crosses_above: 99 }, { axis: 1 }).data',
    ['a double loop', BY_ROW],
    { low, rows: 1000, matrix: { data: low, shape: [1000, 100] } },
  ),
  versus(
    'every match in each of 5,000 rows of 20',
    'first_n(matrix, { gt: 97 }, Infinity, { axis: 1 }).data',
    ['a double loop', ALL_BY_ROW],
    { low, rows: 5000, matrix: { data: low, shape: [5000, 20] } },
  ),
  scanning('100,000 Float32 against Float64', ...OVER.slice(1), {
    low: Float32Array.from(low),
    high,
  }),
  scanning(
    'a Buffer of 100,000 `in` 12 values, against a table',
    '{ in: delimiters }',
    'isDelimiter[low[i]]',
    {
      low: Buffer.from(low.map((x) => 97 + (x % 26))),
      delimiters,
      isDelimiter,
    },
  ),
]);

const ids = BigInt64Array.from(uniform(1e6), (x) => BigInt(Math.floor(x * 2 ** 52)) * 2n);
const odd = ids.map((id) => id + 1n);
table('1,000,000 values in a BigInt64Array, none among 1,000,000 others', [
  ratios(
    '`in`',
    race(
      { ours: () => best.first(odd, { in: ids }), search: () => best.search(odd, ids) },
      { yardsticks: ['search'], rounds: 5 },
    ),
  ),
]);

const long = { low: new Float64Array(3e7).fill(1), high: new Float64Array(3e7).fill(2) };
const onThreads =
  ({ first }) =>
  () =>
    first(long.low, { gt: long.high });
table('Two columns of 30,000,000', [
  ratios(
    'one array over another',
    race({ ours: onThreads(best), '1 thread': onThreads(load({ FIND_1ST_THREADS: '1' })) }),
  ),
]);
