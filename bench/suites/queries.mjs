// Many questions of one array: first_each, nearest for many values, and an index.
import { best } from '../../test/support/backends.mjs';
import { race } from '../measure.mjs';
import { call, memchr, uniform, versus, walk } from '../peers.mjs';
import { duration, table, times } from '../report.mjs';

const eachDay = (search) => `const exits = new Float64Array(stops.length);
  for (let day = 0; day < stops.length; day++) { const stop = stops[day]; let exit = -1; ${search} exits[day] = exit; }
  return exits;`;
const CALLS = eachDay("exit = find_1st(lows, stop, '<', { start: day + 1 });");
const BACKTEST = 'first_each(lows, { lt: stops }, { relative: true, start: 1 })';
const onWalk = (length) => {
  const lows = walk(length);
  return { lows, stops: lows.map((x) => x - 5), find_1st: best.find_1st };
};

const long = uniform(1e6);
const two = { lows: long, stops: Float64Array.of(-1, -2), find_1st: best.find_1st };
table('first_each', [
  versus(
    'a stop for each day of a random walk of 200,000',
    BACKTEST,
    ['a find_1st each', CALLS],
    onWalk(200_000),
  ),
  versus(
    '2 queries, 1,000,000 elements, no match',
    'first_each(lows, { lt: stops })',
    ['a find_1st each', CALLS],
    two,
  ),
  versus(
    '2 queries, both matched at once',
    'first_each(lows, { lt: stops }, { start: [1, 2] })',
    ['a find_1st each', CALLS],
    { ...two, stops: Float64Array.of(2, 2) },
  ),
]);

const growth = race(
  { small: call(BACKTEST, onWalk(2e5)), large: call(BACKTEST, onWalk(2e6)) },
  { yardsticks: ['large'] },
);
table('The backtest on a random walk ten times as long', [
  {
    '200,000': duration(growth.small),
    '2,000,000': duration(growth.large),
    ratio: times(growth.large / growth.small),
  },
]);

// Off the generator's grid, where two elements could be equally near.
const values = uniform(1e5, 2).map((x) => x + 1e-11);
const SORT_AND_BISECT = `const data = long.slice().sort(), found = new Float64Array(values.length);
  for (let k = 0; k < values.length; k++) {
    const value = values[k];
    let low = 0, high = data.length;
    while (low < high) { const middle = (low + high) >>> 1; if (data[middle] < value) low = middle + 1; else high = middle; }
    found[k] = data[low === data.length || (low > 0 && value - data[low - 1] <= data[low] - value) ? low - 1 : low];
  }
  return found;`;
table('nearest with 100,000 values in 1,000,000 unsorted', [
  versus(
    'Float64',
    'nearest(long, values).map((i) => long[i])',
    ['sorting a copy and bisecting', SORT_AND_BISECT],
    { long, values },
  ),
]);

const drifting = walk(1e7, 0.01);
const white = uniform(1e7);
const indexedRow = (name, source, data) => {
  const result = race({
    ours: call(source, { array: best.indexed(data), level: drifting[5e6] }),
    scan: call(source, { array: data, level: drifting[5e6] }),
  });
  return {
    case: name,
    time: duration(result.ours),
    peer: 'the scan',
    speed: times(result.scan / result.ours),
  };
};
const readingRow = (name, ours) => {
  const result = race(
    { ours, memchr: memchr(new Float64Array(1e7).fill(1)) },
    { yardsticks: ['memchr'] },
  );
  return {
    case: name,
    time: duration(result.ours),
    peer: 'memchr',
    speed: times(result.memchr / result.ours),
  };
};
table('indexed, on 10,000,000 Float64', [
  indexedRow(
    'a threshold halfway along a drifting series',
    'first(array, { gt: level })',
    drifting,
  ),
  indexedRow('`argmin` of most of it', 'argmin(array, { start: 1234, end: -1234 })', drifting),
  indexedRow('`==` in white noise, with no match', "find_1st(array, 0.5, '==')", white),
  readingRow('making the index', call('indexed(drifting)', { drifting })),
  // The same work, less what the system charges for fresh memory.
  readingRow('`update()` of all of it', call('index.update()', { index: best.indexed(drifting) })),
]);
