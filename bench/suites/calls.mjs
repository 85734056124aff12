// Where the cost of a call is all that counts: early matches, a backtest, and loading the package.
import { execFileSync } from 'node:child_process';
import { best, root } from '../../test/support/backends.mjs';
import { median, peer, race } from '../measure.mjs';
import { call, noise, sp500 } from '../peers.mjs';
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

const { ohlc, lows, closes } = sp500();

// Each sums the exit days, so that the two can be seen to agree.
function backtest(name, array, low) {
  const scope = { find_1st: best.find_1st, array, lows, ohlc, closes };
  const eachDay = (search) =>
    peer(
      `() => {
      let sum = 0;
      for (let day = 0; day < closes.length; day++) {
        const stop = closes[day] * 0.95;
        let exit = -1;
        ${search}
        sum += exit;
      }
      return sum;
    }`,
      scope,
    );
  const ours = eachDay("exit = find_1st(array, stop, '<', { start: day + 1 });");
  const loop = eachDay(
    `for (let i = day + 1; i < closes.length; i++) if (${low} < stop) { exit = i; break; }`,
  );
  return ratios(name, race({ ours, 'JS loop': loop }, { rounds: 21 }));
}

table(`A 5% stop-loss for each of ${closes.length.toLocaleString('en')} days of the S&P 500`, [
  backtest('the lows in an array of their own', lows, 'lows[i]'),
  backtest(
    'the lows as every fourth number',
    best.strided(ohlc, { offset: 2, stride: 4 }),
    'ohlc[i * 4 + 2]',
  ),
]);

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
