import { toCount } from '../base/checks';
import { mustBe, typeError } from '../base/errors';
import { dataLayout } from '../geometry/layout';
import { type Accessor, Mapped } from '../sources/mapped';
import type { MappedArray } from '../types/arrays';

/**
 * A 1-D array whose element `i` is worked out from `rows[i]` when a search needs it: by a property
 * name, a column number or a function. Nothing is copied, and a null row is a null.
 *
 * @example
 * argmax(mapped([{ price: 9.5 }, { price: 10.25 }], 'price')); // 1
 * first(mapped([[1, 10], [2, 30]], 1), { gt: 20 }); // 1
 */
export function mapped<Row, Value>(
  rows: ArrayLike<Row>,
  accessor: (row: NonNullable<Row>, index: number) => Value,
): MappedArray<Value>;
export function mapped<Row, Name extends keyof NonNullable<Row> & (string | number)>(
  rows: ArrayLike<Row>,
  accessor: Name,
): MappedArray<NonNullable<Row>[Name]>;
export function mapped(rows: unknown, accessor: unknown): MappedArray {
  const { data } = dataLayout(rows, 'rows');
  if (typeof accessor === 'number') toCount(accessor, 'accessor');
  else if (typeof accessor !== 'string' && typeof accessor !== 'function') {
    throw typeError(mustBe('accessor', 'a property name, a column number or a function', accessor));
  }
  return new Mapped(data, accessor as Accessor) as unknown as MappedArray;
}
