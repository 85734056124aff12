// Libraries that are too large to be dev dependencies: each refusal's advice, and each name of
// a type, must work on the real thing.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const { first } = require('find-1st');
const polars = require('nodejs-polars');
const danfo = require('danfojs');
const tf = require('@tensorflow/tfjs');

const duckdb = await require('@duckdb/node-api').DuckDBConnection.create();
const { default: h5wasm } = await import('h5wasm/node');

const CASES = [
  [polars.Series([0, null, 9]), /toArray\(\)/, (series) => series.toArray()],
  [polars.DataFrame({ a: [0, null, 9] }), /getColumn/, (frame) => frame.getColumn('a').toArray()],
  [
    await duckdb.runAndReadAll('from (values (0), (null), (9))'),
    /one of its columns, as an array/,
    (result) => result.getColumns()[0],
  ],
  [new danfo.Series([0, null, 9]), /values/, (series) => series.values],
  [
    tf.tensor([0, NaN, 9]),
    /dataSync/,
    (tensor) => ({ data: tensor.dataSync(), shape: tensor.shape }),
  ],
];
for (const [value, advice, cure] of CASES) {
  assert.throws(() => first(value, 'valid'), { code: 'ERR_INVALID_ARG_TYPE', message: advice });
  assert.equal(first(cure(value), 'valid', { start: 1 }), 2);
}

const TABLES = [
  [
    polars.DataFrame({ a: [0, null, 9] }),
    /polars DataFrame.*toObject\(\)/,
    (frame) => frame.toObject(),
  ],
  [
    await duckdb.runAndReadAll('from (values (0), (null), (9)) as t(a)'),
    /DuckDB.*getColumnsObjectJS\(\)/,
    (result) => result.getColumnsObjectJS(),
  ],
];
for (const [value, advice, cure] of TABLES) {
  assert.throws(() => first(value, ['a', 'valid']), {
    code: 'ERR_INVALID_ARG_TYPE',
    message: advice,
  });
  assert.equal(first(cure(value), ['a', 'valid'], { start: 1 }), 2);
}

// It cannot write big-endian data.
await h5wasm.ready;
const file = new h5wasm.File('numbers.h5', 'w');
for (const dtype of [...'bBhHiIqQfd'].map((code) => `<${code}`)) {
  const data = /q/i.test(dtype) ? [0n, 5n, 9n] : [0, 5, 9];
  const dataset = file.create_dataset({ name: dtype, data, shape: [3], dtype });
  const view = { data: dataset.value, shape: dataset.shape, dtype: dataset.dtype };
  assert.equal(first(view, { eq: view.data[2] }), 2, dtype);
}
file.close();
