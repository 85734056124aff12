// Prints the calls after which V8 has boxed the caller's floats. Run with --allow-natives-syntax.
import * as lib from 'find-1st';
import * as helpers from 'find-1st/helpers';

const isUnboxed = new Function('array', 'return %HasDoubleElements(array)');
const floats = (length) => JSON.parse(`[${Array.from({ length }, (_, i) => i + 0.5)}]`);
const withNull = (length) => JSON.parse(`[${floats(length - 1)},null]`);

const CALLS = {
  find_1st: (a) => lib.find_1st(a, 1e9, '>'),
  'find_1st, reverse': (a) => lib.find_1st(a, 1e9, '>', { reverse: true }),
  'find_1st, sorted': (a) => lib.find_1st(a, 7, '>', { sorted: true }),
  'find_1st, strided': (a) => lib.find_1st(lib.strided(a, { stride: 3 }), 1e9, '>'),
  'first, predicate': (a) => lib.first(a, (x) => x < 0),
  'first, other arrays': (a) => lib.first(a, { any: [{ gt: a }, [a, { not_in: a }]] }),
  'moving limits': (a) =>
    lib.first(a, { any: [{ lt: lib.previous() }, { lt: lib.running_min() }] }),
  windows: (a) => lib.argmax(a, { relative: true, start: -3 }),
  first_each: (a) => lib.first_each(a.slice(0, 9), { gt: a }),
  'nearest, many values': (a) => lib.nearest(a, a),
  first_n: (a) => lib.first_n(a, 'nan', 2),
  first_nonzero: (a) => lib.first_nonzero(a),
  first_async: (a) => lib.first_async(a, { lt: 0 }),
  first_in_stream: (a) => lib.first_in_stream([a], { lt: 0 }),
  find: (a) => lib.find(a, -1),
  argmin: (a) => lib.argmin(a),
  nearest: (a) => lib.nearest(a, 3),
  search: (a) => lib.search(a, a),
  'nested rows': (a) => lib.first_below([a, a], 0),
  'nested rows, by axis': (a) => [0, 1].map((axis) => lib.argmax([a, a], { axis })),
  mapped: (a) => [lib.mapped(a, (x) => x), lib.mapped([a, a, a], 1)].map((m) => lib.argmin(m)),
  T_: (a) => helpers.T_(a),
  sort: (a) => helpers.sort({ data: a, shape: [a.length] }),
  concat: (a) => helpers.concat([[a], [a]]),
};
// The fault itself, to show that this can fail.
CALLS.control = (a) => {
  for (let i = 0; i < a.length; i++) if (a[i] < 0) return i;
  return -1;
};

const boxed = new Set();
for (const [name, call] of Object.entries(CALLS)) {
  for (const length of [20, 400]) {
    const arrays = [floats(length), withNull(length)];
    for (let round = 0; round < 300; round++) for (const array of arrays) await call(array);
    for (const array of [arrays[0], floats(length), floats(20_000)]) {
      await call(array);
      if (!isUnboxed(array)) boxed.add(name);
    }
  }
}
console.log([...boxed].join());
