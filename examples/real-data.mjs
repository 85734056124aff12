// Searches of real data from the vega-datasets package: monthly CO2 at Mauna Loa (Scripps CO2
// Program, CC BY 4.0), daily S&P 500 prices (Yahoo Finance), and the monthly prices of five shares.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import {
  backend,
  cmp_larger,
  find_1st,
  first,
  first_each,
  first_n,
  running_max,
  strided,
} from 'find-1st';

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

function nanoseconds(search, calls = 2000) {
  let best = Infinity;
  for (let round = 0; round < 10; round++) {
    const start = performance.now();
    for (let i = 0; i < calls; i++) search();
    best = Math.min(best, ((performance.now() - start) * 1e6) / calls);
  }
  return Math.round(best);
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
const entry = days.findIndex((row) => row[0] === '2004-01-02');
const stop = ohlc[entry * 4 + 3] * 0.9;
const everyLow = strided(ohlc, { offset: 2, stride: 4 });
const stoppedOut = () => find_1st(everyLow, stop, '<', { start: entry + 1 });
console.log(
  `Bought the S&P 500 on ${days[entry][0]}: the 10% stop-loss was hit on ${days[stoppedOut()][0]}`,
);
race(stoppedOut, () => days.findIndex((_, day) => day > entry && ohlc[day * 4 + 2] < stop));

const [high, low, close] = [2, 3, 4].map((column) =>
  Float64Array.from(days, (row) => Number(row[column])),
);
const mean = close.map((_, day) =>
  day < 199 ? NaN : close.subarray(day - 199, day + 1).reduce((sum, price) => sum + price) / 200,
);
const fell = first(close, { crosses_below: mean }, { start: entry });
console.log(`After that day, its close first fell below its 200-day mean on ${days[fell][0]}`);

/** Checks one call against plain loops, and times both. */
function backtest(inOneCall, byLoops) {
  assert.deepEqual(inOneCall(), byLoops());
  const [ours, loops] = [inOneCall, byLoops].map((work) =>
    (nanoseconds(work, 20) / 1000).toFixed(0),
  );
  console.log(`  first_each ${ours} µs, plain loops ${loops} µs, with the same answers`);
}

// A trade for every day: bought at the close, and sold 10% up or 5% down. A day that reaches both
// counts as a stop.
const targets = close.map((price) => price * 1.1);
const stops = close.map((price) => price * 0.95);
const fixedExits = () =>
  first_each(
    high,
    { any: [{ gte: targets }, [low, { lte: stops }]] },
    { relative: true, start: 1 },
  );

function fixedExitsByLoops(highs, lows, count) {
  const exits = new Float64Array(count).fill(-1);
  for (let day = 0; day < count; day++) {
    const [target, floor] = [targets[day], stops[day]];
    for (let later = day + 1; later < count; later++) {
      if (highs[later] < target && lows[later] > floor) continue;
      exits[day] = later;
      break;
    }
  }
  return exits;
}

const exits = fixedExits();
const open = exits.filter((exit) => exit < 0).length;
const stopped = exits.filter((exit, day) => exit >= 0 && low[exit] <= stops[day]).length;
console.log(
  `Of ${exits.length} trades, ${exits.length - stopped - open} reached the target, ${stopped} were stopped, and ${open} are open`,
);
backtest(fixedExits, () => fixedExitsByLoops(high, low, close.length));

// The same trades with a trailing stop: sold once a day's low is 10% under the highest high so far.
const trailingExits = () =>
  first_each(low, { lte: running_max({ of: high, times: 0.9 }) }, { relative: true, start: 0 });

function trailingExitsByLoops(highs, lows, count) {
  const exits = new Float64Array(count).fill(-1);
  for (let day = 0; day < count; day++) {
    let peak = highs[day];
    for (let later = day + 1; later < count; later++) {
      if (lows[later] <= peak * 0.9) {
        exits[day] = later;
        break;
      }
      if (highs[later] > peak) peak = highs[later];
    }
  }
  return exits;
}

console.log(
  `With a 10% trailing stop, the trade of ${days[entry][0]} ended on ${days[trailingExits()[entry]][0]}`,
);
backtest(trailingExits, () => trailingExitsByLoops(high, low, close.length));

// The rows of five shares take turns, as they would in a feed. Each share has a peak of its own.
const quotes = readRows('stocks.csv')
  .map(([symbol, day, price]) => ({ symbol, date: new Date(`${day} UTC`), price: Number(price) }))
  .sort((a, b) => a.date - b.date);
const halved = ['price', { lte: running_max({ times: 0.5 }) }];
for (const row of first_n(quotes, halved, Infinity, { by: 'symbol', spacing: Infinity })) {
  const { symbol, date } = quotes[row];
  console.log(`${symbol} first halved from its peak in ${date.toISOString().slice(0, 7)}`);
}
