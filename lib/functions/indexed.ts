import { isObject } from '../base/checks';
import { mustBe, typeError } from '../base/errors';
import { Kind } from '../base/kinds';
import { Indexed } from '../input/indexed';
import { requireOneDimension } from '../input/input';
import { toInput } from '../input/open';
import { ColumnSource } from '../sources/arrow/column';
import { TypedSource } from '../sources/typed';
import type { ArrowVector, IndexedArray, TypedArray, ValueOf, View } from '../types/arrays';

/**
 * Reads a 1-D numeric array once, and returns an array that every search takes and answers alike,
 * but that passes over whatever cannot match. The data stays in place: call `update` after a write.
 *
 * @example
 * const prices = Float64Array.from({ length: 100_000 }, (_, day) => day / 10);
 * first(indexed(prices), { gt: 9000 }); // 90001
 */
export function indexed<A extends TypedArray | View<TypedArray> | ArrowVector | IndexedArray>(
  array: A,
): IndexedArray<ValueOf<A>> {
  if (isObject(array) && Indexed.is(array)) return array as unknown as IndexedArray<ValueOf<A>>;
  const input = toInput(array);
  const { source } = input;
  const isColumn = source instanceof ColumnSource;
  if (isColumn) source.requireKind(Kind.Any, 'array');
  if (isColumn ? source.domain === 'string' : !(source instanceof TypedSource)) {
    const expected = 'a TypedArray, a view of real numbers in one, or a numeric Arrow column';
    throw typeError(`${mustBe('array', expected, array)}: copy its numbers to a Float64Array`);
  }
  requireOneDimension(input, 'indexed', 'flatten it');
  return new Indexed(isColumn ? () => toInput(array) : () => input) as unknown as IndexedArray<
    ValueOf<A>
  >;
}
