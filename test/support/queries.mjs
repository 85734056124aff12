// The ranges of many queries, and what `first_each` should answer for them.
import fc from 'fast-check';
import { rowTest } from './trees.mjs';

/** The rows that query `k` of `first_each` visits, in order. */
export function visitedByQuery(length, k, { start, end, relative, reverse }) {
  const edge = (bound, usual) => {
    if (typeof bound === 'object') return bound[k] === -1 ? length : bound[k];
    return bound === undefined ? usual : relative ? k + bound : bound < 0 ? length + bound : bound;
  };
  const [from, to] = [Math.max(edge(start, 0), 0), Math.min(edge(end, length), length)];
  const rows = [];
  for (let i = from; i < to; i++) rows.push(i);
  return reverse ? rows.reverse() : rows;
}

export function answersOf(values, condition, count, options) {
  return Float64Array.from({ length: count }, (_, k) => {
    const rows = visitedByQuery(values.length, k, options);
    return rows.find(rowTest(condition, values, () => k, rows)) ?? -1;
  });
}

const indicesFor = (count, length) =>
  fc.array(fc.integer({ min: -1, max: length + 2 }), { minLength: count, maxLength: count });

export const optionsOf = (count, length) =>
  fc.record({
    start: indicesFor(count, length).chain((list) =>
      fc.constantFrom(list, Float64Array.from(list)),
    ),
    end: fc.oneof(fc.constant(), fc.integer({ min: -9, max: length }), indicesFor(count, length)),
    reverse: fc.boolean(),
  });

const offset = fc.option(
  fc.oneof(fc.integer({ min: -4, max: 4 }), fc.integer({ min: -700, max: 700 })),
  { nil: undefined },
);

export const windows = fc.record({
  start: offset,
  end: offset,
  relative: fc.constant(true),
  reverse: fc.boolean(),
});
