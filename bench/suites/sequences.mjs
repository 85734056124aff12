// Sequences, the scanner and named columns, against what a server would use instead.
import { readFileSync } from 'node:fs';
import { tableFromIPC } from 'apache-arrow';
import StreamSearch from 'streamsearch';
import { best } from '../../test/support/backends.mjs';
import { inline, peer, race } from '../measure.mjs';
import { call, uniform } from '../peers.mjs';
import { duration, table, times } from '../report.mjs';

const BYTES = 2 ** 22;
const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url));
const repeated = (bytes) => Buffer.alloc(BYTES, bytes);
const json = repeated(read('node_modules/vega-datasets/data/movies.json'));
const csv = repeated(
  read('node_modules/vega-datasets/data/zipcodes.csv').toString().replace(/\r?\n/g, '\r\n'),
);
// The licence texts that come with TypeScript are English prose.
const prose = repeated(read('node_modules/typescript5/ThirdPartyNoticeText.txt'));
const noise = Buffer.from(uniform(BYTES).map((x) => 256 * x));
const boundary = Buffer.from('\r\n------WebKitFormBoundary7MA4YWxkTrZu0g');

const cut = (data, size) =>
  Array.from({ length: Math.floor(data.length / size) }, (_, i) =>
    data.subarray(i * size, (i + 1) * size),
  );

function row(name, ours, peerName, theirs, { bytes = BYTES, calls = 1, rounds } = {}) {
  const result = race({ ours, theirs }, { rounds });
  return {
    case: name,
    time: duration(result.ours / calls),
    ...(bytes && { 'GB/s': (bytes / result.ours).toPrecision(2) }),
    peer: peerName,
    speed: times(result.theirs / result.ours),
  };
}

function againstIndexOf(name, data, text, rounds) {
  const scope = { data, sequence: Buffer.from(text) };
  const theirs = inline('() => data.indexOf(sequence)', scope);
  return row(name, call('first(data, { sequence })', scope), '`Buffer#indexOf`', theirs, {
    bytes: data.length,
    rounds,
  });
}

const oddAt = (at) => Buffer.alloc(4000, 'a').fill('b', at, at + 1);

table('A sequence that is absent from 4 MiB', [
  againstIndexOf('a key, in JSON', json, '"Release Year":'),
  againstIndexOf('a value, in JSON', json, 'Science Fantasy'),
  againstIndexOf('a phrase, in prose', prose, 'the terms of this treaty'),
  againstIndexOf('a word, in prose', prose, 'retailer'),
  againstIndexOf('a 40-byte boundary, in random bytes', noise, boundary),
  againstIndexOf(
    'the same, where its first byte never occurs',
    noise.map((x) => (x === 13 ? 14 : x)),
    boundary,
  ),
  againstIndexOf('4,000 `a` with a `b` first, in `a`', repeated('a'), oddAt(0)),
  againstIndexOf('the same, with the `b` last', repeated('a'), oddAt(3999)),
  againstIndexOf(
    'the `b` in the middle, in only 64 KiB',
    Buffer.alloc(2 ** 16, 'a'),
    oddAt(2000),
    3,
  ),
  againstIndexOf('a boundary in only 1,000 bytes', noise.subarray(0, 1000), boundary),
]);

const COUNT_BY_SCANNER = `() => {
  const scan = scanner({ sequence });
  let count = 0;
  for (const chunk of chunks) count += scan.push(chunk).length;
  return count;
}`;
const COUNT_BY_STREAMSEARCH = `() => {
  let count = 0;
  const search = new StreamSearch(sequence, (isMatch) => { count += isMatch; });
  for (const chunk of chunks) search.push(chunk);
  return count;
}`;
const COUNT_BY_INDEX_OF = `() => {
  let count = 0, last = 0;
  for (const chunk of chunks) {
    if (last === 13 && chunk[0] === 10) count++;
    for (let i = chunk.indexOf(sequence); i >= 0; i = chunk.indexOf(sequence, i + 2)) count++;
    last = chunk[chunk.length - 1];
  }
  return count;
}`;

function scanning(name, data, size, sequence, [peerName, source]) {
  const scope = { scanner: best.scanner, StreamSearch, chunks: cut(data, size), sequence };
  const calls = scope.chunks.length;
  return row(name, inline(COUNT_BY_SCANNER, scope), peerName, peer(source, scope), {
    bytes: calls * size,
    calls,
  });
}

const STREAMSEARCH = ['streamsearch', COUNT_BY_STREAMSEARCH];
const some = noise.subarray(0, 2 ** 18);

table('`scanner`, with the time of one `push`', [
  scanning('the boundary, in chunks of 64 KiB', noise, 2 ** 16, boundary, STREAMSEARCH),
  scanning('in chunks of 1,500 bytes', some, 1500, boundary, STREAMSEARCH),
  scanning('in chunks of 100 bytes', some, 100, boundary, STREAMSEARCH),
  scanning('every `\\r\\n` of a CSV file, in chunks of 64 KiB', csv, 2 ** 16, Buffer.from('\r\n'), [
    'a loop of `indexOf`',
    COUNT_BY_INDEX_OF,
  ]),
]);

const overlapping = { data: repeated('a'), sequence: Buffer.alloc(4000, 'a') };
const { all, middle } = race(
  {
    all: call('first_n(data, { sequence }, Infinity).length > 0', overlapping),
    middle: call('first(data, { sequence }) < 0', { ...overlapping, sequence: oddAt(2000) }),
  },
  { rounds: 3 },
);
table('The worst cases, in 4 MiB of `a`', [
  { case: '4,000 `a` with a `b` in the middle', time: duration(middle) },
  { case: 'all the overlapping matches of 4,000 `a`', time: duration(all) },
]);

const flights = tableFromIPC(read('node_modules/vega-datasets/data/flights-200k.arrow'));
const columns = {
  flights,
  delay: flights.getChild('delay'),
  distance: flights.getChild('distance'),
};
const byName = call(
  "first(flights, { any: [['delay', { gt: 2000 }], ['distance', { lte: 0 }]] })",
  columns,
);
const withArrays = (a, b) =>
  call(`first(${a}, { any: [{ gt: 2000 }, [${b}, { lte: 0 }]] })`, columns);
table('Two named columns of 200,000 flights', [
  row(
    'by name',
    byName,
    'our call with `getChild`',
    withArrays("flights.getChild('delay')", "flights.getChild('distance')"),
    { bytes: 0 },
  ),
  row('by name', byName, 'our call with the columns at hand', withArrays('delay', 'distance'), {
    bytes: 0,
  }),
]);
