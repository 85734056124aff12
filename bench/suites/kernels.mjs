// Jobs that one kernel decides: a bound on integers, a set of bytes, and the extremes of buckets.
import { Dictionary, Int32, Utf8, vectorFromArray } from 'apache-arrow';
import { race } from '../measure.mjs';
import { call, memchr, noise, uniform, versus } from '../peers.mjs';
import { ratios, table } from '../report.mjs';

const BYTES = 2 ** 18;
const LENGTH = 100_000;

table(
  'One bound on 256 kB of integers, with no match',
  [Int8Array, Uint8Array, Int16Array, Uint16Array, Int32Array, Uint32Array].flatMap((Type) => {
    const data = noise(Type, BYTES / Type.BYTES_PER_ELEMENT);
    return ['5, cmp_smaller', '120, cmp_larger_eq'].map((test) =>
      ratios(
        `${Type.name}: ${test}`,
        race({ ours: call(`find_1st(data, ${test})`, { data }), memchr: memchr(data) }),
      ),
    );
  }),
);

const bytes = Buffer.from(noise(Uint8Array, LENGTH));
function byteSet(name, key, values) {
  const isWanted = new Uint8Array(256).map((_, byte) => values.includes(byte) === (key === 'in'));
  return versus(
    name,
    `first(bytes, { ${key}: values })`,
    [
      'a loop with a table',
      'for (let i = 0; i < bytes.length; i++) if (isWanted[bytes[i]] !== 0) return i; return -1;',
    ],
    { bytes, values, isWanted },
  );
}
const counting = (from, length, step = 1) => Array.from({ length }, (_, i) => from + i * step);

const allowed = ['new', 'paid', 'packed', 'sent', 'returned'];
const statuses = vectorFromArray(
  Array.from(uniform(LENGTH), (x) => allowed[Math.floor(x * allowed.length)]),
  new Dictionary(new Utf8(), new Int32()),
);

table('Sets, with no match in 100,000 rows', [
  byteSet('a Buffer `in` 6 values', 'in', counting(100, 6, 7)),
  byteSet('a Buffer `in` 20 values', 'in', counting(100, 20, 7)),
  byteSet('a Buffer `not_in` 90 values', 'not_in', counting(10, 90)),
  versus(
    'a Dictionary column `not_in` 5 strings',
    'first(statuses, { not_in: allowed })',
    [
      'a loop over its codes',
      'for (let i = 0; i < codes.length; i++) if (isAllowed[codes[i]] === 0) return i; return -1;',
    ],
    {
      statuses,
      allowed,
      codes: statuses.data[0].values.subarray(0, LENGTH),
      isAllowed: new Uint8Array(allowed.length).fill(1),
    },
  ),
]);

const LEAST_OF_BUCKETS = `const answers = new Float64Array(starts.length);
  for (let k = 0; k < starts.length; k++) {
    let least = Infinity, at = -1;
    for (let i = starts[k], end = ends[k]; i < end; i++) if (data[i] < least) { least = data[i]; at = i; }
    answers[k] = at;
  }
  return answers;`;

table(
  '`nanargmin` of each bucket of 100,000 Float64, with arrays as bounds',
  [10, 100].map((width) =>
    versus(
      `buckets of ${width} rows`,
      'nanargmin(data, { start: starts, end: ends })',
      ['a loop', LEAST_OF_BUCKETS],
      {
        data: uniform(LENGTH),
        starts: Int32Array.from(counting(0, LENGTH / width, width)),
        ends: Int32Array.from(counting(width, LENGTH / width, width)),
      },
    ),
  ),
);
