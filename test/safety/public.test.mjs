// Every public function, with malformed arguments: always a right answer or a coded error.
import * as arrow from 'apache-arrow';
import fc from 'fast-check';
import * as helpers from 'find-1st/helpers';
import { describe, expect, test } from 'vitest';
import { backends, best } from '../support/backends.mjs';
import { detach } from '../support/errors.mjs';
import { disguise, isCoded, junk } from '../support/hostile.mjs';

const [, js] = backends.at(-1);
const LENGTH = 200;

function fresh() {
  const buffer = new ArrayBuffer(LENGTH * 4, { maxByteLength: LENGTH * 4 });
  const data = new Int32Array(buffer);
  for (let i = 0; i < LENGTH; i++) data[i] = i === 150 ? 900 : i === 160 ? 0 : 1 + (i % 7);
  return data;
}

const arrowColumn = (data) => {
  const { type, data: chunks } = arrow.makeVector(data);
  return {
    type: { ...type, typeId: type.typeId },
    data: chunks.map((chunk) => ({
      ...chunk,
      nullBitmap: new Uint8Array(25).fill(255),
      _nullCount: -1,
    })),
  };
};

const FLAT = [
  (data) => data,
  (data) => ({ data, shape: [LENGTH / 2], stride: [2], offset: 0 }),
  (data) => ({ data, dims: [LENGTH], type: 'int32' }),
  (data) => [...data],
  arrowColumn,
  (data) => ({
    type: { typeId: 7, bitWidth: 128, scale: 1 },
    data: [
      {
        length: LENGTH,
        nullCount: 1,
        validity: new Uint8Array(25).fill(253),
        values: Int32Array.from([...data].flatMap((x) => [10 * x, 0, 0, 0])),
      },
    ],
  }),
];
const GRIDS = [
  (data) => ({ data, shape: [4, 50], stride: [50, 1], offset: 0 }),
  (data) => [[...data], data],
];

const range = { start: 0, end: 190, reverse: false };

// For each function, its arguments after the array.
const ARGUMENTS = {
  find_1st: () => [800, '>', { start: 0 }],
  first: () => [
    { gt: 800, lt: 1000 },
    { reverse: true, missing: -2 },
  ],
  'first_n with a state': () => [
    { any: [{ gt: { previous: {} } }, { lt: { running_max: { of: fresh() } } }] },
    Infinity,
    { by: fresh(), hold: [fresh(), 0], spacing: 2, until: { lt: 5 }, ends: true },
  ],
  first_n: () => [
    { any: [{ outside: [1, 800] }, { sequence: Int8Array.of(7, 1) }] },
    3,
    { axis: -1 },
  ],
  first_above: () => [800, { axis: 0, ...range }],
  first_below: () => [1, { start: 0 }],
  first_nonzero: () => [{ raises: true }],
  find: () => [899, { atol: 2, rtol: 0 }],
  nearest: () => [700, { atol: 500, sorted: false }],
  argmin: () => [{ axis: 0 }],
  argmax: () => [range],
  nanargmin: () => [{ relative: true, start: -3, reverse: true }],
  nanargmax: () => [{ start: [0, 9], end: Int32Array.of(190, -1) }],
  search: () => [Array.from({ length: 20 }, (_, i) => 890 + i), range],
  first_async: () => [
    { any: [{ crosses_above: 800 }, { in: [-1] }, [fresh(), { lt: fresh() }]] },
    { signal: undefined, run: 1, ...range },
  ],
  first_in_stream: () => [
    { eq: 900 },
    { stride: 2, byteOffset: undefined, dtype: undefined, endian: undefined },
  ],
  scanner: () => [
    { any: [{ sequence: [900, 5] }, { lt: { previous: { rows: -2, plus: -5 } } }] },
    { stride: 1, spacing: 2, run: 1, end: 190 },
  ],
  splitter: () => [Buffer.from('xAbcdb')],
  prepared: () => [{ columns: ['a'] }],
  strided: () => [{ offset: 1, stride: 2, length: 90 }],
  indexed: () => [],
  first_each: () => [
    { any: [{ gt: [800, 5] }, [fresh(), { lt: Int8Array.of(1, 0) }]] },
    { start: [0, 9], reverse: true },
  ],
  mapped: () => [(x) => x],
  previous: () => [],
  running_max: () => [],
  running_min: () => [],
  same_row: () => [{ times: 2 }],
  T_: () => [],
  sort: () => [{ ascending: false, by: undefined }],
  concat: () => [{ axis: 0 }],
  irange: () => [10, 1, { dtype: 'int32', tol: 0.1 }],
};

const functionOf = (name) => name.split(' ')[0];

function argumentsFor(name, shapeOf, data) {
  const array = shapeOf(data);
  const first =
    {
      first_in_stream: [array],
      splitter: {
        any: [{ sequence: 'ab', ignore_case: true }, { sequence: 'c' }, { sequence: array }],
      },
      prepared: { any: [{ in: array }, { sequence: array }] },
      concat: [array, array],
      irange: 0,
      previous: { of: array, rows: -3, plus: 9 },
      running_max: { of: array, times: 0.5 },
      running_min: { of: array, plus: 1n },
    }[name] ?? array;
  return [first, ...ARGUMENTS[name]()];
}

async function outcome(lib, name, args) {
  try {
    if (name === 'scanner') {
      const scan = lib.scanner(args[1], args[2]);
      return [scan.push(args[0]), scan.end()];
    }
    if (name === 'splitter') {
      const split = lib.splitter(args[0]);
      return [split.push(args[1]), split.end()];
    }
    if (name === 'prepared')
      return lib.first_n(fresh(), lib.prepared(...args), 3, { details: true });
    const result = await (lib[functionOf(name)] ?? helpers[name])(...args);
    if (name === 'mapped' || name === 'indexed') return lib.first_n(result, 'valid', 2);
    if (/previous|running|same_row/.test(name)) return lib.first_n(fresh(), { lt: result }, 200);
    // Views hand the data back, in whatever disguise it came.
    return name === 'strided' || name === 'T_' ? { shape: result.shape } : result;
  } catch (error) {
    if (!isCoded(error)) throw error;
    return 'refused';
  }
}

/** Replaces the part of `root` that the path leads to, with a getter that first gives the real one so many times. */
function spoil(root, path, honestReads, makeJunk) {
  let owner = root;
  for (const [depth, choice] of path.entries()) {
    const keys = Object.keys(owner);
    const key = keys[choice % keys.length];
    const real = owner[key];
    const isLeaf =
      typeof real !== 'object' ||
      real === null ||
      ArrayBuffer.isView(real) ||
      Object.keys(real).length === 0;
    if (isLeaf || depth === path.length - 1) {
      let reads = 0;
      Object.defineProperty(owner, key, { get: () => (reads++ < honestReads ? real : makeJunk()) });
      break;
    }
    owner[key] = Array.isArray(real) ? [...real] : { ...real };
    owner = owner[key];
  }
  return root;
}

test('every function is covered here', () => {
  const all = Object.entries({ ...best, ...helpers }).filter(
    ([, value]) => typeof value === 'function',
  );
  expect([...new Set(Object.keys(ARGUMENTS).map(functionOf)), 'backend'].sort()).toEqual(
    all.map(([name]) => name).sort(),
  );
});

describe.each(Object.keys(ARGUMENTS))('%s', (name) => {
  const shapes = [...FLAT, ...GRIDS];
  const honest = (shapeOf, data = fresh()) => outcome(js, name, argumentsFor(name, shapeOf, data));

  test('sees through Proxies and lying subclasses', async () => {
    expect(await honest(FLAT[0])).not.toBe('refused');
    for (const shapeOf of shapes) {
      const args = argumentsFor(name, shapeOf, fresh()).map((value) => disguise(value));
      expect(await outcome(best, name, args)).toEqual(await honest(shapeOf));
    }
  });

  test('survives a buffer that shrinks or detaches at any read of an argument', async () => {
    const survives = async (shapeOf, when, bytes, lib) => {
      const data = fresh();
      let reads = 0;
      const touch = () => {
        if (reads++ !== when) return;
        if (bytes === null) detach(data);
        else data.buffer.resize(bytes);
      };
      // The array itself stays bare: it then tracks its buffer's length.
      const args = argumentsFor(name, shapeOf, data).map((value) =>
        value === data ? value : disguise(value, touch),
      );
      const result = await outcome(lib, name, args);
      const shrunk =
        shapeOf === FLAT[0] && bytes !== null
          ? [await honest(shapeOf, fresh().slice(0, bytes / 4))]
          : [];
      expect(['refused', await honest(shapeOf), ...shrunk]).toContainEqual(result);
    };
    const bytes = fc.constantFrom(null, 0, 400, 796);
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...shapes),
        fc.nat(25),
        bytes,
        fc.constantFrom(best, js),
        survives,
      ),
      { numRuns: 120 },
    );
  });

  test('with junk for any part, refuses, or answers as the js back end does', async () => {
    const alike = async (shapeOf, path, honestReads, makeJunk) => {
      const call = (lib) =>
        outcome(
          lib,
          name,
          spoil(argumentsFor(name, shapeOf, fresh()), path, honestReads, makeJunk),
        );
      const [native, plain] = [await call(best), await call(js)];
      // A getter that changes its story has no one right answer.
      if (honestReads === 0) expect(native).toEqual(plain);
    };
    const path = fc.array(fc.nat(11), { minLength: 1, maxLength: 4 });
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...shapes), path, fc.constantFrom(0, 0, 1, 2), junk, alike),
      { numRuns: 600 },
    );
  });
});
