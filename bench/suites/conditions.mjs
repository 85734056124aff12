// Conditions that are more than one comparison, against the loop for the same question.
import { race } from '../measure.mjs';
import { call, uniform, versus } from '../peers.mjs';
import { table, times } from '../report.mjs';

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

function columns(Type) {
  const low = Type.from(uniform(LENGTH), (x) => 100 * x);
  return { low, copy: low.slice(), high: Type.from(uniform(LENGTH, 2), (x) => 101 + 100 * x) };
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
