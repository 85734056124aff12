// V8 ends the process when its heap is full, so these run in a process with a small one.
import { describe, expect, test } from 'vitest';
import { node } from '../support/node.mjs';

const outcomesOf = async (megabytes, calls) => {
  const { stdout } = await node(
    `const { T_, sort, concat } = require('find-1st/helpers');
     const { search, strided } = require('find-1st');
     const floats = (length) => new Array(length).fill(0.5);
     for (const call of [${calls.map((call) => `() => ${call}`)}]) {
       gc();
       try { console.log(call().length); } catch (error) { console.log(error.code); }
     }`,
    { flags: [`--max-old-space-size=${megabytes}`, '--expose-gc'] },
  );
  return stdout.split('\n');
};

test('plain output that does not fit the heap is refused', async () => {
  expect(await outcomesOf(512, ['T_(new Array(2 ** 25))'])).toEqual(['ERR_OUT_OF_RANGE']);
  const calls = [
    'T_(floats(2 ** 20))',
    'T_(Array(2 ** 11).fill([...floats(2 ** 11), null]))',
    'sort(Array(2 ** 21).fill([1.5]))',
    'sort({ data: new Float64Array(2 ** 23), shape: [2 ** 23, 1] })',
    'concat(Array(2 ** 20).fill([]))',
  ];
  expect(await outcomesOf(64, calls)).toEqual(calls.map(() => 'ERR_OUT_OF_RANGE'));
});

// A page of V8's heap has room for three, two and one of these copies.
test.each([8192, 11_000, 16_380])(
  'parts of %i elements, which fill pages badly, are refused in time',
  async (length) => {
    const call = `concat(Array(2 ** 10).fill(floats(${length})))`;
    expect(await outcomesOf(64, [call])).toEqual(['ERR_OUT_OF_RANGE']);
  },
);

test('what fits is answered, and many needles go in batches that fit', async () => {
  const calls = [
    'T_(floats(2 ** 17))',
    'concat(Array(60).fill(floats(16_380)))',
    "search(['a'], strided(['b'], { stride: 0, length: 2 ** 23 }))",
  ];
  expect(await outcomesOf(64, calls)).toEqual([`${2 ** 17}`, '982800', `${2 ** 23}`]);
});

test('the long strings of a dictionary, or of many chunks, are not kept once they are decoded', async () => {
  const { stdout } = await node(
    `const { first, previous } = require('find-1st');
     const arrow = require('apache-arrow');
     const [length, size, type] = [2048, 2 ** 16, new arrow.Utf8()];
     const data = new Uint8Array(size).fill(97);
     const chunk = arrow.makeData({ type, length: 1, data, valueOffsets: Int32Array.of(0, size) });
     const dictionary = new arrow.Vector(Array(length).fill(chunk));
     const codes = Int32Array.from({ length }, (_, i) => i);
     const coded = arrow.makeVector({ type: new arrow.Dictionary(type, new arrow.Int32()), dictionary, data: codes });
     console.log(first(coded, (text) => text === ''), first(dictionary, { gt: previous() }));`,
    { flags: ['--max-old-space-size=64'] },
  );
  expect(stdout).toBe('-1 -1');
});

const LOOK_UP = `const strings = Array.from({ length: 100_000 }, (_, i) => 's' + i);
  const { first } = require('find-1st');
  console.log(first(['a'], { in: strings }));
  try { require('find-1st/helpers').T_(new Array(2 ** 22).fill(0.5)); } catch (error) { console.log(error.code); }`;
const inWorker = (resourceLimits) =>
  `new (require('node:worker_threads').Worker)(${JSON.stringify(LOOK_UP)}, ${JSON.stringify({ eval: true, resourceLimits })})`;

test.each([
  ['both flags', LOOK_UP, { flags: ['--max-old-space-size=128', '--max-semi-space-size=4'] }],
  ['NODE_OPTIONS', LOOK_UP, { env: { NODE_OPTIONS: '--max_old_space_size=128' } }],
  ['one flag for the whole heap', LOOK_UP, { flags: ['--max-heap-size=128'] }],
  [
    "a Worker's two limits",
    inWorker({ maxOldGenerationSizeMb: 128, maxYoungGenerationSizeMb: 12 }),
  ],
  ["a Worker's one limit", inWorker({ maxOldGenerationSizeMb: 128 })],
  ['a flag that a Worker inherits', inWorker(), { flags: ['--max-old-space-size=128'] }],
])('a heap that is limited by %s takes what fits, and no more', async (_, code, options) => {
  expect((await node(code, options)).stdout).toBe('-1\nERR_OUT_OF_RANGE');
});

test('too many sequences, or too many pieces of one chunk, are refused', async () => {
  const calls = [
    "require('find-1st').splitter({ sequence: ',' }).push(Buffer.alloc(2 ** 21, ','))",
    "require('find-1st').first_n([1], { any: Array.from({ length: 16 }, () => ({ sequence: new Int32Array(2 ** 20) })) }, 1)",
  ];
  expect(await outcomesOf(64, calls)).toEqual(calls.map(() => 'ERR_OUT_OF_RANGE'));
});

describe('the keys of a scanner', () => {
  const pushing = (makeKey, condition, after = '') => `
    const { previous, scanner } = require('find-1st');
    const scan = scanner(['x', ${condition}], { by: 'key', hold: ['at', 5], until: 'clear' });
    const SIZE = 10_000;
    const [x, at] = [Array(SIZE).fill('text'), new Float64Array(SIZE)];
    const push = (n) => scan.push({ x, at, key: Array.from(x, (_, i) => (${makeKey})(n * SIZE + i)) });
    const used = () => (gc(), gc(), process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers);
    ${after}`;
  const small = { flags: ['--max-old-space-size=64', '--expose-gc'] };

  test.each([
    ['strings', "(i) => 'device ' + i", "'valid'"],
    ['large bigints', '(i) => 2n ** 60n + BigInt(i)', "'valid'"],
    ['numbers that each keep a string', '(i) => i', '{ ne: previous() }'],
    ['numbers that each keep many rows', '(i) => i % 5', '{ ne: previous({ rows: 2 ** 20 }) }'],
  ])('too many %s are refused, and forgetting them makes room', async (_, makeKey, condition) => {
    const code = pushing(
      makeKey,
      condition,
      `
      try { for (let n = 0; ; n++) push(n); } catch (error) { console.log(error.code, /forget_before/.test(error.message)); }
      scan.forget_before(Infinity);
      gc();
      console.log(push(0).length);`,
    );
    expect((await node(code, small)).stdout).toBe('ERR_OUT_OF_RANGE true\n0');
  });

  test('a key takes under 100 bytes, and there may be 2^24 of them', async () => {
    const code = `
      const { scanner } = require('find-1st');
      const scan = scanner(['key', 'valid'], { by: 'key', hold: ['key', 5], spacing: ['key', 5] });
      const key = new Int32Array(2 ** 18);
      for (let n = 0; n < 64; n++) scan.push({ key: key.map((_, i) => n * key.length + i) });
      gc(), gc();
      console.log(process.memoryUsage().arrayBuffers / 2 ** 24 < 100, scan.push({ key: [5] }).length);
      try { scan.push({ key: [-1] }); } catch (error) { console.log(error.message); }`;
    expect((await node(code, small)).stdout).toMatch(/^true 0\n.*at most 2\^24/);
  });

  test.each([
    ['numbers', '(i) => i'],
    ['strings', "(i) => 'k' + i"],
  ])('memory stays flat while ten million %s come and go', async (_, makeKey) => {
    const code = pushing(
      makeKey,
      "'valid'",
      `
      let [forgotten, early] = [0, 0];
      for (let n = 0; n < 1000; n++) {
        push(n);
        forgotten += scan.forget_before(scan.length - SIZE).length;
        if (n === 99) early = used();
      }
      console.log(forgotten, used() - early < 2 ** 22);`,
    );
    expect((await node(code, small)).stdout).toBe('9990000 true');
  });
});
