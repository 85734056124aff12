// Time against the distance to the match. Writes docs/distance.svg.
import { writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { best } from '../../test/support/backends.mjs';
import { chart } from '../chart.mjs';
import { race } from '../measure.mjs';
import { call, inlineLoop, noise } from '../peers.mjs';
import { duration, ratios, table } from '../report.mjs';

const distances = [1, 2, 4, 7, 10, 20, 50, 100, 200, 500, 1e3, 3e3, 1e4, 3e4, 1e5, 3e5, 1e6];

const results = distances.map((distance) => {
  const data = noise(Float64Array, 1e6 + 1).fill(7, distance, distance + 1);
  const contenders = {
    ours: call("find_1st(data, 7, '==')", { data }),
    'JS loop': inlineLoop(data, 7, '=='),
    indexOf: call('data.indexOf(7)', { data }),
    findIndex: call('data.findIndex((x) => x === 7)', { data }),
  };
  return race(contenders, { rounds: 15 });
});

table(
  'Float64, by the index of the match',
  results
    .map((result, i) => ratios(distances[i].toLocaleString('en'), result))
    .filter((_, i) => distances[i] >= 7 && distances[i] <= 1000),
);

const series = Object.fromEntries(
  Object.keys(results[0]).map((name) => [
    name === 'ours' ? 'find_1st' : name,
    results.map((result) => result[name]),
  ]),
);
const note = `${cpus()[0].model}, ${best.backend()}, Node ${process.version}. Lower is better; both scales are logarithmic.`;
writeFileSync(
  new URL('../../docs/distance.svg', import.meta.url),
  chart({
    title: 'Time to find a value in a Float64Array',
    note,
    xName: 'index of the match',
    xs: distances,
    series,
    yLabelOf: duration,
  }),
);
