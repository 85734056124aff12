import { readdirSync } from 'node:fs';
import os from 'node:os';
import { describe, expect, test } from 'vitest';
import { load, nativeNames } from '../support/backends.mjs';
import { wrongValue } from '../support/errors.mjs';
import { loadCounted } from '../support/work.mjs';

const MB = 2 ** 20;
const data = new Float32Array(40 * MB).fill(5);
// Around the end of the first part and of the block after it, and then where threads are at work.
const places = [MB / 2 - 1, MB / 2, MB / 2 + MB / 16 - 1, 37 * MB + 3, 40 * MB - 1];

describe.each(nativeNames)('on %s, threads change no answer', (name) => {
  const lib = load({ FIND_1ST_BACKEND: name, FIND_1ST_THREADS: '4' });

  test.each(places)('with everything matching from %i on', (place) => {
    data.fill(5).fill(3, place);
    expect([lib.find_1st(data, 4, '<'), lib.argmin(data), lib.nearest(data, 0)]).toEqual([
      place,
      place,
      place,
    ]);
    expect(lib.find_1st(lib.strided(data, { stride: 3 }), 4, '<')).toBe(Math.ceil(place / 3));
    const falls = [{ lt: lib.previous() }, { lt: lib.running_max() }, { crosses_below: 4 }];
    for (const fall of falls) expect(lib.first(data, { any: [fall, { gt: 5 }] })).toBe(place);
    expect(lib.first(data, { gt: lib.previous({ rows: -1 }) }, { reverse: true })).toBe(place - 1);
    data.fill(5).fill(NaN, 0, data.length - place);
    expect(lib.argmax(data, { reverse: true })).toBe(data.length - place - 1);
    expect(lib.first(data, { gt: 5 })).toBe(-1);
  });
});

// A single CPU gets a single thread.
describe.runIf(os.availableParallelism() > 1).each(nativeNames)('on %s', (name) => {
  const searches = {
    find_1st: (lib) => lib.find_1st(data, 9, '>'),
    argmin: (lib) => lib.argmin(data),
    nearest: (lib) => lib.nearest(data, 0),
    'a program': (lib) => lib.first(data, { any: [{ gt: 9 }, { lt: lib.previous() }] }),
  };

  test.each(Object.entries(searches))(
    'other threads share a long scan by %s, unless they are turned off',
    async (_, search) => {
      data.fill(5);
      const sharedWith = (threads) => {
        const { lib, workOf } = loadCounted({ FIND_1ST_BACKEND: name, FIND_1ST_THREADS: threads });
        return workOf(() => search(lib)).sharedBlocks;
      };
      // On a busy machine, the calling thread may finish before another has started.
      await expect.poll(() => sharedWith('4'), { timeout: 30_000 }).toBeGreaterThan(0);
      expect(sharedWith('1')).toBe(0);
    },
  );
});

test.runIf(process.platform === 'linux')('no thread outlives a call', async () => {
  const threads = () => readdirSync('/proc/self/task').length;
  const before = threads();
  const { find_1st } = load();
  for (let i = 0; i < 20; i++) find_1st(data, 9, '>');
  // The kernel lists a joined thread for a moment longer.
  await expect.poll(threads).toBeLessThanOrEqual(before);
});

test.each(['0', '-1', '1.5', 'many'])('FIND_1ST_THREADS=%s is an error', (setting) => {
  expect(() => load({ FIND_1ST_THREADS: setting })).toThrow(wrongValue(/FIND_1ST_THREADS/));
});
