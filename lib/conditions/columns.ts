// The column names in a condition. They are replaced by the table's arrays once, before the condition is
// compiled, so nothing after that knows of tables.

import { valueError } from '../base/errors';
import { CONDITION, type Criterion, eachArrayIn, type Path } from './criterion';
import { Form } from './opcodes';

/** Each name, with the place where it first stands. Undefined if the condition names no column. */
export function columnNamesIn(criterion: Criterion): Map<string, Path> | undefined {
  let names: Map<string, Path> | undefined;
  eachArrayIn(criterion, ({ array, path }) => {
    if (typeof array !== 'string') return;
    names ??= new Map();
    if (!names.has(array)) names.set(array, path);
  });
  if (names !== undefined) requireColumnForEachTest(criterion, CONDITION);
  return names;
}

/** A table has no elements of its own to test. */
function requireColumnForEachTest(part: Criterion, path: Path): void {
  const form = typeof part === 'function' ? undefined : part.form;
  if (form === Form.Column) return;
  if (
    'parts' in part &&
    !part.parts.some((each) => 'form' in each && each.form === Form.RowBefore)
  ) {
    // A crossing is an `all` too, but the caller did not write its parts.
    const list = path.to(form === Form.Any ? 'any' : 'all');
    for (const [i, each] of part.parts.entries()) requireColumnForEachTest(each, list.to(i));
  } else {
    throw valueError(
      `${path} must say which column it tests, as in ['price', { gt: 10 }], since the condition names columns of a table`,
    );
  }
}
