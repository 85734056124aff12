// A 4 GiB file, from the page cache.
import { createReadStream, mkdtempSync, rmSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { best } from '../../test/support/backends.mjs';
import { median } from '../measure.mjs';
import { noise } from '../peers.mjs';
import { table, times } from '../report.mjs';

const MIB = 4096;
const folder = mkdtempSync(join(tmpdir(), 'find-1st-bench-'));
const file = join(folder, 'data');

async function onlyRead() {
  let bytes = 0;
  for await (const chunk of createReadStream(file)) bytes += chunk.length;
  return bytes === MIB * 2 ** 20 ? -1 : 0;
}

const searchWith = (options) => () =>
  best.first_in_stream(createReadStream(file), 'nonfinite', { dtype: 'float64', ...options });

const contenders = {
  'only reading': onlyRead,
  'Float64, no match': searchWith({}),
  'the same, big-endian': searchWith({ endian: 'big' }),
};

try {
  await writeFile(file, new Array(MIB).fill(new Uint8Array(noise(Float64Array, 2 ** 17).buffer)));
  const runs = Object.entries(contenders).map(([name, work]) => ({
    name,
    work,
    seconds: [],
    growth: 0,
  }));
  const before = process.memoryUsage.rss();
  for (let round = 0; round < 5; round++) {
    for (const run of runs) {
      const sampler = setInterval(() => {
        run.growth = Math.max(run.growth, process.memoryUsage.rss() - before);
      }, 20);
      const start = performance.now();
      if ((await run.work()) !== -1) throw new Error(`${run.name} gave a wrong answer`);
      run.seconds.push((performance.now() - start) / 1000);
      clearInterval(sampler);
    }
  }
  table(
    'first_in_stream over a 4 GiB file',
    runs.map(({ name, seconds, growth }) => ({
      case: name,
      time: `${median(seconds).toFixed(2)} s`,
      'speed, against only reading': times(median(runs[0].seconds) / median(seconds)),
      'extra memory': `${Math.round(growth / 1e6)} MB`,
    })),
  );
} finally {
  rmSync(folder, { recursive: true });
}
