// Moving limits as plain descriptions, since each copy of the package takes only its own.
import fc from 'fast-check';

export class Moving {
  constructor(name, options = {}) {
    Object.assign(this, { name, options });
  }

  madeBy(lib) {
    const { of, ...scale } = this.options;
    return this.name === 'same_row' ? lib.same_row(of, scale) : lib[this.name](this.options);
  }

  /** The limit at each row, for a search that visits these rows. Undefined where it has none. */
  limitsOf(series, visited) {
    const { rows = 1, times, plus } = this.options;
    const bases = [];
    let record;
    for (const i of visited) {
      bases[i] = record;
      const x = series[i];
      if (x == null || Number.isNaN(x)) continue;
      if (record === undefined || (this.name === 'running_max' ? x > record : x < record))
        record = x;
    }
    return (i, element) => {
      const base =
        { previous: series[i - rows], same_row: series[i] }[this.name] ??
        (this.name.startsWith('running') ? bases[i] : undefined);
      if (base === undefined || (times === undefined && plus === undefined)) return base;
      const isWhole = typeof plus === 'bigint' || Number.isInteger(plus);
      if (typeof base === 'bigint' && times === undefined && isWhole) return base + BigInt(plus);
      if (typeof base === 'bigint' && typeof element === 'bigint' && times === undefined) {
        // No value can hold the exact sum, so this gives a bigint on the same side of the element.
        return element - base < plus ? element + 1n : element - 1n;
      }
      return Number(base) * (times ?? 1) + Number(plus ?? 0);
    };
  }
}

/** The condition with each description replaced by a limit of this package. */
export function madeBy(lib, condition) {
  if (condition instanceof Moving) return condition.madeBy(lib);
  const limitOf = (x) => (x instanceof Moving ? x.madeBy(lib) : x);
  const partOf = (part) =>
    Array.isArray(part) ? [part[0], madeBy(lib, part[1])] : madeBy(lib, part);
  if (typeof condition !== 'object') return condition;
  return Object.fromEntries(
    Object.entries(condition).map(([key, x]) => {
      if (key === 'any' || key === 'all') return [key, x.map(partOf)];
      return [key, key === 'outside' ? x.map(limitOf) : limitOf(x)];
    }),
  );
}

const scale = {
  times: fc.constantFrom(undefined, undefined, 1, 0.9, 1.5, 0, -1),
  plus: fc.constantFrom(undefined, undefined, 0, 1, -1, 0.5, 1n, 2 ** 63, -(2n ** 64n)),
};

export const sameRowOf = (series) =>
  fc.record({ of: series, ...scale }).map((options) => new Moving('same_row', options));

/** Without `series`, only those that a stream takes. */
export function movingOf(series) {
  const of = series ? fc.option(series, { nil: undefined, freq: 2 }) : fc.constant();
  const rows = series
    ? fc.constantFrom(undefined, 1, 2, 0, -1, -3, 70, -70, 2 ** 40)
    : fc.constant();
  const running = fc.constantFrom('running_max', 'running_min');
  return fc.oneof(
    fc.record({ of, rows, ...scale }).map((options) => new Moving('previous', options)),
    fc.tuple(running, fc.record({ of, ...scale })).map((args) => new Moving(...args)),
    ...(series ? [sameRowOf(series)] : []),
  );
}
