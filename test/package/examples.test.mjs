import { expect, test } from 'vitest';
import { run } from '../../scripts/shell.mjs';

test.each([
  [
    'real-data',
    /400 ppm in 2014-04.*stop-loss was hit on 2008-10-07.*200-day mean on 2004-07-\d\d.*Of 5105 trades.*same answers.*trailing stop.*2007-08-16.*same answers.*AMZN .* 2000-07\nAAPL .* 2000-09\nMSFT .* 2000-12\nIBM .* 2002-09\nGOOG .* 2008-11/s,
  ],
  ['server', /is at -1\n.*is at 33000000\n.*rise is at 33000000\n.*answered [1-9]\d* times/],
  [
    'multipart',
    /note: 27 bytes.*samples: 3000000 bytes.*empty: 0 bytes.*All 3 parts arrived intact/s,
  ],
  ['clipping', /clips at frame \d+, 42\.0 s in/],
])('examples/%s.mjs', async (name, output) => {
  expect((await run(process.execPath, [`examples/${name}.mjs`])).stdout).toMatch(output);
});
