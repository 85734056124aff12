// Counts the work of a call, for the tests of growth, which never look at a clock.
import { Session } from 'node:inspector';
import process from 'node:process';
import { TestRunner } from 'vitest';
import { binary, load } from './backends.mjs';

const slot = (name) => binary.protocol[`Slot.${name}`];

/**
 * A fresh copy of the package, and `workOf(call)`. That gives the native calls that `call` made, the rows
 * that many ranges read in them, the elements that were folded to an extreme, and the blocks that other threads scanned.
 */
export function loadCounted(env) {
  const total = { calls: 0, rows: 0, folded: 0 };
  let frame;
  const counting =
    (name, entry) =>
    (...args) => {
      frame[slot('RowsRead')] = 0;
      entry(...args);
      total.calls++;
      if (name === 'extreme') total.folded += frame[slot('Count')];
      total.rows += frame[slot('RowsRead')];
    };
  const { dlopen } = process;
  process.dlopen = (holder, ...rest) => {
    dlopen(holder, ...rest);
    const { open } = holder.exports;
    holder.exports.open = (given) => {
      frame = given;
      return Object.fromEntries(
        Object.entries(open(frame)).map(([name, entry]) => [name, counting(name, entry)]),
      );
    };
  };
  try {
    const lib = load({ FIND_1ST_BACKEND: Object.keys(binary.backends)[0], ...env });
    const workOf = (call) => {
      total.calls = total.rows = total.folded = frame[slot('SharedBlocks')] = 0;
      call();
      return { ...total, sharedBlocks: frame[slot('SharedBlocks')] };
    };
    return { lib, workOf };
  } finally {
    process.dlopen = dlopen;
  }
}

/** The values as an array of the package, and `reads()`, which says how often one has been read. */
export function countedArray(lib, values) {
  let reads = 0;
  const array = lib.mapped(values, (value) => {
    reads++;
    return value;
  });
  return { array, reads: () => reads };
}

/** How many times as much work four times the size takes: about 4 if it is linear, and 16 if it is quadratic. */
export const growthOf = (workAt, size) => workAt(4 * size) / workAt(size);

/** The most that `growthOf` may give for linear work. */
export const LINEAR = 6;

/**
 * Counts work that no accessor of the caller's sees, such as reads of the rows that a stream has kept. V8's
 * coverage gives the number of calls of each of the package's functions, and this is their sum.
 */
export function callsInPackage(call) {
  // V8 has one set of counters, which `npm run coverage` needs for itself.
  TestRunner.getCurrentTest().context.skip(Boolean(process.env.NODE_V8_COVERAGE));
  const session = new Session();
  session.connect();
  let total = 0;
  session.post('Profiler.enable');
  session.post('Profiler.startPreciseCoverage', { callCount: true });
  try {
    call();
    session.post('Profiler.takePreciseCoverage', (_, { result }) => {
      for (const { url, functions } of result)
        if (url.endsWith('dist/index.js'))
          for (const { ranges } of functions) total += ranges[0].count;
    });
  } finally {
    session.post('Profiler.stopPreciseCoverage');
    session.disconnect();
  }
  return total;
}
