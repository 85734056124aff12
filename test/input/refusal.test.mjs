// An error says what to do instead. test/platform/foreign.mjs has the cases of other libraries.
import { expect, test } from 'vitest';
import { best } from '../support/backends.mjs';

const { first, first_each } = best;
const pixels = { data: new Uint8ClampedArray(8), width: 2, height: 1 };

test.each([
  [
    () => first({ columnNames: () => ['a'] }, 'nan'),
    /is an object: pass one of its columns, as an array$/,
  ],
  [() => first(pixels, 'nan'), /has `data` but no `shape`/],
  [() => first([1], { gt: 320, ne: -9999 }), /keys gt, ne: use \{ all: \[\{ gt \}, \{ ne \}\] \}$/],
  [() => first([1], { gt: 320, but: 1 }), /must be \{ lt \| lte/],
  [() => first([1, 2, 3], { crosses_above: [2, 3] }), /but has 2: .* pad its start with NaN/],
  [
    () => first(Buffer.from('a\r\n'), { eq: Buffer.from('\r\n') }),
    /but has 2: .*\{ sequence: values \}$/,
  ],
  [() => first(Buffer.from('a\r\n'), { eq: '\r\n' }), /\{ sequence: text \}$/],
  [() => first_each([1, 2], { gt: 0 }, { start: [0, 1], end: [2] }), /but has 1$/],
  [() => first([1, 2], { gt: [1, 2, 3] }), /but has 3$/],
  [() => first([[1], [2]], { gt: [1, 2] }, { axis: 0 }), /For one series for all lanes/],
  [() => first_each(Int8Array.of(1), { gt: [1, '2'] }), /condition\.gt\[1\]/],
  [() => first_each([1], { gt: [1, '2'] }, { sorted: true }), /condition\.gt\[1\]/],
  [() => first_each([1], { gt: [1, '2'] }), /condition\.gt\[1\]/],
])('%s', (call, advice) => expect(call).toThrow(advice));
