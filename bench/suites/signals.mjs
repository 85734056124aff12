// The backtest that freqtrade made py_find_1st known for: a buy signal opens a trade, and the first stop or sell signal after it closes it.
import { best } from '../../test/support/backends.mjs';
import { random } from '../../test/support/values.mjs';
import { inline, peer, race } from '../measure.mjs';
import { table, times } from '../report.mjs';

const ROWS = 200_000;
const next = random();
let price = 100;
const close = Float64Array.from({ length: ROWS }, () => {
  price *= 1 + 0.002 * (next() - 0.499);
  return price;
});
const low = close.map((x) => x * (1 - 0.001 * next()));
const signal = (every) => Uint8Array.from(close, () => next() * every < 1);

// Each gives the sum of the rows at which its trades end.
const LOOP = `() => {
  let sum = 0;
  for (let i = 0; i < buy.length; i++) {
    if (buy[i] === 0) continue;
    const stop = close[i] * 0.95;
    for (i++; i < buy.length && sell[i] === 0 && low[i] >= stop; ) i++;
    if (i < buy.length) sum += i;
  }
  return sum;
}`;
const byFind = (range) => `() => {
  let sum = 0;
  for (let entry = find_1st(buy, 1, '=='); entry >= 0; ) {
    const sold = find_1st(sell, 1, '==', { start: entry + 1 });
    const stopped = find_1st(low, close[entry] * 0.95, '<', ${range});
    const exit = stopped >= 0 && (sold < 0 || stopped < sold) ? stopped : sold;
    if (exit < 0) break;
    sum += exit;
    entry = find_1st(buy, 1, '==', { start: exit + 1 });
  }
  return sum;
}`;
const FORMS = {
  'line by line': byFind('{ start: entry + 1 }'),
  'with `end`': byFind('{ start: entry + 1, end: sold < 0 ? low.length : sold }'),
  'one `first_each`': `() => {
    const entries = first_n(buy, { eq: 1 }, Infinity);
    const stops = new Float64Array(entries.length), start = new Float64Array(entries.length);
    for (let k = 0; k < entries.length; k++) { stops[k] = close[entries[k]] * 0.95; start[k] = entries[k] + 1; }
    const exits = first_each(low, { any: [{ lt: stops }, [sell, { eq: 1 }]] }, { start });
    let sum = 0;
    for (let k = 0, free = 0; k < entries.length; k++) {
      if (entries[k] < free) continue;
      if (exits[k] < 0) break;
      sum += exits[k];
      free = exits[k] + 1;
    }
    return sum;
  }`,
};

function compare(name, buyEvery, sellEvery) {
  const scope = { close, low, buy: signal(buyEvery), sell: signal(sellEvery) };
  const ours = Object.entries(FORMS).map(([form, source]) => [
    form,
    inline(source, { ...best, ...scope }),
  ]);
  const { loop, ...forms } = race(
    { ...Object.fromEntries(ours), loop: peer(LOOP, scope) },
    { rounds: 5 },
  );
  return {
    case: name,
    ...Object.fromEntries(Object.entries(forms).map(([form, time]) => [form, times(loop / time)])),
  };
}

table('Trades from buy and sell signals in 200,000 rows, against one loop', [
  compare('each signal about every 30 rows', 30, 30),
  compare('each signal about every 3,000 rows', 3000, 3000),
  compare('the same, with the buy signal always on', 1, 3000),
]);
