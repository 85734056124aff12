// Calls with many queries whose answers are far off, at two sizes. If the time is linear, ten times
// the rows take about ten times as long. If it is quadratic, they take a hundred times as long.
import { vectorFromArray } from 'apache-arrow';
import { race } from '../measure.mjs';
import { call, parsed, uniform } from '../peers.mjs';
import { duration, table, times } from '../report.mjs';

/** Prices that climb with a little noise, and targets that few of them reach, so that few trades end. */
function scopeFor(length) {
  const prices = uniform(length).map((x, i) => 100 + i / 100 + x / 200);
  const halfNan = uniform(length).fill(NaN, 0, length / 2);
  const falling = prices.map((_, i) => (i >= 10 && i < 20 ? 30 - i : NaN));
  const rows = prices.map((_, i) => i);
  return {
    prices,
    targets: prices.map((price, i) => (i % 100 === 0 ? price + 1 : price + length)),
    mean: prices.map((price) => price - 1),
    halfNan,
    halfNull: vectorFromArray(Array.from(halfNan, (x) => (Number.isNaN(x) ? null : x))),
    starts: rows.map((i) => i >> 2),
    ends: rows.map((i) => (i >> 2) + length / 4),
    rows,
    falling,
    plainFalling: Array.from(falling),
    limits: parsed(Array.from(uniform(length), (x) => 20 * x)),
    R: { relative: true, start: 1 },
  };
}

const scopes = [scopeFor(1e4), scopeFor(1e5)];
const targetOr = (part) => `first_each(prices, { any: [{ gte: targets }, ${part}] }, R)`;
const inSorted = (data) =>
  `first_each(${data}, { lt: limits }, { start: rows, sorted: 'descending' })`;

const CASES = {
  'a target, or a close under the moving mean': targetOr('{ lt: same_row(mean) }'),
  'a target, or a drop from the row before': targetOr('{ lt: previous({ times: 0.95 }) }'),
  'a target, or a crossing of the mean': targetOr('{ crosses_below: same_row(mean) }'),
  'a target, or a trailing stop': targetOr('{ lte: running_max({ plus: -0.2 }) }'),
  '`nanargmax` by bounds, where half is NaN': 'nanargmax(halfNan, { start: starts, end: ends })',
  'the same, where half is null': 'nanargmax(halfNull, { start: starts, end: ends })',
  "`sorted: 'descending'`, on typed data that is mostly NaN": inSorted('falling'),
  'the same on a plain array': inSorted('plainFalling'),
};

table(
  'As many queries as rows, with few matches',
  Object.entries(CASES).map(([name, source]) => {
    const [small, large] = scopes.map(
      (scope) => race({ ours: call(source, scope) }, { rounds: 3 }).ours,
    );
    return {
      case: name,
      '10,000 rows': duration(small),
      '100,000 rows': duration(large),
      growth: times(large / small),
    };
  }),
);
