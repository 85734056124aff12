// Random conditions of every form, and what they mean, row by row.
import * as arrow from 'apache-arrow';
import fc from 'fast-check';
import { number, sparse } from './arbitraries.mjs';
import { Moving } from './moving.mjs';
import { predicateOf, sameValue } from './oracle.mjs';
import { arrayOf, TYPES } from './values.mjs';

const known = new WeakMap();
export const valuesOf = (array) => known.get(array) ?? [...array];
const isArrayLimit = (limit) => typeof limit === 'object' && !(limit instanceof Date);

/** Whether row `i` matches, of those `visited`. An array as a limit gives its element `pick(i)`. */
export function rowTest(condition, values, pick = (i) => i, visited = []) {
  if (typeof condition !== 'object') return (i) => predicateOf(condition)(values[i], i);
  const group = condition.any ?? condition.all;
  if (group) {
    const parts = group.map((part) =>
      Array.isArray(part)
        ? rowTest(part[1], valuesOf(part[0]), pick, visited)
        : rowTest(part, values, pick, visited),
    );
    return (i) => parts[condition.any ? 'some' : 'every']((part) => part(i));
  }
  if (condition.sequence) {
    const wanted = valuesOf(condition.sequence).map(sameValue);
    const end = Math.max(visited[0], visited.at(-1)) + 1;
    return (i) => i + wanted.length <= end && wanted.every((isSame, k) => isSame(values[i + k]));
  }
  const set = condition.in ?? condition.not_in;
  if (set) {
    const members = valuesOf(set).map(sameValue);
    return (i) =>
      values[i] != null && members.some((isSame) => isSame(values[i])) === 'in' in condition;
  }
  for (const [key, before, now] of [
    ['crosses_above', 'lte', 'gt'],
    ['crosses_below', 'gte', 'lt'],
  ]) {
    if (!(key in condition)) continue;
    const [was, is] = [before, now].map((name) =>
      rowTest({ [name]: condition[key] }, values, pick),
    );
    return (i) => i > 0 && was(i - 1) && is(i);
  }
  const given = condition.outside ?? Object.values(condition);
  const readers = given.map((limit) => {
    if (limit instanceof Moving) {
      const { of } = limit.options;
      return limit.limitsOf(of ? valuesOf(of) : values, visited);
    }
    const list = isArrayLimit(limit) && valuesOf(limit);
    return (i) => (list ? list[pick(i)] : limit);
  });
  return (i) => {
    const limits = readers.map((read) => read(i, values[i]));
    if (limits.some((limit) => limit == null)) return false;
    const entries = Object.keys(condition).map((key, k) => [key, limits[k]]);
    return predicateOf(condition.outside ? { outside: limits } : Object.fromEntries(entries))(
      values[i],
      i,
    );
  };
}

/** A picker for `expected`. `order` is one lane of a row-major array, whose axis has this length and step. */
export const matchingTree =
  (condition, run, length, step = 1) =>
  (values, order) => {
    if (order.length === 0) return [];
    const along = (index) => Math.floor(index / step) % length;
    const base = order[0] - along(order[0]) * step;
    const test = rowTest(
      condition,
      Array.from({ length }, (_, i) => values[base + i * step]),
      undefined,
      order.map(along),
    );
    const hits = order.map((index) => test(along(index)));
    const starts = (place) => hits[place] && !hits[place - 1];
    const lasts = (place) =>
      place + run <= hits.length && !hits.slice(place, place + run).includes(false);
    return [...hits.keys()].filter((place) =>
      run === undefined ? hits[place] : starts(place) && lasts(place),
    );
  };

const small = fc.oneof({ weight: 6, arbitrary: fc.integer({ min: 0, max: 3 }) }, number);

const KINDS = {
  typed: (data) => [data, [...data]],
  backwards(data) {
    const spread = new data.constructor(2 * data.length);
    for (const [i, x] of data.entries()) spread[2 * (data.length - 1 - i)] = x;
    return [
      {
        data: spread,
        shape: [data.length],
        stride: [-2],
        offset: Math.max(2 * data.length - 2, 0),
      },
      [...data],
    ];
  },
  broadcast: (data) => [{ data, shape: [data.length], stride: [0] }, [...data].fill(data[0])],
  plain(data, isValid) {
    const values = [...data].map((x, i) => (isValid(i) ? x : null));
    return [values, values];
  },
  arrow(data, isValid) {
    const [whole] = arrow.makeVector(data).data;
    const nullBitmap = arrow.util.packBools(Array.from(data, (_, i) => isValid(i)));
    const chunk = arrow.makeData({ type: whole.type, length: data.length, data, nullBitmap });
    const cut = Math.floor(data.length / 3);
    const vector = new arrow.Vector([chunk.slice(0, cut), chunk.slice(cut, data.length - cut)]);
    return [vector, [...data].map((x, i) => (isValid(i) ? x : null))];
  },
};

/** A 1-D array of any kind and element type. */
export function lineOf(length, item = small, kinds = ['typed', 'typed', ...Object.keys(KINDS)]) {
  const types = TYPES.filter(({ name }) => name !== 'Float16Array' && name !== 'Uint8ClampedArray');
  const noisy = fc
    .array(item, { minLength: 1, maxLength: 13 })
    .map((tile) => Array.from({ length }, (_, i) => tile[i % tile.length]));
  return fc
    .tuple(
      fc.constantFrom(...types, Float64Array, Float64Array),
      fc.oneof(sparse(length, item), noisy),
      fc.constantFrom(...kinds),
      fc.integer({ min: 1, max: 40 }),
    )
    .map(([Type, items, kind, every]) => {
      const [array, values] = KINDS[kind](arrayOf(Type, items), (i) => i % every !== 1);
      known.set(array, values);
      return array;
    });
}

/** A few values, or one value many times, as the random arrays have it. */
const sequenceOf = (item) =>
  fc.oneof(
    fc.array(item, { minLength: 1, maxLength: 3 }),
    fc
      .tuple(item, fc.constantFrom(2, 5, 63, 64, 65, 100))
      .map(([x, count]) => Array(count).fill(x)),
  );

/** Keeps the places, in the order of a search, that the option `spacing` lets through. */
export function spaced(places, spacing = 1) {
  const kept = [];
  for (const place of places)
    if (kept.length === 0 || place >= kept.at(-1) + spacing) kept.push(place);
  return kept;
}

/** `limits`, `levels` (for crossings) and `columns` are arbitraries, if the conditions may have such. `item` gives the constants. */
export function treeOf({
  item = small,
  sets = lineOf(12),
  limits,
  levels = limits,
  columns,
  crossings = true,
  predicates = true,
  sequences = false,
} = {}) {
  const [limit, level] = [limits, levels].map((given) => (given ? fc.oneof(item, given) : item));
  const keyed = (value, ...names) =>
    fc.tuple(fc.constantFrom(...names), value).map(([name, x]) => ({ [name]: x }));
  const list = fc.array(fc.option(item, { freq: 20 }), { maxLength: 20, size: 'max' });
  const leaves = [
    { weight: 3, arbitrary: keyed(limit, 'lt', 'lte', 'eq', 'gte', 'gt', 'ne') },
    fc
      .tuple(keyed(limit, 'gt', 'gte'), keyed(limit, 'lt', 'lte'))
      .map(([a, b]) => ({ ...a, ...b })),
    fc.record({ outside: fc.tuple(limit, limit) }),
    keyed(
      fc.oneof(
        list,
        list.map((values) => new Set(values)),
        sets,
      ),
      'in',
      'not_in',
    ),
    fc.constantFrom('nan', 'null', 'valid'),
    ...(crossings
      ? [{ weight: 2, arbitrary: keyed(level, 'crosses_above', 'crosses_below') }]
      : []),
    ...(sequences ? [{ weight: 3, arbitrary: keyed(sequenceOf(item), 'sequence') }] : []),
    ...(predicates ? [fc.constant((x) => x >= 2)] : []),
  ];
  const nested = (depth) => {
    if (depth === 0) return fc.oneof(...leaves);
    const inner = nested(depth - 1);
    const part = columns ? fc.oneof(inner, fc.tuple(columns, inner)) : inner;
    return fc.oneof(nested(0), keyed(fc.array(part, { minLength: 1, maxLength: 3 }), 'any', 'all'));
  };
  return nested(2);
}
