// The data, and what we are measured against.
import { readFileSync } from 'node:fs';
import { makeVector, Vector, vectorFromArray } from 'apache-arrow';
import { best } from '../test/support/backends.mjs';
import { arrayOf, isBig, random, storable, TYPES } from '../test/support/values.mjs';
import { inline, peer, race } from './measure.mjs';
import { duration, times } from './report.mjs';

/** Random whole numbers from 10 to 99, which every type can hold. */
export function noise(Type, length) {
  const next = random();
  const tile = arrayOf(
    Type,
    Array.from({ length: Math.min(length, 65521) }, () => 10 + Math.floor(next() * 90)),
  );
  const data = new Type(length);
  for (let at = 0; at < length; at += tile.length) data.set(tile.subarray(0, length - at), at);
  return data;
}

/** A contender from an expression, which may name our functions and the variables in `scope`. */
export const call = (source, scope) => inline(`() => ${source}`, { ...best, ...scope });

/**
 * A row of a table: our expression beside the body of the function that a user would write. Each
 * does so many `calls`, and the time is that of one.
 */
export function versus(name, ours, [peerName, body], scope, calls = 1) {
  // A loop over our own functions is timed as they are.
  const compile = body.includes('find_1st') ? inline : peer;
  const result = race({ ours: call(ours, scope), [peerName]: compile(`() => { ${body} }`, scope) });
  return {
    case: name,
    time: duration(result.ours / calls),
    peer: peerName,
    speed: times(result[peerName] / result.ours),
  };
}

/** Seeded numbers from 0 up to 1. */
export const uniform = (length, seed = 1) => Float64Array.from({ length }, random(seed));

/** The loop that a user would write for this one call. */
export function inlineLoop(data, limit, op, { stride = 1, reverse = false } = {}) {
  const count = Math.ceil(data.length / stride);
  const walk = reverse ? 'let i = count - 1; i >= 0; i--' : 'let i = 0; i < count; i++';
  const test = `data[i * ${stride}] ${op.replace(/^([=!]=)$/, '$1=')} limit`;
  return peer(`() => { for (${walk}) if (${test}) return i; return -1; }`, { data, count, limit });
}

/** The C library's memchr over the same bytes: as fast as one core reads. */
export function memchr(data) {
  const bytes = Buffer.from(data.buffer, data.byteOffset, data.byteLength);
  for (let byte = 255; byte >= 0; byte--) {
    if (!bytes.includes(byte)) return () => bytes.indexOf(byte);
  }
  throw new Error('the data holds every byte, so memchr would stop early');
}

/** Plain arrays of each of V8's six kinds. */
const plainArrays = (length) =>
  [0, 0.5, null].flatMap((x) => [
    JSON.parse(`[${Array(length).fill(`${x}`)}]`),
    Array(length).fill(x),
  ]);

/** Makes the library see every kind of array and of call, as it would in a real program. */
export function useEveryType(lib) {
  const { find_1st, strided } = lib;
  const others = [20, 300].flatMap((length) => [
    ...plainArrays(length),
    vectorFromArray(Array(length).fill(0)),
  ]);
  const nested = plainArrays(5).map((row) => Array(8).fill(row));
  const useFamily = (array, limit) => {
    lib.first(array, { gt: limit });
    lib.first(array, { gte: limit, lt: limit }, { reverse: true });
    lib.first_above(array, limit, { missing: null });
    lib.first_above(array, limit, { axis: 0 });
    lib.first(array, { any: [{ gt: limit }, { in: [limit] }] });
    lib.first(array, { crosses_above: limit }, { axis: 0, run: 2 });
    lib.argmin(array);
    lib.argmax(array);
    lib.find(array, limit);
    lib.nearest(array, limit);
  };
  for (let round = 0; round < 1000; round++) {
    for (const Type of TYPES) {
      const data = new Type(round % 2 ? 20 : 100);
      const limit = isBig(Type) && round % 3 ? storable(Type, 1) : 1;
      for (const op of [-2, -1, 0, 1, 2, 3, '<', '>']) find_1st(data, limit, op);
      find_1st(data, limit, '==', { start: 1 });
      find_1st(data, limit, '==', { reverse: true });
      find_1st(data, limit, '>', { sorted: true });
      lib.nearest(data, limit, { sorted: true });
      find_1st(strided(data, { stride: 2 }), limit, '==');
      useFamily(data, limit);
    }
    if (round % 10 > 0) continue;
    for (const array of [...others, ...nested]) useFamily(array, 1);
    find_1st(['a', 'b'], 'b', '==');
  }
}

let shared;

/** 1 GiB that the suites share, since its first use is slow. */
export function gibibyte() {
  shared ??= new Uint8Array(2 ** 30);
  return shared;
}

/** Daily prices of the S&P 500, from vega-datasets. */
export function sp500() {
  const csv = readFileSync(
    new URL('../node_modules/vega-datasets/data/sp500-2000.csv', import.meta.url),
    'utf8',
  );
  const days = csv
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(',').slice(1, 5).map(Number));
  const ohlc = Float64Array.from(days.flat());
  const [highs, lows, closes] = [1, 2, 3].map((column) =>
    Float64Array.from(days, (day) => day[column]),
  );
  return { ohlc, highs, lows, closes };
}

/** A seeded random walk from 0. */
export function walk(length, drift = 0) {
  let price = 0;
  return uniform(length).map((x) => {
    price += x - 0.5 + drift;
    return price;
  });
}

/** An Arrow column of the data, in so many chunks. */
export function inChunks(data, count) {
  const [whole] = makeVector(data).data;
  const size = Math.ceil(data.length / count);
  return new Vector(
    Array.from({ length: count }, (_, i) =>
      whole.slice(i * size, Math.min(size, data.length - i * size)),
    ),
  );
}

/** A plain array, as JSON.parse gives it: floats are unboxed. */
export const parsed = (value) => JSON.parse(JSON.stringify(value));
