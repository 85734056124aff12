import { isObject } from '../base/checks';
import { describe, mustBe, typeError } from '../base/errors';
import { asVector } from '../stores/arrow/column';

const CURES: Readonly<Record<string, string>> = {
  'an ArrayBuffer': 'wrap it in a TypedArray, such as new Float64Array(buffer)',
  'a SharedArrayBuffer': 'wrap it in a TypedArray, such as new Float64Array(buffer)',
  'a DataView': 'pass a TypedArray over its buffer',
  'a Set': 'pass [...set]',
};

function cureFor(value: unknown): string | undefined {
  if (typeof value === 'string') return 'pass [...text], or Buffer.from(text) for its bytes';
  // Only the helpers refuse an Arrow Vector.
  if (asVector(value)) return 'pass vector.toArray()';
  if (isObject(value) && typeof value.getChild === 'function') {
    return 'pass one column, from getChild(name)';
  }
  return CURES[describe(value)];
}

/** The error for a value that is no kind of array. */
export function notAnArray(value: unknown, name: string): TypeError {
  const cure = cureFor(value);
  const message = mustBe(name, 'a TypedArray, an array or a { data, shape } view', value);
  return typeError(cure === undefined ? message : `${message}: ${cure}`);
}
