import { createReadStream, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { vectorFromArray } from 'apache-arrow';
import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { conditionFor, length, limitFor, sparse } from '../support/arbitraries.mjs';
import { backends, best } from '../support/backends.mjs';
import { detach, notFound, outOfRange, wrongType, wrongValue } from '../support/errors.mjs';
import { predicateOf } from '../support/oracle.mjs';
import { arrayOf, TYPES } from '../support/values.mjs';

const SOURCES = {
  array: (chunks) => chunks,
  async *generator(chunks) {
    yield* chunks;
  },
  node: (chunks) => Readable.from(chunks),
  web: (chunks) => Readable.toWeb(Readable.from(chunks)),
};

const stream = fc
  .tuple(
    fc.constantFrom(...TYPES.filter((Type) => Type !== Uint8ClampedArray)),
    length.chain((n) => sparse(n)),
  )
  .map(([Type, items]) => arrayOf(Type, items))
  .chain((data) =>
    fc.record({
      data: fc.constant(data),
      condition: conditionFor(limitFor([...data])),
      endian: fc.constantFrom('little', 'big'),
      byteOffset: fc.nat(13),
      stride: fc.constantFrom(1, 1, 2, 3, 100),
      end: fc.option(fc.nat(300), { nil: undefined, freq: 2 }),
      cuts: fc.array(fc.tuple(fc.oneof(fc.nat(9), fc.nat(900)), fc.nat(8)), { maxLength: 12 }),
      source: fc.constantFrom(...Object.values(SOURCES)),
    }),
  );

test.each(backends)(
  'the answer does not depend on where the bytes are cut, on %s',
  async (_, lib) => {
    const agrees = async ({ data, condition, cuts, source, ...options }) => {
      const name = data.constructor.name.replace('Array', '');
      const view = new DataView(new ArrayBuffer(options.byteOffset + data.byteLength));
      for (const [i, value] of data.entries()) {
        view[`set${name}`](
          options.byteOffset + i * data.BYTES_PER_ELEMENT,
          value,
          options.endian === 'little',
        );
      }
      let at = 0;
      const chunks = [...cuts, [Infinity, 0]].map(([size, address]) => {
        const bytes = new Uint8Array(view.buffer).subarray(at, at + size);
        at += size;
        return Uint8Array.of(...new Array(address).fill(0), ...bytes).subarray(address);
      });
      const dtype = name.replace('Big', '').toLowerCase();
      const answer = [...data]
        .filter((_, i) => i % options.stride === 0)
        .slice(0, options.end)
        .findIndex(predicateOf(condition));
      expect(await lib.first_in_stream(source(chunks), condition, { dtype, ...options })).toBe(
        answer,
      );
    };
    await fc.assert(fc.asyncProperty(stream, agrees), { numRuns: 150 });
  },
);

const { first_in_stream, strided } = best;
const uint8 = { dtype: 'uint8' };

test('chunks may be any kind of 1-D array', async () => {
  const nullable = vectorFromArray(Array.from({ length: 90 }, (_, i) => (i % 7 ? i : null)));
  const chunks = [
    [0, null],
    Float32Array.of(0),
    [],
    strided(Int8Array.of(0, 9, 0), { stride: 2 }),
    nullable,
  ];
  expect(await first_in_stream(chunks, { gt: 76 })).toBe(83);
  expect(await first_in_stream(chunks, { gt: 76 }, { stride: 2 })).toBe(42);
  expect(await first_in_stream(chunks, { gt: 99 }, { missing: null })).toBe(null);
});

test('half floats, and a large chunk at an odd address', async () => {
  const bytes = Buffer.alloc(400_001).subarray(1);
  bytes.writeUInt16BE(0x3c00, 399_990);
  expect(await first_in_stream([bytes], { eq: 1 }, { dtype: 'float16', endian: 'big' })).toBe(
    199_995,
  );
});

test('a source may reuse its buffer', async () => {
  function* reusing(buffer = Buffer.alloc(1)) {
    for (const byte of [1, 0, 2, 1]) yield buffer.fill(byte);
  }
  expect(await first_in_stream(reusing(), { eq: 258 }, { dtype: 'int16' })).toBe(1);
});

test('a torn last element is an error, unless a match comes before it', async () => {
  const search = (eq) => first_in_stream([Buffer.of(1, 0, 2)], { eq }, { dtype: 'int16' });
  expect(await search(1)).toBe(0);
  await expect(search(2)).rejects.toMatchObject({ code: 'ERR_TRUNCATED_STREAM' });
});

test('stops reading at the match, and closes a generator', async () => {
  const log = [];
  async function* endless() {
    try {
      for (let i = 0; ; i++) yield [log.push(i)];
    } finally {
      log.push('closed');
    }
  }
  expect(await first_in_stream(endless(), { eq: 2 })).toBe(1);
  expect(log).toEqual([0, 1, 'closed']);
});

describe('a file is closed by the time the call settles', () => {
  const folder = mkdtempSync(join(tmpdir(), 'find-1st-'));
  const file = join(folder, 'data');
  writeFileSync(file, Buffer.alloc(1e6).fill(1, 100_000));
  afterAll(() => rmSync(folder, { recursive: true }));
  const fail = () => {
    throw new Error('mine');
  };

  test.each([
    ['a match', file, { eq: 1 }, uint8, 100_000],
    ['no match', file, { eq: 2 }, uint8, -1],
    ['raises', file, { eq: 2 }, { ...uint8, raises: true }, notFound()],
    ['a bad condition', file, 'odd', uint8, wrongValue()],
    ['a failing predicate', file, fail, uint8, new Error('mine')],
    ['an abort', file, { eq: 1 }, { ...uint8, signal: AbortSignal.abort('stop') }, 'stop'],
    ['a missing file', `${file}?`, { eq: 1 }, uint8, expect.objectContaining({ syscall: 'open' })],
    ['a missing file and a bad condition', `${file}?`, 'odd', uint8, wrongValue()],
  ])('after %s', async (_, path, condition, options, outcome) => {
    const source = createReadStream(path);
    expect(await first_in_stream(source, condition, options).catch((error) => error)).toEqual(
      outcome,
    );
    expect(source.closed).toBe(true);
  });
});

test.each(Object.keys(SOURCES).slice(1))("a %s source's error reaches the caller", async (kind) => {
  function* failing() {
    yield [0];
    throw new Error('from the source');
  }
  await expect(first_in_stream(SOURCES[kind](failing()), { eq: 1 })).rejects.toThrow(
    'from the source',
  );
});

test('a stalled or endless source can be aborted, and is closed', async () => {
  let cancelled = false;
  const node = new Readable({ read() {} });
  const web = new ReadableStream({
    cancel() {
      cancelled = true;
    },
  });
  async function* stalled() {
    yield await new Promise(() => {});
  }
  function* endless() {
    for (;;) yield [];
  }
  for (const source of [node, web, stalled(), endless()]) {
    await expect(
      first_in_stream(source, 'nan', { signal: AbortSignal.timeout(5) }),
    ).rejects.toMatchObject({ name: 'TimeoutError' });
  }
  expect([node.closed, cancelled, web.locked]).toEqual([true, true, false]);
});

test.each([
  [Buffer.of(1), uint8, wrongType(/source must be/)],
  [5, uint8, wrongType(/source must be/)],
  [['text'], uint8, wrongType(/chunk/)],
  [[5], undefined, wrongType(/chunk/)],
  [[[[1]]], undefined, wrongValue(/1 dimension/)],
  [[Buffer.of(1)], undefined, wrongValue(/dtype/)],
  [[Int16Array.of(1)], uint8, wrongType(/dtype/)],
  [[Int16Array.of(1)], { dtype: 'int16', endian: 'big' }, wrongValue(/endian/)],
  [[], { dtype: 'int' }, wrongValue(/dtype/)],
  [[], { ...uint8, endian: 'BE' }, wrongValue(/endian/)],
  [[], { end: -1 }, outOfRange(/end/)],
  [[detach(new Uint8Array(1)).buffer], uint8, wrongType(/detached/)],
  [[], { stride: 0 }, outOfRange(/stride/)],
  [[], { reverse: true }, wrongValue(/reverse/)],
])('rejects bad input %#', async (source, options, error) => {
  await expect(first_in_stream(source, { eq: 9 }, options)).rejects.toEqual(error);
});

test.each(['little', 'big'])('24-bit samples, %s-endian, cut anywhere', async (endian) => {
  const samples = [0, -1, 8388607, -8388608, 65536, -65537];
  const bytes = Buffer.alloc(3 * 40_006);
  samples.forEach(
    (x, i) => void bytes[endian === 'big' ? 'writeIntBE' : 'writeIntLE'](x, 3 * (40_000 + i), 3),
  );
  for (let cut = 120_000; cut < 120_008; cut++) {
    const chunks = [bytes.subarray(0, cut), Uint8Array.from(bytes.subarray(cut)).buffer];
    const found = samples
      .slice(1)
      .map((eq) => first_in_stream(chunks, { eq }, { dtype: 'int24', endian }));
    expect(await Promise.all(found)).toEqual([40_001, 40_002, 40_003, 40_004, 40_005]);
  }
});

test("`end` stops before a WAV file's tags, and asks for no chunk after it", async () => {
  function* wav() {
    yield Buffer.concat([Buffer.of(1, 0, 2, 0), Buffer.from('LIST.')]);
    throw new Error('read too far');
  }
  expect(await first_in_stream(wav(), { gt: 2 }, { dtype: 'int16', end: 2 })).toBe(-1);
  expect(await first_in_stream(wav(), { gt: 2 }, { dtype: 'int16' })).toBe(2);
});

test('the values of `in` are read at the call', async () => {
  const [set, list] = [new Set([2]), [1]];
  const answer = first_in_stream([[1, 2, 3]], { all: [{ in: set }, { not_in: list }] });
  set.clear();
  list.push(2);
  expect(await answer).toBe(1);
});

test('a chunk that can hold no null breaks a stretch of nulls', async () => {
  const chunks = [[1, null], Float64Array.of(2), [null, 3, null], new Float64Array(0), [null]];
  for (const [, lib] of backends)
    expect(await lib.first_in_stream(chunks, 'null', { run: 2 })).toBe(5);
});
