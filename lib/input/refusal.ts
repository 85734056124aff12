import { describe, mustBe, typeError } from '../errors';

const CURES: Readonly<Record<string, string>> = {
  'an ArrayBuffer': 'wrap it in a TypedArray, such as new Float64Array(buffer)',
  'a SharedArrayBuffer': 'wrap it in a TypedArray, such as new Float64Array(buffer)',
  'a DataView': 'pass a TypedArray over its buffer',
  'a Set': 'pass [...set]',
};

/** The error for a value that is no kind of array. */
export function notAnArray(value: unknown, name: string): TypeError {
  const cure =
    typeof value === 'string'
      ? 'pass [...text], or Buffer.from(text) for its bytes'
      : CURES[describe(value)];
  const message = mustBe(name, 'a TypedArray, an array or a { data, shape } view', value);
  return typeError(cure === undefined ? message : `${message}: ${cure}`);
}
