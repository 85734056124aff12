// Limits and ranges for each lane, and sorted queries that come in order.
import { best } from '../../test/support/backends.mjs';
import { random } from '../../test/support/values.mjs';
import { uniform, versus } from '../peers.mjs';
import { table } from '../report.mjs';

const next = random();
const loop = (body) => ['a loop', body];

// Each pixel brightens at its own rate, under noise, so that the matches are spread over the frames.
const [FRAMES, SIDE] = [300, 128];
const pixels = SIDE * SIDE;
const rates = uniform(pixels).map((x) => 0.8 + 1.2 * x);
const film = Float32Array.from(
  { length: FRAMES * pixels },
  (_, i) => (rates[i % pixels] * Math.floor(i / pixels)) / FRAMES + next() / 5,
);
const levels = Float32Array.from(rates, () => 0.7 + next() / 2);
const frames = {
  ...{ film, levels, pixels, frames: FRAMES },
  stack: { data: film, shape: [FRAMES, SIDE, SIDE] },
  limits: { data: levels, shape: [SIDE, SIDE] },
  starts: { data: uniform(pixels, 2).map((x) => Math.floor(200 * x)), shape: [SIDE, SIDE] },
};
const eachPixel = (body) =>
  loop(`const out = new Float64Array(pixels).fill(-1);
    for (let p = 0; p < pixels; p++) { ${body} }
    return out;`);
// For a run, going frame by frame reads the memory in order, and is the faster loop.
const runOf = (length) =>
  loop(`const out = new Float64Array(pixels).fill(-1), streaks = new Int32Array(pixels);
    for (let f = 0, at = 0; f < frames; f++) for (let p = 0; p < pixels; p++, at++) {
      if (out[p] >= 0) continue;
      if (!(film[at] > 1)) streaks[p] = 0;
      else if (++streaks[p] === ${length}) out[p] = f - ${length - 1};
    }
    return out;`);

table('300 frames of 128 × 128 Float32, along the frames', [
  versus(
    'a limit for each pixel',
    'first(stack, { gt: limits }, { axis: 0 }).data',
    loop(`const out = new Float64Array(pixels).fill(-1);
      for (let f = 0, at = 0; f < frames; f++) for (let p = 0; p < pixels; p++, at++) if (out[p] < 0 && film[at] > levels[p]) out[p] = f;
      return out;`),
    frames,
  ),
  versus(
    'the same, against a loop down each pixel',
    'first(stack, { gt: limits }, { axis: 0 }).data',
    eachPixel(
      'const level = levels[p]; for (let f = 0; f < frames; f++) if (film[f * pixels + p] > level) { out[p] = f; break; }',
    ),
    frames,
  ),
  versus(
    'one limit, `run: 3`',
    'first(stack, { gt: 1 }, { axis: 0, run: 3 }).data',
    runOf(3),
    frames,
  ),
  versus(
    'one limit, `run: 20`',
    'first(stack, { gt: 1 }, { axis: 0, run: 20 }).data',
    runOf(20),
    frames,
  ),
  versus(
    'one limit, and a start for each pixel',
    'first(stack, { gt: 1 }, { axis: 0, start: starts }).data',
    eachPixel(
      'for (let f = starts.data[p]; f < frames; f++) if (film[f * pixels + p] > 1) { out[p] = f; break; }',
    ),
    frames,
  ),
]);

// Each trace has one pulse, which then decays.
const [TRACES, SAMPLES] = [1000, 4000];
const peaks = uniform(TRACES, 3).map((x) => Math.floor(200 + 600 * x));
const decays = uniform(TRACES, 4).map((x) => 500 + 1500 * x);
const samples = Float32Array.from({ length: TRACES * SAMPLES }, (_, i) => {
  const trace = Math.floor(i / SAMPLES);
  const since = (i % SAMPLES) - peaks[trace];
  return (since < 0 ? 0 : Math.exp(-since / decays[trace])) + next() / 100;
});
const floors = Float32Array.from(peaks, () => 0.2 + next() / 5);
const traces = {
  ...{ samples, floors, peaks, count: TRACES, width: SAMPLES },
  traces: { data: samples, shape: [TRACES, SAMPLES] },
  column: { data: floors, shape: [TRACES, 1] },
};

const image = Uint8Array.from({ length: 1920 * 1080 * 4 }, () => 256 * next());
const copy = image.slice();
const images = {
  image,
  copy,
  a: { data: image, shape: [1080, 1920, 4] },
  b: { data: copy, shape: [1080, 1920, 4] },
};

// Each row wanders, and crosses its level at a random place, or never.
const ROWS = 20_000;
let level = 0;
const cells = Float64Array.from({ length: ROWS * 80 }, (_, i) => {
  level = i % 80 === 0 ? 0 : level + next() - 0.5;
  return level;
});
const rows = { cells, count: ROWS, rows: { data: cells, shape: [ROWS, 80] } };
const rising = Float64Array.from({ length: 2000 * 2000 }, (_, i) => i % 2000);
const wanted = uniform(2000).map((x) => 1999 * x);
const sortedRows = {
  rising,
  wanted,
  rows: { data: rising, shape: [2000, 2000] },
  column: { data: wanted, shape: [2000, 1] },
};
const bisectEachRow = (answer) => [
  'a bisection for each',
  `const out = new Float64Array(2000);
  for (let r = 0; r < 2000; r++) {
    let low = 0;
    for (let high = 2000, x = wanted[r]; low < high; ) { const middle = (low + high) >> 1; if (rising[2000 * r + middle] < x) low = middle + 1; else high = middle; }
    out[r] = ${answer};
  }
  return out;`,
];

table('Other lanes, and whole arrays', [
  versus(
    "1,000 traces of 4,000: under each one's limit, after its peak",
    'first(traces, { lt: column }, { axis: 1, start: peaks }).data',
    loop(`const out = new Float64Array(count).fill(-1);
      for (let t = 0; t < count; t++) {
        const floor = floors[t], base = t * width;
        for (let i = base + (peaks[t] | 0), end = base + width; i < end; i++) if (samples[i] < floor) { out[t] = i - base; break; }
      }
      return out;`),
    traces,
  ),
  versus(
    'the first difference of two equal 1920 × 1080 × 4 images',
    'first(a, { ne: b })',
    ['our call on the flat arrays', "return find_1st(image, copy, '!=');"],
    { ...images, find_1st: best.find_1st },
  ),
  versus(
    'a limit for each channel of that image',
    'first(a, { gt: Uint8Array.of(255, 255, 255, 255) })',
    loop(
      'const most = [255, 255, 255, 255]; for (let i = 0; i < image.length; i++) if (image[i] > most[i & 3]) return i; return -1;',
    ),
    images,
  ),
  versus(
    'a crossing in each of 20,000 rows of 80',
    'first(rows, { crosses_above: 2 }, { axis: 1 }).data',
    loop(`const out = new Float64Array(count).fill(-1);
      for (let r = 0; r < count; r++) for (let base = 80 * r, i = base + 1, end = base + 80; i < end; i++)
        if (cells[i] > 2 && cells[i - 1] <= 2) { out[r] = i - base; break; }
      return out;`),
    rows,
  ),
  versus(
    'a bisection in each of 2,000 sorted rows of 2,000',
    'first(rows, { gte: column }, { axis: 1, sorted: true }).data',
    bisectEachRow('low'),
    sortedRows,
  ),
  versus(
    'the same for a range of values, for which the rows are scanned',
    'first(rows, { gte: column, lt: 1500 }, { axis: 1, sorted: true }).data',
    bisectEachRow('rising[2000 * r + low] < 1500 ? low : -1'),
    sortedRows,
  ),
]);

const quotes = uniform(1_000_000, 5).sort();
const trades = uniform(200_000, 6).sort();
const needles = trades.map((x) => quotes[Math.floor(x * quotes.length)]);
const merge = (list, passes, answer) => [
  'a merge',
  `const out = new Float64Array(${list}.length);
  for (let k = 0, i = 0; k < ${list}.length; k++) {
    const time = ${list}[k];
    while (i < quotes.length && quotes[i] ${passes} time) i++;
    out[k] = ${answer};
  }
  return out;`,
];
const joined = { quotes, trades, needles };

table('200,000 rising times in 1,000,000', [
  versus(
    'an as-of join, by `first_each`',
    'first_each(quotes, { lte: trades }, { sorted: true, reverse: true })',
    merge('trades', '<=', 'i - 1'),
    joined,
  ),
  versus(
    '`nearest`',
    'nearest(quotes, trades, { sorted: true })',
    merge(
      'trades',
      '<',
      'i === quotes.length || (i > 0 && time - quotes[i - 1] <= quotes[i] - time) ? i - 1 : i',
    ),
    joined,
  ),
  versus(
    '`search`',
    'search(quotes, needles, { sorted: true })',
    merge('needles', '<', 'quotes[i] === time ? i : -1'),
    joined,
  ),
]);
