import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { makeVector } from 'apache-arrow';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { anyInput, conditionFor, limitFor, optionsFor } from '../support/arbitraries.mjs';
import { backends, best } from '../support/backends.mjs';
import { detach, notFound, outOfRange, wrongType, wrongValue } from '../support/errors.mjs';
import { node } from '../support/node.mjs';
import { expected, matching, predicateOf } from '../support/oracle.mjs';

// Far more than any machine scans before the first turn of the loop.
const LONG = 2 ** 27;
const long = new Uint8Array(LONG);
long[LONG - 5] = 1;

describe.each(backends)('on %s', (_, { first_async }) => {
  test('agrees with the oracle', async () => {
    const calls = anyInput.chain((input) =>
      fc.tuple(
        fc.constant(input),
        conditionFor(limitFor(input.values)),
        optionsFor(input.shape, { axis: false }),
      ),
    );
    const agrees = async ([input, condition, options]) => {
      expect(await first_async(input.array, condition, options)).toEqual(
        expected(input, matching(predicateOf(condition)), options),
      );
    };
    await fc.assert(fc.asyncProperty(calls, agrees), { numRuns: 100 });
  });

  test('lets the loop turn during a long scan', async () => {
    let turned = false;
    setImmediate(() => {
      turned = true;
    });
    expect(await first_async(long, { eq: 1 })).toBe(LONG - 5);
    expect(turned).toBe(true);
  });
});

const { first_async } = best;

test('slices lose no element, in any layout', async () => {
  const view = {
    data: long,
    shape: [2 ** 12, 2 ** 12],
    stride: [2 ** 15, 1],
    offset: 2 ** 15 - 2 ** 12,
  };
  expect(await first_async(view, { eq: 1 })).toEqual([4095, 4091]);
  let next = 200_000;
  expect(
    await first_async(long, (_, index) => index !== --next, { end: next, reverse: true }),
  ).toBe(-1);
  expect(next).toBe(0);
});

test('an early match does not wait for a turn', async () => {
  const turn = new Promise((resolve) => setImmediate(resolve, 'turn'));
  expect(await Promise.race([first_async(long, { eq: 1 }, { start: -50_000 }), turn])).toBe(
    LONG - 5,
  );
});

test('several scans at once all finish', async () => {
  const scans = [0, 1, 2].map((eq) => first_async(long, { eq }));
  expect(await Promise.all(scans)).toEqual([0, LONG - 5, -1]);
});

test('abort rejects with the reason, before or during the scan', async () => {
  await expect(first_async([1], { eq: 1 }, { signal: AbortSignal.abort('early') })).rejects.toBe(
    'early',
  );
  const controller = new AbortController();
  const scan = first_async(long, { eq: 1 }, { signal: controller.signal });
  controller.abort('late');
  await expect(scan).rejects.toBe('late');
});

const resizable = () => new Uint8Array(new ArrayBuffer(LONG, { maxByteLength: LONG }));

test.each([
  ['transferred', () => new Uint8Array(LONG), detach, wrongType(/detached/)],
  ['shrunk', resizable, (array) => array.buffer.resize(LONG - 1), outOfRange(/shrunk/)],
  [
    'transferred from under an Arrow column',
    () => makeVector(new Uint8Array(LONG)),
    (vector) => detach(vector.data[0].values),
    wrongType(/detached/),
  ],
  [
    'a plain array that is cut',
    () => new Array(5e6).fill(0),
    (array) => array.pop(),
    outOfRange(/shrunk/),
  ],
])('rejects if the data is %s in mid-scan', async (_, make, spoil, error) => {
  const array = make();
  const scan = first_async(array, { eq: 1 });
  spoil(array);
  await expect(scan).rejects.toEqual(error);
});

test('a Worker can be ended in mid-scan', async () => {
  const code = `
    const { first_async } = require('find-1st');
    const { parentPort } = require('node:worker_threads');
    const data = new Uint8Array(${LONG});
    (async () => { for (;;) await first_async(data, { eq: 1 }); })();
    parentPort.postMessage('scanning');`;
  const worker = new Worker(code, { eval: true });
  await once(worker, 'message');
  expect(await worker.terminate()).toBe(1);
});

test.each([
  [{ axis: 0 }, wrongValue(/axis/)],
  [{ signal: {} }, wrongType(/signal/)],
  [{ raises: true }, notFound()],
])('rejects, and does not throw, for %j', async (options, error) => {
  await expect(first_async([1], { eq: 2 }, options)).rejects.toEqual(error);
});

test.each(['before', 'after'])(
  'mocked timers stop no scan, when enabled %s loading',
  async (when) => {
    const enable = "mock.timers.enable({ apis: ['setImmediate', 'setTimeout', 'Date'] });";
    const { stdout } = await node(`
    const { mock } = require('node:test');
    ${when === 'before' ? enable : ''}
    const { first_async } = require('find-1st');
    ${when === 'after' ? enable : ''}
    const scan = () => first_async(new Uint8Array(${LONG}), { eq: 1 });
    scan().then(async (mocked) => {
      mock.timers.reset();
      console.log(mocked, await scan());
    });`);
    expect(stdout).toBe('-1 -1');
  },
);

// These count work between turns, and not time, so a busy machine can only help them.
describe('the loop gets its turns', () => {
  async function mostBetweenTurns(work) {
    let [count, most, running] = [0, 0, true];
    const turn = () => {
      count = 0;
      if (running) setImmediate(turn);
    };
    turn();
    await work(() => {
      most = Math.max(most, ++count);
    });
    running = false;
    return most;
  }
  const busy = (milliseconds) => {
    for (const end = performance.now() + milliseconds; performance.now() < end; );
  };

  test('however many scans start', async () => {
    const data = new Float64Array(2e6);
    const scans = (tick) =>
      Array.from({ length: 500 }, () => first_async(data, { gt: 1 }).then(tick));
    expect(await mostBetweenTurns((tick) => Promise.all(scans(tick)))).toBeLessThan(20);
  });

  test.each([
    ['every element is slow', 1, 200, 0, 5],
    ['many scans have slow elements', 100, 2, 0, 5],
    ['the elements turn slow', 1, 100_200, 100_000, 40],
  ])('when %s', async (_, scans, length, firstSlow, allowed) => {
    const most = await mostBetweenTurns((tick) => {
      const slow = (_, index) => void (index >= firstSlow && [busy(0.4), tick()]);
      return Promise.all(
        Array.from({ length: scans }, () => first_async(new Uint8Array(length), slow)),
      );
    });
    expect(most).toBeLessThan(allowed);
  });
});
