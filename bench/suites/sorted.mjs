// Sorted data, with a different random value for each search.
import { race } from '../measure.mjs';
import { call, uniform, versus } from '../peers.mjs';
import { ratios, table } from '../report.mjs';

const data = uniform(1e6).sort();
const values = uniform(1e5, 2).map((x, i) => (i % 2 ? data[Math.floor(x * 1e6)] : x));
const scope = { data, values };

const BISECT = `let low = 0, high = data.length;
  while (low < high) { const middle = (low + high) >>> 1; if (data[middle] < value) low = middle + 1; else high = middle; }`;
const NEAREST =
  'low === data.length || (low > 0 && value - data[low - 1] <= data[low] - value) ? low - 1 : low';

const forEach = (answer, before = '') => `const answers = new Float64Array(values.length);
  for (let k = 0; k < values.length; k++) { const value = values[k]; ${before} answers[k] = ${answer}; }
  return answers;`;
const row = (name, ours, answer) =>
  versus(name, ours, ['a bisection', forEach(answer, BISECT)], scope, values.length);

table('1,000,000 sorted Float64, for each of 100,000 values', [
  row(
    '`find_1st`',
    `{ ${forEach("find_1st(data, value, '>=', { sorted: true })")} }`,
    'low < data.length ? low : -1',
  ),
  row('`nearest`', `{ ${forEach('nearest(data, value, { sorted: true })')} }`, NEAREST),
  row(
    '`first_each`',
    'first_each(data, { gte: values }, { sorted: true })',
    'low < data.length ? low : -1',
  ),
  row('`nearest`, all values in one call', 'nearest(data, values, { sorted: true })', NEAREST),
  row('`search`', 'search(data, values, { sorted: true })', 'data[low] === value ? low : -1'),
]);

const inOrder = (source, array, sorted) => call(source, { array, values, options: { sorted } });
table(
  'The same data in descending order',
  Object.entries({
    '`find`': `{ ${forEach('find(array, value, options)')} }`,
    '`nearest`': `{ ${forEach('nearest(array, value, options)')} }`,
    '`first_each`': 'first_each(array, { eq: values }, options)',
    '`nearest`, all values in one call': 'nearest(array, values, options)',
    '`search`': 'search(array, values, options)',
  }).map(([name, source]) =>
    ratios(
      name,
      race(
        {
          ours: inOrder(source, data.toReversed(), 'descending'),
          ascending: inOrder(source, data, true),
        },
        { yardsticks: ['ascending'] },
      ),
    ),
  ),
);
