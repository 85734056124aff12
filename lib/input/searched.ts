// Opens what a call searches: an array, or the columns of a table that the condition names.

import { type ColumnNames, columnNamesIn } from '../conditions/columns';
import type { Criterion } from '../conditions/criterion';
import { withArrays } from '../conditions/criterion';
import { Form } from '../conditions/opcodes';
import type { Input } from './input';
import type { NamedInput } from './named-input';
import { toInput } from './open';
import { openColumns } from './table';

export interface Searched {
  readonly input: Input;
  /** The condition, with an opened array in place of each name. */
  readonly criterion: Criterion;
}

export function openSearched(array: unknown, criterion: Criterion): Searched {
  const names = columnNamesIn(criterion);
  return names
    ? onColumns(criterion, names, openColumns(array, names, 'array'))
    : { input: toInput(array), criterion };
}

/** There is at least one column. The first stands for the table, and gives the search its length. */
export function onColumns(
  named: Criterion,
  names: ColumnNames,
  columns: readonly NamedInput[],
): Searched {
  const criterion = withArrays(named, (argument) => {
    const { array, path, movement } = argument;
    return typeof array === 'string'
      ? { array, path, movement, opened: columns[names.places.get(array) as number] }
      : argument;
  });
  const input = columns[0];
  // `['price', condition]` is that condition on that column, which `sorted` and `first_each` can then take.
  const isOnFirst =
    typeof criterion !== 'function' &&
    criterion.form === Form.Column &&
    criterion.column.opened === input;
  return { input, criterion: isOnFirst ? criterion.part : criterion };
}
