// Series of the shapes on which a summary helps most and least, at lengths around its levels.
import * as arrow from 'apache-arrow';
import fc from 'fast-check';
import { arrayOf, isFloat, random, TYPES } from './values.mjs';

const SHAPES = {
  rising: (i, n) => (120 * i) / n,
  falling: (i, n) => 120 - (120 * i) / n,
  flat: () => 60,
  noisy: (_, __, next) => 120 * next(),
  walk: (_, __, next, before = 60) => Math.min(Math.max(before + 2 * next() - 1, 0), 120),
};

const LENGTHS = [0, 1, 33, 511, 512, 1023, 1024, 1025, 1057, 2100];

const LAYOUTS = {
  typed: (data) => [data, [...data]],
  strided(data) {
    const spread = new data.constructor(3 * data.length + 1).fill(
      arrayOf(data.constructor, [127])[0],
    );
    for (const [i, x] of data.entries()) spread[3 * (data.length - i)] = x;
    return [
      { data: spread, shape: [data.length], stride: [-3], offset: 3 * data.length },
      [...data],
    ];
  },
  arrow: (data, next) => columnOf(data, next, []),
  chunks: (data, next) => columnOf(data, next, [0.01, 0.4]),
};

function columnOf(data, next, cuts) {
  const gap = Math.floor(next() * data.length);
  const values = [...data].map((x, i) => (next() < 0.05 || (i > gap && i < gap + 80) ? null : x));
  const { type } = arrow.makeVector(data);
  const nullBitmap = arrow.util.packBools(values.map((x) => x !== null));
  const chunk = arrow.makeData({ type, length: data.length, data, nullBitmap });
  const edges = [0, ...cuts, 1].map((share) => Math.floor(share * data.length));
  return [
    new arrow.Vector(edges.slice(1).map((end, i) => chunk.slice(edges[i], end - edges[i]))),
    values,
  ];
}

export const series = (lengths = LENGTHS) =>
  fc
    .tuple(
      fc.constantFrom(...TYPES.filter((Type) => Type !== Uint8ClampedArray)),
      fc.constantFrom(...Object.keys(SHAPES)),
      fc.constantFrom(...lengths),
      fc.constantFrom('typed', ...Object.keys(LAYOUTS)),
      fc.integer({ min: 1, max: 1e6 }),
    )
    .map(([Type, shape, length, layout, seed]) => {
      const next = random(seed);
      const items = [];
      for (let i = 0; i < length; i++) items.push(SHAPES[shape](i, length, next, items.at(-1)));
      for (let odd = isFloat(Type) && length > 0 ? seed % 4 : 0; odd > 0; odd--) {
        const at = Math.floor(next() * length);
        items.fill([NaN, Infinity, NaN][odd - 1], at, at + (odd === 3 ? 70 : 1));
      }
      const lay = LAYOUTS[Type.name === 'Float16Array' ? 'typed' : layout];
      const [array, values] = lay(arrayOf(Type, items), next);
      const description = `${Type.name} ${shape} ${length} ${layout} ${seed}`;
      return {
        array,
        values,
        shape: [length],
        float: isFloat(Type),
        [fc.toStringMethod]: () => description,
      };
    });

export const level = fc.oneof(
  { weight: 6, arbitrary: fc.integer({ min: -1, max: 242 }).map((n) => n / 2) },
  fc.constantFrom(NaN, Infinity, -Infinity, 60n, 300),
);
