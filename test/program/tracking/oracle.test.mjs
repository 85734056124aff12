// `by`, `hold`, `spacing`, `until` and `ends`, against a plain loop for each key.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { backends, best } from '../../support/backends.mjs';
import {
  columnsUpTo,
  HOLDERS,
  naiveTracking,
  randomColumns,
  rules,
  sliceOf,
  TESTS,
} from '../../support/tracking.mjs';

const holder = fc.constantFrom(...HOLDERS.flat());
const rowsOf = (matches) => matches.map(([row]) => row);
const listed = ({ index, is_end }) => Array.from(index, (row, k) => [row, is_end?.[k] ?? 0]);
const sizes = fc.array(fc.oneof(fc.nat(3), fc.nat(150)), { maxLength: 4 });

/** The columns in chunks of these sizes, each held in the next of the ways. */
function chunksOf(columns, lengths, holders, turn) {
  const chunks = [];
  for (let from = 0, k = 0; from < columns.x.length; k++) {
    const to = from + [...lengths, 40][k % (lengths.length + 1)];
    chunks.push(holders[(turn * k + turn) % holders.length](sliceOf(columns, from, to)));
    from = to;
  }
  return chunks;
}

describe.each(backends)('on %s', (_, lib) => {
  const numRuns = fc.readConfigureGlobal().numRuns / (lib === best ? 1 : 4);

  test('first_n', () => {
    const most = fc.constantFrom(Infinity, Infinity, 1, 5);
    const property = fc.property(
      columnsUpTo(400),
      rules,
      holder,
      most,
      (columns, rule, hold, n) => {
        const found = lib.first_n(hold(columns), rule.condition, n, rule.options);
        expect([...found]).toEqual(rowsOf(rule.expectedIn(columns)).slice(0, n));
      },
    );
    fc.assert(property, { numRuns });
  });

  test('a scanner, wherever the chunks are cut and whatever holds each', () => {
    const kinds = fc.constantFrom(...HOLDERS, HOLDERS[0]);
    const property = fc.property(
      columnsUpTo(300),
      rules,
      sizes,
      kinds,
      fc.nat(6),
      (columns, rule, lengths, holders, turn) => {
        const scan = lib.scanner(rule.condition, { ...rule.options, details: true });
        const found = chunksOf(columns, lengths, holders, turn).flatMap((chunk) =>
          listed(scan.push(chunk)),
        );
        expect([...found, ...listed(scan.end())]).toEqual(rule.expectedIn(columns));
      },
    );
    fc.assert(property, { numRuns });
  });

  test('many tiles and many keys', () => {
    const columns = randomColumns({
      seed: 7,
      length: 70_000,
      keys: 6000,
      change: 0.05,
      odd: 0.001,
    });
    for (const [[condition, meaning], options] of [
      [TESTS[0], { until: 'clear', ends: true }],
      [TESTS[0], { hold: ['at', 90], spacing: 30 }],
      [TESTS[0], { by: 'key', spacing: Infinity }],
      [TESTS[6], { by: 'key', hold: 2 }],
    ]) {
      const found = lib.first_n(HOLDERS[0][2](columns), ['x', condition], Infinity, options);
      expect([...found]).toEqual(rowsOf(naiveTracking(columns, meaning, options)));
    }
  });
});

test('the searches for one match', async () => {
  const property = fc.asyncProperty(
    columnsUpTo(300),
    rules,
    holder,
    sizes,
    async (columns, rule, hold, lengths) => {
      const options = { by: rule.options.by, hold: rule.options.hold };
      const [row = -1] = best.first_n(columns, rule.condition, 1, options);
      expect([
        best.first(hold(columns), rule.condition, options),
        best.first(hold(columns), rule.condition, { ...options, details: true }).index,
        await best.first_async(hold(columns), rule.condition, options),
        await best.first_in_stream(chunksOf(columns, lengths, [hold], 0), rule.condition, options),
      ]).toEqual([row, row, row, row]);
    },
  );
  await fc.assert(property, { numRuns: 80 });
});

test('each key sees only the rows in the range', () => {
  const keyed = rules.filter(({ options }) => options.by);
  const property = fc.property(
    columnsUpTo(200),
    keyed,
    fc.nat(50),
    fc.nat(200),
    (columns, rule, start, end) => {
      const expected = rowsOf(rule.expectedIn(sliceOf(columns, start, end))).map(
        (row) => row + start,
      );
      expect([
        ...best.first_n(columns, rule.condition, Infinity, { ...rule.options, start, end }),
      ]).toEqual(expected);
    },
  );
  fc.assert(property, { numRuns: 80 });
});

test('a push that throws leaves the state of every key as it was', () => {
  const failing = rules.filter(({ options }) => options.by || options.hold || options.until);
  const property = fc.property(
    columnsUpTo(300),
    failing,
    sizes,
    fc.constantFrom(HOLDERS[0][0], HOLDERS[1][0]),
    (columns, rule, lengths, hold) => {
      const scan = best.scanner(rule.condition, { ...rule.options, details: true });
      const bad = hold(randomColumns({ seed: 3, length: 90, keys: 70, change: 0.5, odd: 0 }));
      Object.defineProperty(bad.x, 85, {
        get() {
          throw new Error('a bad row');
        },
      });
      const found = chunksOf(columns, lengths, [hold], 0).flatMap((chunk) => {
        expect(() => scan.push(bad)).toThrow('a bad row');
        return listed(scan.push(chunk));
      });
      expect([...found, ...listed(scan.end())]).toEqual(rule.expectedIn(columns));
    },
  );
  fc.assert(property, { numRuns: 100 });
});

test('a key that is forgotten starts afresh', () => {
  const keyed = rules.filter(({ options }) => options.by);
  const property = fc.property(
    columnsUpTo(400),
    keyed,
    fc.nat(60),
    fc.constantFrom(0, 1),
    (columns, rule, patience, kind) => {
      const hold = HOLDERS[kind][0];
      const scan = best.scanner(rule.condition, rule.options);
      // The oracle takes a key that comes back for a new one.
      const renamed = { ...columns, key: [] };
      const live = new Map();
      const found = [];
      for (let from = 0; from < columns.x.length; from += 25) {
        const chunk = hold(sliceOf(columns, from, from + 25));
        found.push(...scan.push(chunk));
        chunk.key.forEach((key, i) => {
          if (key !== null)
            live.set(key, { name: live.get(key)?.name ?? from + i, last: from + i });
          renamed.key.push(live.get(key)?.name ?? null);
        });
        const first = Math.max(scan.length - patience, 0);
        const silent = [...live.keys()].filter((key) => live.get(key).last < first);
        for (const key of silent) live.delete(key);
        expect(scan.forget_before(first)).toEqual(silent);
      }
      expect(found).toEqual(rowsOf(rule.expectedIn(renamed)));
    },
  );
  fc.assert(property, { numRuns: 100 });
});
