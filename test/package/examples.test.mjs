import { expect, test } from 'vitest';
import { run } from '../../scripts/shell.mjs';

test.each([
  ['real-data', /400 ppm in 2014-04.*stop-loss was hit on 2008-10-07/s],
  ['server', /is at 33000000\n.*answered [1-9]\d* times/],
  ['clipping', /clips at frame \d+, 42\.0 s in/],
])('examples/%s.mjs', async (name, output) => {
  expect((await run(process.execPath, [`examples/${name}.mjs`])).stdout).toMatch(output);
});
