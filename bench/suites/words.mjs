// Sets of sequences, against a RegExp on a latin1 string and against loops of `Buffer#indexOf`.
import { readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import StreamSearch from 'streamsearch';
import { best } from '../../test/support/backends.mjs';
import { random } from '../../test/support/values.mjs';
import { chunksOf } from '../../test/support/words.mjs';
import { chart } from '../chart.mjs';
import { inline, race } from '../measure.mjs';
import { call } from '../peers.mjs';
import { duration, table, times } from '../report.mjs';

const read = (path) => readFileSync(new URL(`../../node_modules/${path}`, import.meta.url));
const next = random();
// TypeScript's declarations of the DOM are half code and half English. The words are place names.
const text = read('typescript5/lib/lib.dom.d.ts');
const latin1 = text.toString('latin1');
const cities = read('vega-datasets/data/zipcodes.csv')
  .toString()
  .trim()
  .split('\n')
  .map((line) => line.split(',')[3]);
const places = [...new Set(cities)]
  .filter((name) => /^[A-Za-z ]{6,}$/.test(name))
  .map((name) => [next(), name]);
const shuffled = places.sort((a, b) => a[0] - b[0]).map(([, name]) => name);

const anyOf = (words, ignore_case) => ({
  any: words.map((sequence) => ({ sequence, ignore_case })),
});
const patternOf = (words, flags) =>
  new RegExp(words.toSorted((a, b) => b.length - a.length).join('|'), flags);
const rate = (nanoseconds) => text.length / nanoseconds;

function allMatches(words, ignoresCase) {
  const scope = {
    text,
    latin1,
    set: best.prepared(anyOf(words, ignoresCase)),
    pattern: patternOf(words, ignoresCase ? 'gi' : 'g'),
  };
  const contenders = {
    ours: call('first_n(text, set, Infinity, { overlap: false }).length', scope),
    RegExp: inline(
      '() => { let count = 0; while (pattern.test(latin1)) count++; return count; }',
      scope,
    ),
  };
  // Beyond ten words, a pass for each is far slower than the RegExp.
  if (words.length <= 10 && !ignoresCase) {
    contenders.indexOf = inline(
      '() => { let count = 0; for (const word of words) for (let i = text.indexOf(word); i >= 0; i = text.indexOf(word, i + word.length)) count++; return count; }',
      { text, words: words.map((word) => Buffer.from(word)) },
    );
  }
  const { ours, ...peers } = race(contenders, { rounds: 5, yardsticks: ['indexOf'] });
  return { ours, regExp: peers.RegExp, speed: Math.min(...Object.values(peers)) / ours };
}

const COUNTS = [1, 3, 10, 30, 100, 1000, 10_000];
const results = COUNTS.map((count) => {
  const words = shuffled.slice(0, count);
  const { ours: preparing } = race(
    { ours: call('prepared(any) !== null', { any: anyOf(words) }) },
    { rounds: 5 },
  );
  return { count, preparing, exact: allMatches(words, false), caseless: allMatches(words, true) };
});

table(
  `All the matches of place names in ${(text.length / 1e6).toFixed(1)} MB of text`,
  results.map(({ count, preparing, exact, caseless }) => ({
    words: count.toLocaleString('en'),
    'to prepare': duration(preparing),
    'GB/s': rate(exact.ours).toPrecision(2),
    speed: times(exact.speed),
    'GB/s with `ignore_case`': rate(caseless.ours).toPrecision(2),
    'speed with it': times(caseless.speed),
  })),
);

const common = [...new Set(latin1.match(/\b[a-z]{3,}\b/g))].slice(0, 100);
const dense = allMatches(common, false);
table('Where matches are dense', [
  {
    case: "the text's first 100 words",
    'GB/s': rate(dense.ours).toPrecision(2),
    speed: times(dense.speed),
  },
]);

if (best.backend() !== 'js') {
  const megabytes = (pick) => results.map(({ exact }) => 1000 * rate(pick(exact)));
  writeFileSync(
    new URL('../../docs/words.svg', import.meta.url),
    chart({
      title: 'Speed against the number of words (higher is better)',
      note: `All matches in text; ${cpus()[0].model}, ${best.backend()}, Node ${process.versions.node}`,
      xName: 'number of words',
      xs: COUNTS,
      series: {
        'find-1st': megabytes(({ ours }) => ours),
        RegExp: megabytes(({ regExp }) => regExp),
      },
      yLabelOf: (value) => (value < 1000 ? `${value} MB/s` : `${value / 1000} GB/s`),
    }),
  );
}

// A log in which one of 200 secrets occurs about every 10 kB.
const secrets = Array.from({ length: 200 }, () =>
  Buffer.from(Array.from({ length: 12 + Math.floor(18 * next()) }, () => 256 * next())).toString(
    'base64url',
  ),
);
const log = Buffer.from(text);
for (let at = 5000; at < log.length - 100; at += 10_000)
  log.write(secrets[Math.floor(200 * next())], at);

function perPush(name, chunks, ours, [peerName, theirs], scope) {
  const all = { ...best, ...scope, chunks, StreamSearch };
  const result = race({ ours: inline(ours, all), theirs: inline(theirs, all) }, { rounds: 5 });
  return {
    case: name,
    'time of a push': duration(result.ours / chunks.length),
    peer: peerName,
    speed: times(result.theirs / result.ours),
  };
}

const MASK = `() => {
  const split = splitter(set);
  let length = 0;
  for (const chunk of chunks) for (const { bytes, part } of split.push(chunk)) length += part < 0 ? bytes.length : 3;
  for (const { bytes, part } of split.end()) length += part < 0 ? bytes.length : 3;
  return length;
}`;
// The peer holds back the end of each chunk, since a secret may lie across two.
const MASK_BY_REGEXP = `() => {
  let length = 0, held = '';
  for (const chunk of chunks) {
    const masked = (held + chunk.toString('latin1')).replace(pattern, '***');
    held = masked.slice(-40);
    length += Buffer.from(masked.slice(0, -40), 'latin1').length;
  }
  return length + held.length;
}`;
const masking = { set: best.prepared(anyOf(secrets)), pattern: patternOf(secrets, 'g') };
const cut = (data, size) => chunksOf(data, Array(Math.ceil(data.length / size)).fill(size));
const counting = (set) =>
  `() => { const scan = scanner(${set}); for (const chunk of chunks) scan.push(chunk); return scan.length; }`;
const lines = read('vega-datasets/data/zipcodes.csv');

table('Streams', [
  ...[2 ** 16, 1460, 100].map((size) =>
    perPush(
      `masking 200 secrets, in chunks of ${size.toLocaleString('en')} bytes`,
      cut(log.subarray(0, 2000 * size), size),
      MASK,
      ['RegExp', MASK_BY_REGEXP],
      masking,
    ),
  ),
  perPush(
    '100 words, in chunks of 1,460 bytes',
    cut(text, 1460),
    counting('many'),
    ['our scanner for one word', counting('one')],
    {
      many: best.prepared(anyOf(shuffled.slice(0, 100))),
      one: best.prepared({ sequence: shuffled[0] }),
    },
  ),
  perPush(
    '`splitter` on the lines of a CSV file, in chunks of 64 KiB',
    cut(lines, 2 ** 16),
    "() => { const split = splitter({ sequence: '\\n' }); let count = 0; for (const chunk of chunks) for (const { part } of split.push(chunk)) count += part + 1; return count; }",
    [
      '`String#split`',
      "() => { let count = 0; for (const chunk of chunks) count += chunk.toString('latin1').split('\\n').length - 1; return count; }",
    ],
  ),
]);
