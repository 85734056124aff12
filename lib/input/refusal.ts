// The error for a value that is no kind of array, with advice on what to pass instead.

import { type Fields, isObject } from '../base/checks';
import { describe, mustBe, typeError } from '../base/errors';
import { isList } from '../geometry/layout';
import { asArrowColumn, TypeId } from '../sources/arrow/types';

const ADVICE: Readonly<Record<string, string>> = {
  'an ArrayBuffer': 'wrap it in a TypedArray, such as new Float64Array(buffer)',
  'a SharedArrayBuffer': 'wrap it in a TypedArray, such as new Float64Array(buffer)',
  'a DataView': 'pass a TypedArray over its buffer',
  'a Set': 'pass [...set]',
};

/** Advice for other libraries' tables, series and tensors, each recognised by one of its methods. */
const ADVICE_BY_METHOD = [
  ['getChild', 'pass one of its columns, from getChild(name)'],
  ['getColumn', 'pass one of its columns, from getColumn(name).toArray()'],
  ['column', 'pass one of its columns, from column(name)'],
  ['columnNames', 'pass one of its columns, as an array'],
  ['dataSync', 'pass { data: tensor.dataSync(), shape: tensor.shape }'],
  ['toTypedArray', 'pass its toArray(), which keeps its nulls'],
  ['iloc', 'pass its values'],
];

const FOR_A_TABLE =
  "to search a table, name a column in the condition, as in first(table, ['price', { gt: 10 }])";

export const FOR_ONE_ROW =
  'put this single row in an array, as in [row], and gather the rows of a stream into batches';

/** How to get a table from another library's object that holds columns. Undefined for any other object. */
export function adviceForTable(value: Fields): string | undefined {
  if (typeof value.getColumnsObject === 'function')
    return 'for this DuckDB result pass its getColumnsObjectJS(), once it has read its rows';
  if (typeof value.getColumn === 'function' && typeof value.toObject === 'function')
    return 'for this polars DataFrame pass its toObject()';
  const column = asArrowColumn(value);
  if (column === undefined) return undefined;
  return column.type.typeId === TypeId.Struct
    ? 'for this Arrow Struct pass its fields, as in { price: struct.getChild("price") }, or its rows, [...struct]'
    : 'for this one Arrow column leave the name out';
}

/** A Table or RecordBatch of apache-arrow, or a flechette Table. */
export function isArrowTable(value: Fields): boolean {
  return typeof value.getChild === 'function' && isObject(value.schema);
}

export function isArqueroTable(value: Fields): boolean {
  return typeof value.reify === 'function' && typeof value.columnNames === 'function';
}

/** Whether the value's first own property holds an array, as that of an object of columns does. */
function startsWithColumn(value: Fields): boolean {
  return describe(value) === 'an object' && isList(value[Object.keys(value)[0]]);
}

function adviceFor(value: unknown): string | undefined {
  if (typeof value === 'string') return 'pass [...text], or Buffer.from(text) for its bytes';
  // Only the helpers refuse an Arrow column. Its `toArray()` may turn nulls into 0.
  if (asArrowColumn(value)) return 'pass [...column], which keeps its nulls';
  const known =
    isObject(value) && ADVICE_BY_METHOD.find(([method]) => typeof value[method] === 'function');
  if (known)
    return isArrowTable(value) || isArqueroTable(value)
      ? `${known[1]}; or ${FOR_A_TABLE}`
      : known[1];
  if (isObject(value) && isList(value.data))
    return 'it has `data` but no `shape`, so pass its data, or { data, shape } with every axis, as in [height, width, channels]';
  return isObject(value) && startsWithColumn(value) ? FOR_A_TABLE : ADVICE[describe(value)];
}

/** The error for a value that is no kind of array. */
export function notAnArray(
  value: unknown,
  name: string,
  expected = 'a TypedArray, an array or a { data, shape } view',
): TypeError {
  const advice = adviceFor(value);
  const message = mustBe(name, expected, value);
  return typeError(advice === undefined ? message : `${message}: ${advice}`);
}
