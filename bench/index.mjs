// `npm run bench` runs every suite; `npm run bench -- core` runs those named.
import { availableParallelism, cpus } from 'node:os';
import { best } from '../test/support/backends.mjs';
import { useEveryType } from './peers.mjs';

const SUITES = [
  'core',
  'distance',
  'calls',
  'near',
  'sorted',
  'rows',
  'lanes',
  'conditions',
  'moving',
  'sequences',
  'words',
  'tracking',
  'backtests',
  'signals',
  'queries',
  'growth',
  'kernels',
  'crossed',
  'family',
  'arrow',
  'readers',
  'threads',
  'stream',
  'allocation',
  'grid',
];
const wanted = process.argv.length > 2 ? process.argv.slice(2) : SUITES;

console.log(
  `${cpus()[0].model}, ${availableParallelism()} cores, ${best.backend()}, Node ${process.version} on ${process.platform}`,
);
console.log("Under a peer's name stands its time divided by ours: above 1× we are faster.");
useEveryType(best);
for (const suite of wanted) await import(`./suites/${suite}.mjs`);
