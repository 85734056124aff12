// Arguments that lie, change, or are plain wrong. Each arbitrary gives a maker, so that every call
// gets a fresh one.
import fc from 'fast-check';
import { detach } from './errors.mjs';

const CODES = [
  'ERR_INVALID_ARG_TYPE',
  'ERR_INVALID_ARG_VALUE',
  'ERR_OUT_OF_RANGE',
  'ERR_NOT_FOUND',
  'ERR_TRUNCATED_STREAM',
];
export const isCoded = (error) => CODES.includes(error?.code);

function revoked(target) {
  const { proxy, revoke } = Proxy.revocable(target, {});
  revoke();
  return proxy;
}

function cyclic() {
  const array = [];
  array.push(array, array);
  return array;
}

const PRIMITIVES = [
  undefined,
  null,
  true,
  '',
  '3',
  'nan',
  Symbol('junk'),
  0,
  -0,
  -1,
  1,
  2,
  0.5,
  33,
  2 ** 40,
  -(2 ** 40),
  2 ** 53,
  1e300,
  Infinity,
  -Infinity,
  NaN,
  1n,
  -(10n ** 400n),
];

export const junk = fc.oneof(
  { weight: 2, arbitrary: fc.constantFrom(...PRIMITIVES).map((value) => () => value) },
  fc.constantFrom(
    () => ({}),
    () => Object.create(null),
    () => [],
    () => [[]],
    () => [2, -1],
    () => [Symbol('junk')],
    () => [revoked({})],
    () => new Date(NaN),
    () => new Number(1),
    () => new ArrayBuffer(128),
    () => new SharedArrayBuffer(128),
    () => new DataView(new ArrayBuffer(8)),
    () => new Float32Array(3),
    () => detach(new Int8Array(3)),
    () => Object.create(Float64Array.prototype),
    () => new Proxy(new Float64Array(3), {}),
    () => new Proxy([], { get: (_, key) => (key === 'length' ? 'many' : undefined) }),
    () => revoked([]),
    () => ({ data: [], type: { typeId: 2 } }),
    () => ({ toString: 1, valueOf: 1 }),
    cyclic,
  ),
);

/** The same value, behind Proxies, getters and lying subclasses. `touch` is called on every read. */
export function disguise(value, touch = () => {}) {
  if (ArrayBuffer.isView(value)) {
    if (value.length === 0) return value;
    const lies = {
      length: 1e9,
      byteOffset: 3,
      byteLength: 0,
      buffer: null,
      [Symbol.toStringTag]: 'Int8Array',
    };
    const Liar = class extends value.constructor {};
    for (const key of Reflect.ownKeys(lies)) {
      Object.defineProperty(Liar.prototype, key, { get: () => lies[key] });
    }
    return new Liar(value.buffer, value.byteOffset, value.length);
  }
  if (typeof value !== 'object' || value === null || value instanceof Date) return value;
  const get = (target, key) => {
    touch();
    return disguise(target[key], touch);
  };
  return new Proxy(value, { get });
}
