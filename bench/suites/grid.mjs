// The whole grid of types, operators, directions, strides, sizes and match positions, on each
// vector back end. It prints the middle and the worst cell of each group.
import { load, nativeNames } from '../../test/support/backends.mjs';
import { OPS } from '../../test/support/sweeps.mjs';
import { TYPES as ALL_TYPES, storable } from '../../test/support/values.mjs';
import { inline, median, race } from '../measure.mjs';
import { gibibyte, inlineLoop, memchr, useEveryType } from '../peers.mjs';
import { table, times } from '../report.mjs';

const TYPES = ALL_TYPES.filter((Type) => Type !== Uint8ClampedArray);
const KB = 1024;

// Among elements of 50, for each operator: a limit that none passes, and an element that would.
const CASES = {
  '<': [5, 4],
  '<=': [5, 5],
  '==': [7, 7],
  '>=': [120, 120],
  '>': [120, 121],
  '!=': [50, 51],
};

let filled = {};

/** Elements of 50 in the shared gibibyte. */
function fifties(Type, length) {
  const data = new Type(gibibyte().buffer, 0, length);
  if (filled.Type !== Type || filled.length < length) {
    data.fill(storable(Type, 50), 0, 1);
    for (let done = 1; done < length; done *= 2) data.copyWithin(done, 0, done);
    filled = { Type, length };
  }
  return data;
}

/** Our time and a peer's, in one cell. */
function measure(
  lib,
  peer,
  { Type, op, reverse, stride = 1, bytes, count = bytes / Type.BYTES_PER_ELEMENT, match },
  settings,
) {
  const data = fifties(Type, count * stride);
  const [limit, hit] = CASES[op].map((value) => storable(Type, value));
  const at = match === undefined ? -1 : (reverse ? count - 1 - match : match) * stride;
  const array = stride === 1 ? data : lib.strided(data, { stride });
  const ours = inline(
    `() => find_1st(array, limit, '${op}'${reverse ? ', { reverse: true }' : ''})`,
    { find_1st: lib.find_1st, array, limit },
  );
  const theirs =
    peer === 'memchr' ? memchr(data) : inlineLoop(data, limit, op, { stride, reverse });
  data[at] = hit;
  const result = race({ ours, theirs }, settings);
  data[at] = storable(Type, 50);
  return result;
}

/** Every combination of the values given for each key. */
function cells(axes) {
  return Object.entries(axes).reduce(
    (all, [key, values]) =>
      all.flatMap((cell) => values.map((value) => ({ ...cell, [key]: value }))),
    [{}],
  );
}

// Where all combinations would take too long, the operators take turns.
const withSomeOp = (list) =>
  list.map((cell, i) => ({ ...cell, op: OPS[(i + Math.floor(i / 6)) % 6] }));

const both = { Type: TYPES, reverse: [false, true] };
const speed = { score: ({ ours, theirs }) => theirs / ours, format: times };
const lag = {
  score: ({ ours, theirs }) => theirs - ours,
  format: (lead) => `${Math.abs(lead).toFixed(0)} ns ${lead < 0 ? 'behind' : 'ahead'}`,
};

const positions = [1, 8, 32, 65, 200, 1000].flatMap((count) =>
  [0, count >> 1, undefined].map((match) => ({ count, match })),
);

const GROUPS = [
  ['256 kB, against memchr', 'memchr', speed, cells({ ...both, op: OPS, bytes: [256 * KB] })],
  ['8 MiB, against memchr', 'memchr', speed, withSomeOp(cells({ ...both, bytes: [8 * KB * KB] }))],
  [
    '1 GiB on one thread, against memchr',
    'memchr',
    speed,
    withSomeOp(cells({ ...both, Type: [Uint8Array, Int32Array, Float64Array], bytes: [KB ** 3] })),
  ],
  [
    'strides 2 to 4, 4,000 elements, against the loop',
    'loop',
    speed,
    withSomeOp(cells({ ...both, stride: [2, 3, 4], count: [4000] })),
  ],
  [
    'stride 16, 1,000 elements, against the loop',
    'loop',
    speed,
    withSomeOp(cells({ ...both, stride: [16], count: [1000] })),
  ],
  [
    'stride 16, 100,000 elements, against the loop',
    'loop',
    speed,
    withSomeOp(cells({ ...both, stride: [16], count: [100_000] })),
  ],
  [
    '1 to 1,000 elements, early, middle and no match, against the loop',
    'loop',
    lag,
    withSomeOp(
      cells({
        ...both,
        Type: [Uint8Array, Int32Array, BigInt64Array, Float64Array],
        stride: [1, 3, 16],
      }).flatMap((cell) => positions.map((position) => ({ ...cell, ...position }))),
    ),
  ],
];

function nameOf({ Type, op, reverse, stride = 1, count, match }) {
  const parts = [
    `${Type.name.replace('Array', '')} \`${op}\``,
    reverse && 'reverse',
    stride > 1 && `stride ${stride}`,
    count < 1001 && `${count} elements`,
    match !== undefined && `match at ${match}`,
  ];
  return parts.filter(Boolean).join(', ');
}

function sweep(lib, [group, peer, { score, format }, list]) {
  const scoreOf = (cell, settings) => ({ cell, value: score(measure(lib, peer, cell, settings)) });
  const byValue = (a, b) => a.value - b.value;
  const scores = list.map((cell) => scoreOf(cell, { rounds: 5, milliseconds: 1 })).sort(byValue);
  // The worst of many short measurements is mostly noise, so those are taken again, for longer.
  const [worst] = scores
    .slice(0, 6)
    .map(({ cell }) => scoreOf(cell, { rounds: 15 }))
    .sort(byValue);
  return {
    group,
    cells: list.length,
    median: format(median(scores.map(({ value }) => value))),
    worst: format(worst.value),
    'worst cell': nameOf(worst.cell),
  };
}

const names = process.env.FIND_1ST_BACKEND
  ? [process.env.FIND_1ST_BACKEND]
  : nativeNames.slice(0, -1);
for (const name of names) {
  const lib = load({ FIND_1ST_BACKEND: name, FIND_1ST_THREADS: '1' });
  useEveryType(lib);
  filled = {};
  table(
    `The grid on ${name}`,
    GROUPS.map((group) => sweep(lib, group)),
  );
}
