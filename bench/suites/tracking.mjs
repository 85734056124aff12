// `by`, `hold` and `until`, against plain loops that keep their state in a Map, or in an array that a small key indexes.
import * as arrow from 'apache-arrow';
import { random } from '../../test/support/values.mjs';
import { inline, race } from '../measure.mjs';
import { call } from '../peers.mjs';
import { ratios, table } from '../report.mjs';

const next = random();
const ROWS = 1_000_000;

/** The peers are loops that count their matches. */
function compare(name, ours, loops, scope) {
  const peers = Object.entries(loops).map(([peer, body]) => [
    peer,
    inline(`() => { let count = 0; ${body} return count; }`, scope),
  ]);
  return ratios(
    name,
    race({ ours: call(ours, scope), ...Object.fromEntries(peers) }, { rounds: 5 }),
  );
}

function hysteresis(period) {
  let isHot = false;
  const x = Float64Array.from({ length: ROWS }, () => {
    if (next() * period < 1) isHot = !isHot;
    return (isHot ? 82 : 60) + 28 * next();
  });
  return compare(
    `hysteresis, changing about every ${period.toLocaleString('en')} rows`,
    'first_n(x, { gt: 90 }, Infinity, { until: { lt: 80 } }).length',
    {
      'a loop':
        'let on = false; for (let i = 0; i < x.length; i++) { if (on) { if (x[i] < 80) on = false; } else if (x[i] > 90) { on = true; count++; } }',
    },
    { x },
  );
}

table('One key, in 1,000,000 doubles', [hysteresis(3000), hysteresis(20)]);

/** Each device's reading drifts, and now and then jumps. About a tenth of them are over 90. */
function readings(length, devices) {
  const levels = Float64Array.from({ length: devices }, () => 100 * next());
  const key = Int32Array.from({ length }, () => devices * next());
  const x = Float64Array.from(key, (id) => {
    levels[id] = next() < 0.002 ? 100 * next() : levels[id] + next() - 0.5;
    return levels[id];
  });
  return { key, x, at: x.map((_, i) => 10 * i), devices };
}

const fleet = readings(ROWS, 1000);
const names = Array.from({ length: 10_000 }, (_, id) => `device ${id}`);
const dictionary = arrow.makeVector({
  type: new arrow.Dictionary(new arrow.Utf8(), new arrow.Int32()),
  dictionary: arrow.vectorFromArray(names.slice(0, 1000), new arrow.Utf8()),
  data: fleet.key,
});
const EACH = 'for (let i = 0; i < x.length; i++)';
const RULES = {
  'a jump': [
    '{ gt: previous({ plus: 20 }) }, Infinity, { by }',
    {
      'a Map': `const last = new Map(); ${EACH} { const state = last.get(key[i]); if (state === undefined) last.set(key[i], { x: x[i] }); else { if (x[i] > state.x + 20) count++; state.x = x[i]; } }`,
      'an array': `const last = new Float64Array(devices).fill(NaN); ${EACH} { if (x[i] > last[key[i]] + 20) count++; last[key[i]] = x[i]; }`,
    },
  ],
  'over 90 for a minute': [
    "{ gt: 90 }, Infinity, { by, hold: [at, 60_000], until: 'clear' }",
    {
      'a Map': `const hot = new Map(); ${EACH} { const since = hot.get(key[i]); if (!(x[i] > 90)) { if (since !== undefined) hot.delete(key[i]); } else if (since === undefined) hot.set(key[i], at[i]); else if (at[i] - since >= 60_000) { count++; hot.set(key[i], Infinity); } }`,
      'an array': `const since = new Float64Array(devices).fill(-1); ${EACH} { const k = key[i]; if (!(x[i] > 90)) since[k] = -1; else if (since[k] < 0) since[k] = at[i]; else if (at[i] - since[k] >= 60_000) { count++; since[k] = Infinity; } }`,
    },
  ],
};

const many = readings(10 * ROWS, 100_000);
const rows = Array.from(readings(200_000, 10_000).x, (x, i) => ({
  host: names[Math.floor(10_000 * next())],
  at: 10 * i,
  x,
}));
const batches = Array.from({ length: 200 }, (_, k) => rows.slice(1000 * k, 1000 * (k + 1)));

table('Many keys', [
  ...Object.entries(RULES).flatMap(([rule, [ours, loops]]) =>
    Object.entries({ Int32: fleet.key, dictionary }).map(([kind, by]) =>
      compare(
        `${rule}, in 1,000,000 rows with 1,000 ${kind} keys`,
        `first_n(x, ${ours}).length`,
        loops,
        { ...fleet, by },
      ),
    ),
  ),
  compare(
    'the first row over 99 for each of 100,000 keys, in 10,000,000 rows',
    'first_n(x, { gt: 99 }, Infinity, { by: key, spacing: Infinity }).length',
    {
      'a Map': `const seen = new Set(); ${EACH} if (x[i] > 99 && !seen.has(key[i])) { seen.add(key[i]); count++; }`,
      'an array': `const seen = new Uint8Array(devices); ${EACH} if (x[i] > 99 && seen[key[i]] === 0) { seen[key[i]] = 1; count++; }`,
    },
    many,
  ),
  compare(
    'a scanner for a jump, on 200 batches of 1,000 row objects with 10,000 string keys',
    "((scan) => batches.reduce((count, batch) => count + scan.push(batch).length, 0))(scanner(['x', { gt: previous({ plus: 20 }) }], { by: 'host' }))",
    {
      'a Map':
        'const last = new Map(); for (const batch of batches) for (const { host, x } of batch) { const state = last.get(host); if (state === undefined) last.set(host, { x }); else { if (x > state.x + 20) count++; state.x = x; } }',
    },
    { batches },
  ),
]);
