// Tables of every kind with the columns `a` and `b`, and random conditions that name those columns.
import * as flechette from '@uwdata/flechette';
import * as arrow from 'apache-arrow';
import * as aq from 'arquero';
import fc from 'fast-check';
import { length, sparse } from './arbitraries.mjs';
import { Moving, madeBy } from './moving.mjs';
import { matchingTree, treeOf } from './trees.mjs';

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, x]) => [key, change(x)]));
const arrowTable = (columns) =>
  new arrow.Table(
    mapValues(columns, (values) => arrow.vectorFromArray(values, new arrow.Float64())),
  );

export const TABLES = {
  'an object of arrays': (columns) => columns,
  'an array of objects': ({ a, b }) => a.map((_, i) => ({ a: a[i], b: b[i] })),
  'apache-arrow': (columns) => arrowTable(columns).slice(0, 3).concat(arrowTable(columns).slice(3)),
  'a RecordBatch': (columns) => arrowTable(columns).batches[0],
  flechette: (columns) =>
    flechette.tableFromArrays(columns, { types: mapValues(columns, flechette.float64) }),
  arquero: (columns) => aq.table(columns),
};

const item = fc.integer({ min: 0, max: 3 });
const column = (n) => sparse(n + 4, fc.option(item, { freq: 12 }));
export const tableColumns = length.chain((n) => fc.record({ a: column(n), b: column(n) }));

const name = fc.constantFrom('a', 'b');
const plus = fc.constantFrom(undefined, 1, -0.5);
const sameRow = fc.record({ of: name, plus }).map((options) => new Moving('same_row', options));
const moving = fc.oneof(
  sameRow,
  fc
    .record({
      of: fc.option(name, { nil: undefined }),
      rows: fc.constantFrom(1, 3, 70, -1, -5),
      plus,
    })
    .map((options) => new Moving('previous', options)),
  fc.record({ of: name, plus }).map((options) => new Moving('running_max', options)),
);

/** The same tree with arrays in place of the names, as the oracle takes it. */
function withArrays(part, columns) {
  if (part instanceof Moving)
    return new Moving(part.name, { ...part.options, of: columns[part.options.of] });
  if (Array.isArray(part)) return part.map((each) => withArrays(each, columns));
  if (typeof part === 'object' && part !== null && !(part instanceof Set))
    return mapValues(part, (each) => withArrays(each, columns));
  return part === 'a' || part === 'b' ? columns[part] : part;
}

const pair = fc.tuple(
  name,
  treeOf({ item, sets: fc.array(item), limits: moving, levels: sameRow, sequences: true }),
);

export const namedTrees = fc
  .tuple(fc.constantFrom('any', 'all'), fc.array(pair, { minLength: 1, maxLength: 2 }))
  .map(([key, parts]) => ({
    madeBy(lib) {
      const condition = madeBy(lib, { [key]: parts });
      return parts.length === 1 ? condition[key][0] : condition;
    },
    matchesIn(columns) {
      const { a } = columns;
      return matchingTree(
        withArrays({ [key]: parts }, columns),
        undefined,
        a.length,
      )(a, [...a.keys()]);
    },
    [fc.toStringMethod]: () => fc.stringify({ [key]: parts }),
  }));
