// Checks an installed copy of the package against the oracle, with no test runner, so that any
// runtime or emulator can run it: `node differential.mjs <expected back end> [thorough]`.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import process from 'node:process';
import fc from 'fast-check';
import * as lib from 'find-1st';
import '../support/setup.mjs';
import { typedGrid, typedLine } from '../support/arbitraries.mjs';
import { callersOf, finderOf } from '../support/native.mjs';
import { checkAgainstOracle, NAMES } from '../support/properties.mjs';
import { everyAlignment, everyEdge, everyLength, OPS, slide } from '../support/sweeps.mjs';
import { TYPES } from '../support/values.mjs';

const [, , expected, thorough] = process.argv;
assert.equal(lib.backend(), expected);

const find = (data, offset, stride, length, op, limit) =>
  lib.find_1st(lib.strided(data, { offset, stride, length }), limit, op);

for (const Type of TYPES) {
  for (const [i, op] of OPS.entries()) {
    assert.deepEqual(slide(find, Type, op, [1, -1, 2, -3, 4, 70][i], 150, i), []);
  }
  const shared = new Type(new SharedArrayBuffer(2048), 8);
  shared.set(new Type(new Uint8Array(8).fill(1).buffer), 200);
  assert.equal(lib.find_1st(shared, 0n, '>'), 200);
}

for (const name of NAMES) {
  const inputs = fc.oneof(typedLine(), typedGrid);
  checkAgainstOracle([[expected, lib]], name, inputs, { numRuns: thorough ? 40 : 6 });
}

if (thorough) {
  const home = createRequire(import.meta.url).resolve('find-1st/package.json');
  const binary = createRequire(home)('node-gyp-build')(dirname(home));
  const call = new Map(callersOf(binary)).get(expected);
  // A refusal is a C++ exception, so this needs the binary's own unwinder to work.
  assert.throws(() => finderOf(call)(new Uint8Array(4), 0, 1, 5, '==', 1), {
    code: 'ERR_OUT_OF_RANGE',
  });
  // A scan this long starts threads.
  const long = new Uint8Array(2 ** 28).fill(1, -5);
  assert.equal(lib.find_1st(long, 0, '>'), long.length - 5);
  for (const Type of TYPES) {
    for (const sweep of [everyLength, everyAlignment, everyEdge]) {
      assert.deepEqual(sweep(finderOf(call), Type), []);
    }
  }
}
console.log(`agreed on ${expected}`);
