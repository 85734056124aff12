// Long scans: threads, and the event loop.
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { best, load } from '../../test/support/backends.mjs';
import { median, race } from '../measure.mjs';
import { gibibyte, memchr } from '../peers.mjs';
import { duration, ratios, table, times } from '../report.mjs';

const single = load({ FIND_1ST_THREADS: '1' });
const PER_MB = 2 ** 20 / 8;
const all = new Float64Array(gibibyte().buffer).fill(50);

function row(megabytes, matchAt) {
  const data = all.subarray(0, megabytes * PER_MB);
  const contenders = {
    ours: () => best.find_1st(data, 7, '<'),
    '1 thread': () => single.find_1st(data, 7, '<'),
    ...(matchAt === undefined && { memchr: memchr(data) }),
  };
  if (matchAt !== undefined) data[matchAt * PER_MB] = 1;
  const result = race(contenders, { rounds: 21 });
  if (matchAt !== undefined) data[matchAt * PER_MB] = 50;
  return ratios(
    `${megabytes} MiB, ${matchAt === undefined ? 'no match' : `match at ${matchAt} MiB`}`,
    result,
  );
}

// The threads start after 2.5 ms, so a match soon after that is their worst case.
table('Threads, on Float64', [
  ...[32, 128, 1024].map((size) => row(size)),
  ...[64, 96, 112, 128, 160, 512].map((at) => row(1024, at)),
]);

async function timed(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) * 1e6;
}

const delay = monitorEventLoopDelay({ resolution: 1 });
const [paced, blocking] = [[], []];
for (let round = 0; round < 21; round++) {
  blocking.push(await timed(() => single.find_1st(all, 7, '<')));
  paced.push(await timed(() => best.first_async(all, { lt: 7 })));
}
delay.enable();
for (let round = 0; round < 21; round++) await best.first_async(all, { lt: 7 });
delay.disable();
table('first_async over 1 GiB', [
  {
    time: duration(median(paced)),
    'as a share of one blocking thread': times(median(paced) / median(blocking)),
    '99th percentile between ticks of a 1 ms timer': duration(delay.percentile(99)),
  },
]);
