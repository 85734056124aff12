// Millions of calls, and Workers ended in mid-scan, must leave memory flat.
// `npm run test:safety -- soak` runs it with the flags that it needs.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import * as lib from 'find-1st';

const ROUNDS = 5;

function memory() {
  globalThis.gc();
  return process.memoryUsage.rss() / 1e6;
}

/** The first round fills the allocators' pools. The others together may add so many MB. */
async function expectFlat(name, allowed, round) {
  await round();
  const before = memory();
  for (let i = 0; i < ROUNDS; i++) await round();
  const growth = memory() - before;
  assert(growth < allowed, `${name} grew by ${growth.toFixed(0)} MB`);
  console.log(`${name}: ${growth.toFixed(1)} MB`);
}

const data = Float64Array.from({ length: 400 }, (_, i) => i);
const long = Float64Array.from({ length: 600 }, (_, i) => i);
const matrix = { data, shape: [4, 100] };
const shortRows = { data, shape: [100, 3], stride: [4, 1] };
const needles = data.subarray(380);
const CALLS = [
  [() => lib.find_1st(data, 300, '>'), 301],
  [() => lib.find_1st(data, 2n ** 70n, '>'), -1],
  [() => lib.first(data, { gt: 200, lt: 300 }, { reverse: true }), 299],
  [() => lib.first(data, { any: [{ crosses_above: 390 }, { gt: data }, { in: needles }] }), 380],
  [() => lib.first_each(lib.indexed(long), { gt: needles })[3], 384],
  [() => lib.first(data, { gt: lib.running_min({ plus: 350 }) }), 351],
  [() => lib.argmin(needles, { relative: true, start: -3 })[9], 6],
  [() => lib.argmax(data), 399],
  [() => lib.nearest(data, 77.2), 77],
  [() => lib.first_n(data, { gte: 390 }, 3)[2], 392],
  [() => lib.first_above(matrix, 150, { axis: 0 }).data[60], 1],
  [() => lib.search(data, needles)[3], 383],
  [() => lib.search(data, needles, { sorted: true })[3], 383],
  [() => lib.argmax(shortRows, { axis: 1 }).data[7], 2],
  [() => lib.first_above(shortRows, 390)[0], 98],
];
const REPEATS = 40_000;

await expectFlat(`${ROUNDS * REPEATS * CALLS.length} calls`, 12, () => {
  for (let i = 0; i < REPEATS; i++) {
    for (const [call, answer] of CALLS) assert.equal(call(), answer);
  }
});

const scan = lib.scanner({
  any: [{ sequence: 'a'.repeat(4000) }, { gt: lib.previous({ rows: 9000 }) }],
});
const byte = Buffer.from('a');
await expectFlat(`${ROUNDS * 400_000} bytes, one at a time`, 12, () => {
  for (let i = 0; i < 400_000; i++) scan.push(byte);
});

const WORKERS = 16;
const workerData = new Uint8Array(new SharedArrayBuffer(2 ** 28)).fill(1);
const SCANS = [
  'lib.first(data, { eq: 0 })',
  'await lib.first_async(data, { eq: 0 })',
  'lib.argmin(data)',
];

await expectFlat(`${ROUNDS * WORKERS} Workers`, 25, async () => {
  for (let i = 0; i < WORKERS; i++) {
    // Every fourth is ended while it may still be loading the addon.
    const ready = "parentPort.postMessage('')";
    const code = `
      const { parentPort, workerData: data } = require('node:worker_threads');
      ${i % 4 === 0 ? ready : ''};
      const lib = require('find-1st');
      ${ready};
      (async () => { for (;;) ${SCANS[i % 3]}; })();`;
    const worker = new Worker(code, { eval: true, workerData });
    await once(worker, 'message');
    await setTimeout(i);
    assert.equal(await worker.terminate(), 1);
  }
});
