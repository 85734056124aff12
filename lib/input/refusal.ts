import { isObject } from '../base/checks';
import { describe, mustBe, typeError } from '../base/errors';
import { asArrowColumn } from '../sources/arrow/types';

const CURES: Readonly<Record<string, string>> = {
  'an ArrayBuffer': 'wrap it in a TypedArray, such as new Float64Array(buffer)',
  'a SharedArrayBuffer': 'wrap it in a TypedArray, such as new Float64Array(buffer)',
  'a DataView': 'pass a TypedArray over its buffer',
  'a Set': 'pass [...set]',
};

/** Other libraries' classes, each known by a method. */
const CURES_BY_METHOD = [
  ['columnNames', 'pass one column of the arquero table, from column(name)'],
  ['getChild', 'pass one column of the Arrow table, from getChild(name)'],
  ['dataSync', 'pass { data: tensor.dataSync(), shape: tensor.shape }'],
  ['getColumn', 'pass one column of the polars DataFrame, from getColumn(name).toArray()'],
  ['toTypedArray', "pass the polars Series' toArray(), which keeps its nulls"],
  ['iloc', "pass the danfo Series' values"],
];

function cureFor(value: unknown): string | undefined {
  if (typeof value === 'string') return 'pass [...text], or Buffer.from(text) for its bytes';
  // Only the helpers refuse an Arrow column. Its `toArray()` may turn nulls into 0.
  if (asArrowColumn(value)) return 'pass [...column], which keeps its nulls';
  const known =
    isObject(value) && CURES_BY_METHOD.find(([method]) => typeof value[method] === 'function');
  if (known) return known[1];
  return CURES[describe(value)];
}

/** The error for a value that is no kind of array. */
export function notAnArray(
  value: unknown,
  name: string,
  expected = 'a TypedArray, an array or a { data, shape } view',
): TypeError {
  const cure = cureFor(value);
  const message = mustBe(name, expected, value);
  return typeError(cure === undefined ? message : `${message}: ${cure}`);
}
