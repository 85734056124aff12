// find_1st beside everything that JavaScript offers for the same question.
import { best, load } from '../../test/support/backends.mjs';
import { inline, race } from '../measure.mjs';
import { inlineLoop, memchr, noise, useEveryType } from '../peers.mjs';
import { ratios, table } from '../report.mjs';

const scalar = load({ FIND_1ST_BACKEND: 'scalar' });
useEveryType(scalar);

function row(Type, length, position) {
  const data = noise(Type, length);
  if (position !== undefined) data[position] = 7;
  const call = ({ find_1st }) => inline("() => find_1st(data, 7, '==')", { find_1st, data });
  const contenders = {
    ours: call(best),
    'JS loop': inlineLoop(data, 7, '=='),
    findIndex: inline('() => data.findIndex((x) => x === 7)', { data }),
    indexOf: inline('() => data.indexOf(7)', { data }),
    scalar: call(scalar),
    ...(position === undefined && { memchr: memchr(data) }),
  };
  const where =
    position === undefined ? `${length.toLocaleString('en')}, no match` : `match at ${position}`;
  return ratios(`${Type.name.replace('Array', '')}, ${where}`, race(contenders, { rounds: 41 }));
}

table('find_1st', [
  row(Float64Array, 10_000, 1),
  row(Uint8Array, 10_000, 1),
  row(Float64Array, 20),
  row(Float64Array, 200),
  ...[Float64Array, Float32Array, Int32Array, Uint8Array].map((Type) => row(Type, 10_000)),
  row(Float64Array, 1_000_000),
]);
