// A question for every day of the S&P 500. Each task has one peer, however we are called.
import { best } from '../../test/support/backends.mjs';
import { peer, race } from '../measure.mjs';
import { call, inChunks, parsed, sp500, uniform } from '../peers.mjs';
import { duration, table, times } from '../report.mjs';

const { ohlc, highs, lows, closes } = sp500();
const [targets, stops, levels] = [1.1, 0.95, 0.9].map((share) => closes.map((x) => x * share));
const days = parsed(Array.from(lows, (low, day) => ({ day, low })));
const noise = uniform(200_000);
const scope = {
  ...{ highs, lows, closes, targets, stops, levels, days, noise },
  ...{ plainLows: parsed([...lows]), plainStops: parsed([...stops]) },
  ...{ chunkedLows: inChunks(lows, 5), rowLows: best.mapped(days, 'low') },
  ...{ ohlc, everyLow: best.strided(ohlc, { offset: 2, stride: 4 }), cuts: noise.map(() => 0.4) },
};

const eachDay = (length, body) => `() => {
  const exits = new Float64Array(${length});
  for (let day = 0; day < ${length}; day++) { let exit = -1; ${body} exits[day] = exit; }
  return exits;
}`;
const loops = (limits, test, { length = 'closes.length', horizon } = {}) => {
  const end = horizon ? `Math.min(day + ${horizon + 1}, ${length})` : length;
  return eachDay(
    length,
    `const ${limits}, end = ${end}; for (let i = day + 1; i < end; i++) if (${test}) { exit = i; break; }`,
  );
};
const later = (array, condition, more = '') =>
  `first_each(${array}, ${condition}, { relative: true, start: 1${more} })`;
const byFind = (array) =>
  `(${eachDay('closes.length', `exit = find_1st(${array}, stops[day], '<', { start: day + 1 });`)})()`;

/** A row for each of our ways. */
function task(theirs, ways) {
  const ours = Object.entries(ways).map(([name, source]) => [name, call(source, scope)]);
  const { loops: time, ...rest } = race({
    ...Object.fromEntries(ours),
    loops: peer(theirs, scope),
  });
  return Object.entries(rest).map(([name, own]) => ({
    case: name,
    time: duration(own),
    loops: duration(time),
    speed: times(time / own),
  }));
}

const STOP = 'stop = stops[day]';
const BOTH = `target = targets[day], ${STOP}`;
const EXIT = [
  '{ any: [{ gte: targets }, [lows, { lte: stops }]] }',
  'highs[i] >= target || lows[i] <= stop',
];

table(`For each of ${closes.length.toLocaleString('en')} days of the S&P 500`, [
  ...task(loops(BOTH, 'closes[i] >= target || closes[i] <= stop'), {
    'a target (+10%) or a stop (-5%), on the closes': later(
      'closes',
      '{ any: [{ gte: targets }, { lte: stops }] }',
    ),
  }),
  ...task(loops(BOTH, EXIT[1]), { 'the same on the highs and the lows': later('highs', EXIT[0]) }),
  ...task(loops(BOTH, EXIT[1], { horizon: 20 }), {
    'the same within 20 days': later('highs', EXIT[0], ', end: 21'),
  }),
  ...task(loops(STOP, 'lows[i] < stop'), {
    'a 5% stop alone': later('lows', '{ lt: stops }'),
    'the same, in 5 Arrow chunks': later('chunkedLows', '{ lt: stops }'),
    'the same, by a `find_1st` for each': byFind('lows'),
  }),
  ...task(loops(STOP, 'ohlc[4 * i + 2] < stop'), {
    'the same, with the lows as every fourth number': later('everyLow', '{ lt: stops }'),
    'those, by a `find_1st` for each': byFind('everyLow'),
  }),
  ...task(loops('stop = plainStops[day]', 'plainLows[i] < stop'), {
    'a 5% stop, in plain arrays': later('plainLows', '{ lt: plainStops }'),
  }),
  ...task(loops(STOP, 'days[i].low < stop'), {
    'a 5% stop, in `mapped` rows': later('rowLows', '{ lt: stops }'),
  }),
  ...task(loops('level = levels[day]', 'lows[i] <= level && highs[i] >= level'), {
    'the first bar that touches a level (-10%)': later(
      'lows',
      '{ all: [{ lte: levels }, [highs, { gte: levels }]] }',
    ),
  }),
  ...task(loops('level = levels[day]', 'closes[i - 1] <= level && closes[i] > level'), {
    'the first close that crosses above it': later('closes', '{ crosses_above: levels }'),
  }),
  ...task(
    eachDay(
      'closes.length',
      `let peak = highs[day];
       for (let i = day + 1, end = closes.length; i < end; i++) {
         if (lows[i] <= peak * 0.9) { exit = i; break; }
         if (highs[i] > peak) peak = highs[i];
       }`,
    ),
    {
      'a 10% trailing stop':
        'first_each(lows, { lte: running_max({ of: highs, times: 0.9 }) }, { relative: true, start: 0 })',
    },
  ),
  ...task(loops('high = highs[day]', 'highs[i] > high'), {
    'the next higher high': later('highs', '{ gt: highs }'),
  }),
]);

table(
  'For each of 200,000 random numbers',
  task(loops('cut = cuts[day]', 'noise[i] < cut', { length: 'noise.length' }), {
    'a match a few rows on': later('noise', '{ lt: cuts }'),
  }),
);
