// Matches that are close by, and arrays that are short.
import * as arrow from 'apache-arrow';
import { race } from '../measure.mjs';
import { call, noise, uniform, versus } from '../peers.mjs';
import { ratios, table, times } from '../report.mjs';

function atEveryIndex(Type) {
  const seven = Type.name.startsWith('Big') ? 7n : 7;
  const data = noise(Type, 10_000);
  const scope = { data, seven };
  const contenders = {
    ours: call("find_1st(data, seven, '==')", scope),
    indexOf: call('data.indexOf(seven)', scope),
  };
  race(contenders, { milliseconds: 20 });
  const speeds = Array.from({ length: 200 }, (_, i) => {
    const usual = data[i + 1];
    data[i + 1] = seven;
    const { ours, indexOf } = race(contenders, { milliseconds: 1 });
    data[i + 1] = usual;
    return { index: i + 1, speed: indexOf / ours };
  }).sort((a, b) => a.speed - b.speed);
  return {
    array: Type.name,
    median: times(speeds[100].speed),
    worst: times(speeds[0].speed),
    'at index': speeds[0].index,
  };
}

table(
  'A match at each index from 1 to 200, against indexOf',
  [Float64Array, Int32Array, Uint8Array, BigInt64Array].map(atEveryIndex),
);

function walk(gap) {
  const data = uniform(500_000);
  const limit = 1 - 1 / gap;
  return versus(
    `every match by \`{ start: i + 1 }\`, ${gap} apart on average`,
    `{ let sum = 0;
       for (let i = -1; (i = find_1st(data, limit, '>', { start: i + 1 })) >= 0; ) sum += i & 255;
       return sum; }`,
    [
      'one loop',
      'let sum = 0; for (let i = 0; i < data.length; i++) if (data[i] > limit) sum += i & 255; return sum;',
    ],
    { data, limit },
    data.filter((x) => x > limit).length,
  );
}

const data = noise(Float64Array, 10_000).fill(200, 1, 2);
const dozen = uniform(12);
const least = (gap) => `let least = Infinity, index = -1;
  for (let i = 0; i < dozen.length; i++) { const x = ${gap}; if (x < least) { least = x; index = i; } }
  return index;`;
const CLOSE = `const tolerance = 1e-8 + 1e-5 * Math.abs(value);
  for (let i = 0; i < dozen.length; i++) if (Math.abs(dozen[i] - value) <= tolerance) return i;
  return -1;`;

table('Near matches and short arrays', [
  ...[10, 30, 100].map(walk),
  versus(
    '`first(a, { gt })`, match at 1',
    'first(data, { gt: 199 })',
    ['findIndex', 'return data.findIndex((x) => x > 199);'],
    { data },
  ),
  versus('`argmin` of 12', 'argmin(dozen)', ['a loop', least('dozen[i]')], { dozen }),
  versus('`find` in 12', 'find(dozen, value)', ['a loop', CLOSE], { dozen, value: dozen[11] }),
  versus('`nearest` in 12', 'nearest(dozen, 0.5)', ['a loop', least('Math.abs(dozen[i] - 0.5)')], {
    dozen,
  }),
]);

const [chunk] = arrow.makeVector(data.subarray(0, 100)).data;
const inChunks = (count) =>
  call("find_1st(column, 199, '>')", { column: new arrow.Vector(Array(count).fill(chunk)) });
table('A match at 1 in an Arrow column', [
  ratios('2,000 chunks', race({ ours: inChunks(2000), '2 chunks': inChunks(2) })),
]);
