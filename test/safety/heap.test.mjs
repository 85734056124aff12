// V8 ends the process when its heap is full, so these run in a process with a small one.
import { expect, test } from 'vitest';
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
    'concat(Array(2 ** 10).fill(floats(2 ** 13)))',
    'concat(Array(2 ** 20).fill([]))',
  ];
  expect(await outcomesOf(64, calls)).toEqual(calls.map(() => 'ERR_OUT_OF_RANGE'));
});

test('what fits is answered, and many needles go in batches that fit', async () => {
  const calls = [
    'T_(floats(2 ** 17))',
    "search(['a'], strided(['b'], { stride: 0, length: 2 ** 23 }))",
  ];
  expect(await outcomesOf(64, calls)).toEqual([`${2 ** 17}`, `${2 ** 23}`]);
});
