// Where the cost of a call is all that counts: early matches, and loading the package.
import { execFileSync } from 'node:child_process';
import { best, root } from '../../test/support/backends.mjs';
import { median, race } from '../measure.mjs';
import { call, noise } from '../peers.mjs';
import { duration, ratios, table } from '../report.mjs';

const data = noise(Float64Array, 10_000).fill(200, 1, 2);
const arrays = { data, column: best.strided(data) };

table(
  'A match at index 1',
  [
    ["find_1st(data, 200, '==')", 'data.indexOf(200)'],
    ["find_1st(data, 200, '==', { start: 0 })", 'data.indexOf(200, 0)'],
    ['first_above(data, 199)', 'data.indexOf(200)'],
    ["find_1st(column, 200, '==')", 'data.indexOf(200)'],
    ['first(data, { gt: 199 })', 'data.indexOf(200)'],
  ].map(([ours, theirs]) =>
    ratios(
      `\`${ours}\``,
      race({ ours: call(ours, arrays), indexOf: call(theirs, arrays) }, { rounds: 21 }),
    ),
  ),
);

function timeOf(work) {
  const start = process.hrtime.bigint();
  work();
  return Number(process.hrtime.bigint() - start);
}

// Extra certificates would slow Node's start, and flatter the share.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
const node = (code) => execFileSync(process.execPath, ['-e', code], { cwd: root, env });
const REQUIRE =
  "const now = process.hrtime.bigint, start = now(); require('find-1st'); const end = now(); console.log(Number(end - start))";
const samples = Array.from({ length: 41 }, () => [Number(node(REQUIRE)), timeOf(() => node('0'))]);
const [loading, starting] = [0, 1].map((i) => median(samples.map((sample) => sample[i])));
table('Loading', [
  {
    "`require('find-1st')`": duration(loading),
    '`node -e 0`': duration(starting),
    share: `${Math.round((100 * loading) / starting)}%`,
  },
]);
