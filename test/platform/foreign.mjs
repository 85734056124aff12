// Libraries that are too large to be dev dependencies: each refusal's advice must work on the real thing.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const { first } = require('find-1st');
const polars = require('nodejs-polars');
const danfo = require('danfojs');
const tf = require('@tensorflow/tfjs');

const CASES = [
  [polars.Series([0, null, 9]), /toArray\(\)/, (series) => series.toArray()],
  [polars.DataFrame({ a: [0, null, 9] }), /getColumn/, (frame) => frame.getColumn('a').toArray()],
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
