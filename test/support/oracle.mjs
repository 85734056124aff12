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
function visited(length, { start, end, reverse } = {}) {
  const indices = Array.from({ length }, (_, i) => i).slice(start, end);
  return reverse ? indices.reverse() : indices;
}

export function find1st(values, limit, op, options) {
  return (
    visited(values.length, options).find(
      (i) => !isNull(values[i]) && OPERATORS[op](values[i], limit),
    ) ?? -1
  );
}

/** Ascending, NaN last. */
export function ascending(a, b) {
  return Number.isNaN(a) - Number.isNaN(b) || (a < b ? -1 : a > b ? 1 : 0);
}

const isNull = (x) => x === null || x === undefined;
const isNan = (x) => Number.isNaN(x instanceof Date ? x.getTime() : x);
const isWhole = (x) => typeof x === 'bigint' || Number.isInteger(x);
const plain = (x) => (typeof x === 'boolean' || x instanceof Date ? Number(x) : x);
const equal = OPERATORS['=='];

/** A condition of `first` as a function of an element and its flat index. */
export function predicateOf(condition) {
  const names = { lt: '<', lte: '<=', eq: '==', gte: '>=', gt: '>', ne: '!=' };
  return (x, index) => {
    if (condition === 'null' || isNull(x)) return condition === 'null' && isNull(x);
    if (typeof condition === 'function') return condition(x, index);
    if (condition === 'nan') return isNan(x);
    if (condition === 'valid') return !isNan(x);
    if (condition === 'nonfinite') return isNan(x) || x === Infinity || x === -Infinity;
    if (condition.outside) return x < condition.outside[0] || x > condition.outside[1];
    return Object.entries(condition).every(([name, limit]) => OPERATORS[names[name]](x, limit));
  };
}

export const isNonzero = (x) => !isNull(x) && ![0, 0n, false, ''].includes(x);

/** In float64 between numbers; else exact, but for a rounding below 2^53 and a cut above. */
function gap(a, b) {
  if (equal(a, b)) return 0;
  if (typeof a === 'number' && typeof b === 'number') return Math.abs(a - b);
  const infinite = [a, b].find((x) => typeof x === 'number' && !Number.isFinite(x));
  if (infinite !== undefined) return Math.abs(infinite);
  // Every double is a whole number of 2^-1074.
  const scaled = (x) => {
    let shift = 1074n;
    let whole = x;
    for (; !isWhole(whole); whole *= 2) shift--;
    return BigInt(whole) << shift;
  };
  const size = a > b ? scaled(a) - scaled(b) : scaled(b) - scaled(a);
  if (size >> 1074n >= 2n ** 53n) return size >> 1074n;
  return Number(`${size * 5n ** 1074n}e-1074`);
}

export function isCloseTo(value, { rtol, atol }, floatArray) {
  const v = plain(value);
  return (element) => {
    const x = plain(element);
    if (isNull(x)) return false;
    if (Number.isNaN(v)) return Number.isNaN(x);
    if (equal(x, v)) return true;
    if (v === Infinity || v === -Infinity) return false;
    if (rtol === undefined && !floatArray && isWhole(x) && isWhole(v))
      return gap(x, v) <= (atol ?? 0);
    return (
      gap(x, v) <= (atol ?? 1e-8) + (rtol ?? 1e-5) * Math.min(Math.abs(Number(v)), Number.MAX_VALUE)
    );
  };
}

// A picker takes all values, and the flat indices to visit in order. It returns places in that order.

export const matching = (test) => (values, order) =>
  [...order.keys()].filter((place) => test(values[order[place]], order[place]));

export const extreme = (op, nanWins) => (values, order) => {
  const items = order.map((index) => values[index]);
  if (nanWins && items.some(isNan)) return [items.findIndex(isNan)];
  const usable = items.filter((x) => !isNull(x) && !isNan(x));
  if (usable.length === 0) return [];
  const best = usable.reduce((record, x) => (OPERATORS[op](x, record) ? x : record));
  return [items.findIndex((x) => !isNull(x) && equal(x, best))];
};

export const nearestTo =
  (value, atol = Infinity) =>
  (values, order) => {
    const known = new Map(
      [...new Set(values)].map((x) => [x, isNull(x) ? NaN : gap(plain(x), plain(value))]),
    );
    const gaps = values.map((x) => known.get(x));
    return extreme('<', false)(gaps, order).filter((place) => gaps[order[place]] <= atol);
  };

export const sameValue = (needle) => (x) =>
  !isNull(x) && !isNull(needle) && (equal(x, needle) || (isNan(x) && isNan(needle)));

export function coordinatesOf(index, shape) {
  let rest = index;
  return shape
    .toReversed()
    .map((length) => {
      const coordinate = rest % length;
      rest = (rest - coordinate) / length;
      return coordinate;
    })
    .reverse();
}

export const product = (shape) => shape.reduce((size, length) => size * length, 1);

export function rowMajorView(data, shape) {
  return { data, shape, stride: shape.map((_, axis) => product(shape.slice(axis + 1))), offset: 0 };
}

/** What a search returns: with `n`, as first_n does. */
export function expected({ values, shape }, pick, options = {}, n = undefined) {
  const missing = options.missing === undefined ? -1 : options.missing;
  if (options.axis === undefined) {
    const order = visited(values.length, options);
    const found = pick(values, order).map((place) => order[place]);
    if (n !== undefined) return Float64Array.from(found.slice(0, n));
    if (found.length === 0) return missing;
    return shape.length === 1 ? found[0] : coordinatesOf(found[0], shape);
  }
  const axis = (options.axis + shape.length) % shape.length;
  const others = shape.toSpliced(axis, 1);
  const along = visited(shape[axis], options);
  const flatten = (coordinates) => coordinates.reduce((index, at, i) => index * shape[i] + at, 0);
  const lanes = Array.from({ length: product(others) }, (_, lane) => {
    const order = along.map((at) => flatten(coordinatesOf(lane, others).toSpliced(axis, 0, at)));
    return pick(values, order).map((place) => along[place]);
  });
  const depth = n === Infinity ? Math.max(0, ...lanes.map((lane) => lane.length)) : (n ?? 1);
  const planes = Array.from({ length: depth }, (_, k) => lanes.map((lane) => lane[k] ?? missing));
  return rowMajorView(
    Float64Array.from(planes.flat()),
    n === undefined ? others : [depth, ...others],
  );
}
