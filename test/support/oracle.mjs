// What the answers should be, in the plainest JavaScript. Nothing here comes from lib/.

export const OPERATORS = {
  '<': (x, limit) => x < limit,
  '<=': (x, limit) => x <= limit,
  '==': (x, limit) => x >= limit && x <= limit,
  '>=': (x, limit) => x >= limit,
  '>': (x, limit) => x > limit,
  '!=': (x, limit) => !(x >= limit && x <= limit),
};

/** The indices that a search of `length` elements visits, in order. */
export function visited(length, { start, end, reverse } = {}) {
  const indices = Array.from({ length }, (_, i) => i).slice(start, end);
  return reverse ? indices.reverse() : indices;
}

export function find1st(values, limit, op, options) {
  return visited(values.length, options).find((i) => OPERATORS[op](values[i], limit)) ?? -1;
}

/** Ascending, NaN last. */
export function ascending(a, b) {
  return Number.isNaN(a) - Number.isNaN(b) || (a < b ? -1 : a > b ? 1 : 0);
}
