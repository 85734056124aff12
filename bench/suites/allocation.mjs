// Bytes that a plain call leaves on V8's heap.
import { getHeapSpaceStatistics } from 'node:v8';
import { best } from '../../test/support/backends.mjs';
import { storable } from '../../test/support/values.mjs';
import { inline, median } from '../measure.mjs';
import { noise } from '../peers.mjs';
import { table } from '../report.mjs';

const CALLS = 10_000;
const young = () =>
  getHeapSpaceStatistics().find((space) => space.space_name === 'new_space').space_used_size;

function growth(work) {
  const samples = Array.from({ length: 41 }, () => {
    const before = young();
    work();
    return young() - before;
  });
  return median(samples);
}

function bytesPerCall(Type, length) {
  const scope = { find_1st: best.find_1st, data: noise(Type, length), limit: storable(Type, 0.5) };
  const work = inline(
    `() => { for (let i = 0; i < ${CALLS}; i++) find_1st(data, limit, '<'); }`,
    scope,
  );
  return Math.round(Math.abs(growth(work) - growth(() => {})) / CALLS);
}

table(
  'Bytes allocated per call',
  [Float64Array, Int32Array, BigInt64Array].map((Type) => ({
    array: Type.name,
    '8 elements': bytesPerCall(Type, 8),
    '1,000 elements': bytesPerCall(Type, 1000),
  })),
);
