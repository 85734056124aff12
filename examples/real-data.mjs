// Two searches of real data from the vega-datasets package: monthly CO2 at Mauna Loa (Scripps CO2
// Program, CC BY 4.0), and daily S&P 500 prices (Yahoo Finance).
import { readFileSync } from 'node:fs';
import { backend, cmp_larger, find_1st, strided } from 'find-1st';

function readRows(name) {
  const text = readFileSync(
    new URL(`../node_modules/vega-datasets/data/${name}`, import.meta.url),
    'utf8',
  );
  return text
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(','));
}

function nanoseconds(search) {
  let best = Infinity;
  for (let round = 0; round < 10; round++) {
    const start = performance.now();
    for (let i = 0; i < 2000; i++) search();
    best = Math.min(best, ((performance.now() - start) * 1e6) / 2000);
  }
  return best.toFixed(0);
}

function race(ours, theirs) {
  if (ours() !== theirs()) throw new Error('the two searches disagree');
  console.log(`  find_1st ${nanoseconds(ours)} ns, findIndex ${nanoseconds(theirs)} ns`);
}

console.log(`Back end: ${backend()}`);

const months = readRows('co2-concentration.csv');
const co2 = Float64Array.from(months, (row) => Number(row[1]));
const over400 = () => find_1st(co2, 400, cmp_larger);
console.log(
  `CO2 first passed 400 ppm in ${months[over400()][0].slice(0, 7)}: ${co2[over400()]} ppm`,
);
race(over400, () => co2.findIndex((ppm) => ppm > 400));

// Open, high, low and close of each day lie side by side, so the lows are every fourth number.
const days = readRows('sp500-2000.csv');
const ohlc = Float64Array.from(days.flatMap((row) => row.slice(1, 5).map(Number)));
const lows = strided(ohlc, { offset: 2, stride: 4 });
const entry = days.findIndex((row) => row[0] === '2004-01-02');
const stop = ohlc[entry * 4 + 3] * 0.9;
const stoppedOut = () => find_1st(lows, stop, '<', { start: entry + 1 });
console.log(
  `Bought the S&P 500 on ${days[entry][0]}: the 10% stop-loss was hit on ${days[stoppedOut()][0]}`,
);
race(stoppedOut, () => days.findIndex((_, day) => day > entry && ohlc[day * 4 + 2] < stop));
