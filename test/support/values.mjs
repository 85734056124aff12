// Element types, and the values on which comparisons tend to go wrong.

export const TYPES = [
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  BigInt64Array,
  BigUint64Array,
  Float32Array,
  Float64Array,
  globalThis.Float16Array,
].filter(Boolean);

export const isBig = (Type) => Type.name.startsWith('Big');
export const isFloat = (Type) => Type.name.startsWith('Float');

/** The number that the addon knows a type by. */
export function typeCode(Type) {
  const names = 'Int8 Uint8 Int16 Uint16 Int32 Uint32 BigInt64 BigUint64 Float16 Float32 Float64';
  return names.split(' ').indexOf(Type.name.replace(/(Clamped)?Array/, ''));
}

/** A value that can be stored in a `Type`. */
export function storable(Type, value) {
  if (!isBig(Type)) return Number(value);
  return typeof value === 'bigint' ? value : BigInt(Number.isFinite(value) ? Math.trunc(value) : 0);
}

export const arrayOf = (Type, values) => Type.from(values, (value) => storable(Type, value));

const powers = [0n, 7n, 8n, 11n, 15n, 16n, 24n, 31n, 32n, 53n, 63n, 64n, 128n, 1023n, 1024n];
const bigints = powers.flatMap((power) => [-1n, 0n, 1n].map((step) => 2n ** power + step));
const numbers = [
  ...bigints.flatMap((n) => [Number(n), Number(n) + 0.5]),
  ...[0.1, Math.fround(0.1), 65504, 65505, 2 ** -14, 2 ** -24, 2 ** -25, 2 ** -149, 2 ** -150],
  ...[2 ** 63 - 1024, 2 ** 63 + 2048, 2 ** 64 - 2048, 3.4028234663852886e38, 3.402823466385289e38],
  ...[Number.MIN_VALUE, Number.MAX_VALUE],
];

/** At and just past the edges of every type, as numbers and as bigints. */
export const EDGES = [...new Set([...numbers, ...bigints].flatMap((x) => [x, -x]))].concat(-0, NaN);

/** Seeded numbers from 0 up to 1. */
export function random(seed = 1) {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}
