// Apache Arrow columns, with no match.
import { readFileSync } from 'node:fs';
import * as arrow from 'apache-arrow';
import { best } from '../../test/support/backends.mjs';
import { random } from '../../test/support/values.mjs';
import { race } from '../measure.mjs';
import { noise } from '../peers.mjs';
import { duration, ratios, table, times } from '../report.mjs';

const flights = arrow.tableFromIPC(
  readFileSync(
    new URL('../../node_modules/vega-datasets/data/flights-200k.arrow', import.meta.url),
  ),
);
const absent = (column) => () => best.find_1st(column, -9999, '==');

table(
  'Columns of flights-200k.arrow',
  flights.schema.fields.map((field) => {
    const column = flights.getChild(field.name);
    return ratios(
      String(field),
      race({ ours: absent(column), 'Vector#indexOf': () => column.indexOf(-9999) }),
    );
  }),
);

const ROWS = 1e6;

/** Null slots hold 0, which is what the search looks for. */
function withNulls(type, share) {
  const next = random();
  const isValid = Array.from({ length: ROWS }, () => next() >= share);
  const nullBitmap = share === 0 ? undefined : arrow.util.packBools(isValid);
  const data =
    type.typeId === arrow.Type.Bool
      ? arrow.util.packBools(isValid)
      : noise(type.ArrayType, ROWS).map((x, i) => (isValid[i] ? x : x - x));
  return arrow.makeVector(arrow.makeData({ type, length: ROWS, data, nullBitmap }));
}

function nullRow(name, type, search) {
  const [none, few, most] = [0, 0.01, 0.99].map((share) => withNulls(type, share));
  const result = race(
    { none: () => search(none), few: () => search(few), most: () => search(most) },
    { yardsticks: name === 'argmin' ? ['few', 'most'] : [] },
  );
  return {
    case: `${type}, ${name}`,
    'no nulls': duration(result.none),
    '1% nulls': times(result.few / result.none),
    '99% nulls': times(result.most / result.none),
  };
}

table('1,000,000 rows whose null slots would match: time as a share of that with no nulls', [
  ...['Float64', 'Int32', 'Float16', 'Uint8', 'Bool'].map((name) =>
    nullRow('`== 0`', new arrow[name](), (column) => best.find_1st(column, 0, '==')),
  ),
  nullRow('argmin', new arrow.Float64(), best.argmin),
]);
