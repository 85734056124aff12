// Every condition, in every call, on every kind of array, against the loop over the same data. It
// prints the middle cell of each kind, and the worst cells, so that no slow combination can hide.
import * as arrow from 'apache-arrow';
import { best } from '../../test/support/backends.mjs';
import { inline, median, peer, race } from '../measure.mjs';
import { inChunks, parsed, uniform } from '../peers.mjs';
import { table, times } from '../report.mjs';

const LENGTH = 50_000;
const WIDTH = 500;
const HORIZON = 200;

// Whole numbers from 10 to 99, and others from 110 to 199. Hardly a condition is met before the end.
const low = uniform(LENGTH)
  .map((x) => 10 + Math.floor(90 * x))
  .fill(250, -3);
const high = uniform(LENGTH, 2).map((x) => 110 + Math.floor(90 * x));
const many = Array.from({ length: 300 }, (_, i) => 250 + i);

// Our condition, and the loop's test. In a test, `x(i)` and `y(i)` read the two arrays.
const CONDITIONS = {
  'one comparison': ['{ gt: 200 }', 'x(i) > 200'],
  'a range': ['{ gt: 200, lt: 255 }', 'x(i) > 200 && x(i) < 255'],
  '`in` 3 values': ['{ in: [3, 105, 250] }', 'x(i) === 3 || x(i) === 105 || x(i) === 250'],
  '`in` 300 values': ['{ in: many }', 'set.has(x(i))'],
  '`any`': ['{ any: [{ gt: 200 }, { lt: 5 }] }', 'x(i) > 200 || x(i) < 5'],
  'a crossing': ['{ crosses_above: 200 }', 'i > from0 && x(i) > 200 && x(i - 1) <= 200'],
  'a jump': ['{ gt: previous({ plus: 100 }) }', 'i > from0 && x(i) > x(i - 1) + 100'],
  'a trailing limit': [
    '{ gt: running_min({ plus: 100 }) }',
    '(least = x(i) < least ? x(i) : least, x(i) > least + 100)',
  ],
  'another array': ['{ gt: other }', 'x(i) > y(i)', 'has a second array'],
  '`all` of two columns': [
    '{ all: [{ gt: 200 }, [other, { gt: 100 }]] }',
    'x(i) > 200 && y(i) > 100',
    'has a second array',
  ],
};

const firstIn = (from, to, test) =>
  `let found = -1; for (let i = ${from}, end = ${to}, least = top; i < end; i++) if (${test}) { found = i; break; }`;

// Our call, and the loop around the test.
const CALLS = {
  first: [
    (condition) => `first(array, ${condition})`,
    (test) => `${firstIn(0, 'n', test)} return found;`,
  ],
  '`reverse`': [
    (condition) => `first(array, ${condition}, { reverse: true, end: -3 })`,
    (test) => `for (let i = n - 4, least = top; i >= 0; i--) if (${test}) return i; return -1;`,
  ],
  '`run`': [
    (condition) => `first(array, ${condition}, { run: 2 })`,
    (test) =>
      `for (let i = 0, streak = 0, least = top; i < n; i++) { streak = ${test} ? streak + 1 : 0; if (streak === 2) return i - 1; } return -1;`,
  ],
  first_n: [
    (condition) => `first_n(array, ${condition}, Infinity)`,
    (test) =>
      `const all = []; for (let i = 0, least = top; i < n; i++) if (${test}) all.push(i); return Float64Array.from(all);`,
  ],
  first_each: [
    (condition) =>
      `first_each(array, ${condition.replace('gt: other', 'gt: same_row(other)')}, { start: starts, end: ends })`,
    (test) =>
      `return starts.map((start) => { ${firstIn('start', `start + ${HORIZON}`, test)} return found; });`,
  ],
  '`axis`': [
    (condition) => `first(matrix, ${condition}, { axis: 1 }).data`,
    (test) => `const answers = new Float64Array(n / ${WIDTH});
      for (let from0 = 0; from0 < n; from0 += ${WIDTH}) {
        ${firstIn('from0', `from0 + ${WIDTH}`, test)} answers[from0 / ${WIDTH}] = found < 0 ? -1 : found - from0;
      }
      return answers;`,
  ],
};

const typed =
  (Type, convert = (x) => x) =>
  (values) => {
    const data = Type.from(values, convert);
    return { array: data, data, matrix: { data, shape: [LENGTH / WIDTH, WIDTH] } };
  };
const withNulls = (values) => {
  const valid = Uint8Array.from(values, (_, i) => i % 100 !== 7);
  const chunk = {
    type: new arrow.Float64(),
    length: LENGTH,
    data: values,
    nullBitmap: arrow.util.packBools(valid),
  };
  return { array: arrow.makeVector(arrow.makeData(chunk)), data: values };
};

// What makes the array, and how the loop reads its element. The loops read Arrow's own buffers.
const KINDS = {
  Float64: [typed(Float64Array)],
  Float32: [typed(Float32Array)],
  Int32: [typed(Int32Array)],
  Uint8: [typed(Uint8Array)],
  BigInt64: [typed(BigInt64Array, BigInt)],
  'every third Float64': [
    (values) => {
      const data = Float64Array.from({ length: 3 * LENGTH }, (_, i) => values[Math.floor(i / 3)]);
      return {
        array: best.strided(data, { stride: 3 }),
        data,
        matrix: { data, shape: [LENGTH / WIDTH, WIDTH], stride: [3 * WIDTH, 3] },
      };
    },
    '$data[3 * ($i)]',
  ],
  'Arrow, 1% null': [withNulls],
  'Arrow, 10 chunks': [(values) => ({ array: inChunks(values, 10), data: values })],
  indexed: [(values) => ({ array: best.indexed(values), data: values })],
  'plain numbers': [(values) => ((data) => ({ array: data, data }))(parsed([...values]))],
  '`mapped` rows': [
    (values) =>
      ((data) => ({ array: best.mapped(data, 'x'), data }))(
        parsed(Array.from(values, (x) => ({ x }))),
      ),
    '$data[$i].x',
  ],
};
const NOT_TYPED = ['plain numbers', '`mapped` rows'];

const starts = Float64Array.from(
  { length: 400 },
  (_, k) => k * Math.floor((LENGTH - HORIZON) / 400),
);
const ends = starts.map((start) => start + HORIZON);

function cellsOf(kind, [make, read = '$data[$i]']) {
  const { array, data, matrix } = make(low);
  const { array: other, data: otherData } = make(high);
  const isBig = data instanceof BigInt64Array;
  const set = new Set(isBig ? many.map(BigInt) : many);
  const scope = {
    array,
    data,
    matrix,
    other,
    otherData,
    many,
    set,
    starts,
    ends,
    n: LENGTH,
    from0: 0,
    top: isBig ? 999n : 999,
  };
  return Object.entries(CONDITIONS).flatMap(([condition, [ours, test, hasSecond]]) => {
    const spelled = (isBig ? test.replace(/(?<=[<>=+] )\d+/g, '$&n') : test).replace(
      /([xy])\((i(?: - 1)?)\)/g,
      (_, name, index) =>
        read.replace('$data', name === 'x' ? 'data' : 'otherData').replace('$i', index),
    );
    return Object.entries(CALLS).flatMap(([call, [wrap, around]]) => {
      if (call === '`axis`' && (hasSecond || !matrix)) return [];
      const time = race(
        {
          ours: inline(`() => ${wrap(ours)}`, { ...best, ...scope }),
          loop: peer(`() => { ${around(spelled)} }`, scope),
        },
        { rounds: 3, milliseconds: 0.5 },
      );
      return { kind, condition, call, speed: time.loop / time.ours };
    });
  });
}

const cells = Object.entries(KINDS)
  .flatMap(([kind, way]) => cellsOf(kind, way))
  .sort((a, b) => a.speed - b.speed);
const printed = ({ speed, ...cell }) => ({ ...cell, speed: times(speed) });

table(
  `${cells.length} cells of ${LENGTH.toLocaleString('en')} rows, by kind of array`,
  Object.keys(KINDS).map((kind) => {
    const own = cells.filter((cell) => cell.kind === kind);
    return {
      kind,
      median: times(median(own.map(({ speed }) => speed))),
      'under 1×': `${own.filter(({ speed }) => speed < 1).length} of ${own.length}`,
      worst: times(own[0].speed),
      where: `${own[0].condition}, ${own[0].call}`,
    };
  }),
);
table(
  'The cells under 1× on typed and Arrow numbers',
  cells.filter(({ kind, speed }) => speed < 1 && !NOT_TYPED.includes(kind)).map(printed),
);
