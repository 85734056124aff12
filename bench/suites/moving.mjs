// Limits that follow a series, and the extremes of windows, against the loops for the same questions.
import { uniform, versus, walk } from '../peers.mjs';
import { table } from '../report.mjs';

const LENGTH = 100_000;

const gap = (name, stamps, plus) =>
  versus(
    name,
    'first(stamps, { gt: previous({ plus }) })',
    [
      'a loop',
      'for (let i = 1; i < stamps.length; i++) if (stamps[i] > stamps[i - 1] + plus) return i; return -1;',
    ],
    { stamps, plus },
  );

const trailing = (name, prices) =>
  versus(
    name,
    'first(prices, { lte: running_max({ times: 0.5 }) })',
    [
      'a loop',
      `for (let i = 1, peak = prices[0]; i < prices.length; i++) {
         const price = prices[i];
         if (price <= peak * 0.5) return i;
         if (price > peak) peak = price;
       }
       return -1;`,
    ],
    { prices },
  );

const stamps = uniform(LENGTH).map((x, i) => 1.7e12 + 60 * i + Math.floor(9 * x));
const prices = walk(LENGTH).map((x) => 1000 + x);

table('Moving limits that are never met', [
  gap('a gap in 100,000 Float64', stamps, 100),
  versus(
    'a jump of 5% in 100,000 Float64',
    'first(prices, { gt: previous({ times: 1.05 }) })',
    [
      'a loop',
      'for (let i = 1; i < prices.length; i++) if (prices[i] > prices[i - 1] * 1.05) return i; return -1;',
    ],
    { prices },
  ),
  gap('a gap in 100,000 BigInt64', BigInt64Array.from(stamps, BigInt), 100n),
  gap('a gap in 1,000 Float64', stamps.slice(0, 1000), 100),
  gap('a gap in 50 Float64', stamps.slice(0, 50), 100),
  trailing('a trailing stop on 100,000 prices that wander', prices),
  trailing(
    'the same on prices that climb',
    walk(LENGTH, 0.2).map((x) => 1000 + x),
  ),
  trailing('the same on 1,000 prices', prices.slice(0, 1000)),
  trailing('the same on 50 prices', prices.slice(0, 50)),
]);

const DEQUE = `const answers = new Float64Array(prices.length);
  const rows = new Int32Array(prices.length);
  for (let i = 0, head = 0, tail = 0; i < prices.length; i++) {
    const price = prices[i];
    while (tail > head && prices[rows[tail - 1]] < price) tail--;
    rows[tail++] = i;
    if (rows[head] <= i - width) head++;
    answers[i] = rows[head];
  }
  return answers;`;

table(
  '`argmax` of each window',
  [
    [LENGTH, 14],
    [LENGTH, 250],
    [100, 14],
  ].map(([length, width]) =>
    versus(
      `the last ${width}, for each of ${length.toLocaleString('en')} prices`,
      'argmax(prices, { relative: true, start: 1 - width, end: 1 })',
      ['a monotonic deque', DEQUE],
      { prices: prices.slice(0, length), width },
    ),
  ),
);
