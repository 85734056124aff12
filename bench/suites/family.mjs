// The other searches, on typed input.
import { arrayOf, random } from '../../test/support/values.mjs';
import { peer, race } from '../measure.mjs';
import { call, memchr, noise } from '../peers.mjs';
import { duration, ratios, table, times } from '../report.mjs';

const TYPES = [Float64Array, Float32Array, BigInt64Array, Int32Array, Int16Array, Uint8Array];
const KB256 = 256 * 1024;
const nameOf = (Type) => Type.name.replace('Array', '');

const shuffled = (Type) => noise(Type, KB256 / Type.BYTES_PER_ELEMENT);

/** Falling as steadily as the type allows, so that the record is broken all the way. */
function descending(Type) {
  const length = KB256 / Type.BYTES_PER_ELEMENT;
  const top = Math.min(length, 2 ** (8 * Type.BYTES_PER_ELEMENT - 1) - 1);
  return arrayOf(
    Type,
    Array.from({ length }, (_, i) => Math.floor(top - (i * top) / length)),
  );
}

function besideMemchr(source, make = shuffled) {
  const cells = TYPES.map((Type) => {
    // Integers have no NaN, so those conditions are answered without a scan.
    if (/'(nan|nonfinite)'/.test(source) && !Type.name.startsWith('Float')) {
      return [nameOf(Type), ''];
    }
    const data = make(Type);
    const result = race(
      { ours: call(source, { data }), memchr: memchr(shuffled(Type)) },
      { yardsticks: ['memchr'] },
    );
    return [nameOf(Type), times(result.memchr / result.ours)];
  });
  return {
    call: `\`${source}\`${make === shuffled ? '' : ', descending'}`,
    ...Object.fromEntries(cells),
  };
}

table("256 kB read to the end: our speed as a share of memchr's", [
  besideMemchr('first(data, { gt: 1, lt: 8 })'),
  besideMemchr('first(data, { outside: [5, 120] })'),
  besideMemchr('find(data, 5, { atol: 1.5 })'),
  besideMemchr("first(data, 'nan')"),
  besideMemchr("first(data, 'nonfinite')"),
  besideMemchr('argmin(data)'),
  besideMemchr('nanargmax(data)'),
  besideMemchr('argmin(data)', descending),
  besideMemchr('nanargmin(data)', descending),
]);

const NEAREST = `() => {
  let least = Infinity, index = -1;
  for (let i = 0; i < data.length; i++) {
    const gap = Math.abs(data[i] - 5.25);
    if (gap < least) { least = gap; index = i; }
  }
  return index;
}`;

table(
  'nearest in 256 kB, with the answer at the far end',
  [Float64Array, Float32Array, Int32Array, Uint8Array].map((Type) => {
    const data = shuffled(Type).fill(6, -1);
    return ratios(
      nameOf(Type),
      race({ ours: call('nearest(data, 5.25)', { data }), 'JS loop': peer(NEAREST, { data }) }),
    );
  }),
);

const matrix = { data: noise(Float32Array, 4096 * 4096), shape: [4096, 4096] };
table(
  'Lanes of a row-major 4096 × 4096 Float32 matrix',
  [
    ['no match', 'first_above(matrix, 100, { axis })'],
    ['1 element in 90 matches', 'first_above(matrix, 98, { axis })'],
    ['argmin', 'argmin(matrix, { axis })'],
  ].map(([name, source]) => {
    const { down, along } = race(
      { down: call(source, { matrix, axis: 0 }), along: call(source, { matrix, axis: 1 }) },
      { yardsticks: ['along'] },
    );
    return {
      case: name,
      'axis: 0': duration(down),
      'axis: 1': duration(along),
      ratio: times(down / along),
    };
  }),
);

// The faster of the two ways to use a Map: it holds the needles, not the ids.
const WITH_MAP = `() => {
  const positions = new Map();
  for (let i = 0; i < needles.length; i++) positions.set(needles[i], -1);
  for (let i = 0; i < ids.length; i++) if (positions.get(ids[i]) === -1) positions.set(ids[i], i);
  const result = new Float64Array(needles.length);
  for (let i = 0; i < needles.length; i++) result[i] = positions.get(needles[i]);
  return result;
}`;

function manyNeedles(name, Type, idAt) {
  const next = random();
  const ids = Type.from({ length: 1e6 }, (_, i) => idAt(i, next));
  // Half are present.
  const needles = Type.from({ length: 1e5 }, (_, i) =>
    i % 2 ? ids[Math.floor(next() * 1e6)] : idAt(1e6 + i, next),
  );
  return ratios(
    name,
    race(
      {
        ours: call('search(ids, needles)', { ids, needles }),
        Map: peer(WITH_MAP, { ids, needles }),
      },
      { rounds: 5 },
    ),
  );
}

const ids = Int32Array.from({ length: 1e6 }, (_, i) => i);
const needle = Int32Array.of(999_999);
table('search in 1,000,000 ids', [
  ratios(
    '1 needle',
    race({
      ours: call('search(ids, needle)[0]', { ids, needle }),
      find_1st: call("find_1st(ids, 999999, '==')", { ids }),
    }),
  ),
  ratios(
    '1 needle, `sorted: true`',
    race({
      ours: call('search(ids, needle, { sorted: true })[0]', { ids, needle }),
      find_1st: call("find_1st(ids, 999999, '==')", { ids }),
    }),
  ),
  manyNeedles('100,000 needles, random Int32', Int32Array, (_, next) => next() * 2 ** 30),
  manyNeedles('100,000 needles, Float64 multiples of 2^32', Float64Array, (i) => i * 2 ** 32),
  manyNeedles('100,000 needles, Int32 multiples of 2^10', Int32Array, (i) => i * 1024),
  manyNeedles('100,000 needles, all equal', Int32Array, () => 7),
]);
