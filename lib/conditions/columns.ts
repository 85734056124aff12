// The column names in a condition. They are replaced by the table's arrays once, before the condition is
// compiled, so nothing after that knows of tables.

import { describe, valueError } from '../base/errors';
import {
  CONDITION,
  type Criterion,
  eachArrayIn,
  isTracked,
  Path,
  UNTIL,
  untilOf,
} from './criterion';
import { Form } from './opcodes';

/** What errors call a column. */
class ColumnPath extends Path {
  constructor(private readonly key: string) {
    super(undefined, key);
  }

  override toString(): string {
    return `the column ${describe(this.key)}`;
  }
}

/** The different names in a condition, in the order in which they first appear. */
export class ColumnNames {
  readonly list: string[] = [];
  /** For each name: where it first stands in the condition, and what errors call its column. */
  readonly paths: Path[] = [];
  readonly columnPaths: Path[] = [];
  readonly places = new Map<string, number>();

  add(name: string, path: Path): void {
    if (this.places.has(name)) return;
    this.places.set(name, this.list.push(name) - 1);
    this.paths.push(path);
    this.columnPaths.push(new ColumnPath(name));
  }
}

/** Undefined if the condition names no column. */
export function columnNamesIn(criterion: Criterion): ColumnNames | undefined {
  let names: ColumnNames | undefined;
  eachArrayIn(criterion, ({ array, path }) => {
    if (typeof array !== 'string') return;
    names ??= new ColumnNames();
    names.add(array, path);
  });
  if (names !== undefined) requireColumnForEachTest(criterion, CONDITION);
  return names;
}

/** A table has no elements of its own to test. */
function requireColumnForEachTest(part: Criterion, path: Path): void {
  if (isTracked(part)) {
    const until = untilOf(part);
    requireColumnForEachTest(part.part, path);
    if (until !== undefined) requireColumnForEachTest(until, UNTIL);
    return;
  }
  const form = typeof part === 'function' ? undefined : part.form;
  if (form === Form.Column) return;
  if (
    'parts' in part &&
    !part.parts.some((each) => 'form' in each && each.form === Form.RowBefore)
  ) {
    // A crossing is an `all` too, but the caller did not write its parts.
    const list = path.to(form === Form.Any ? 'any' : 'all');
    for (const [i, each] of part.parts.entries()) {
      const isGathered =
        typeof each !== 'function' && each.form === Form.Sequence && form === Form.Any;
      requireColumnForEachTest(
        each,
        list.to(isGathered ? each.members[0].place : (part.places?.[i] ?? i)),
      );
    }
  } else {
    throw valueError(
      `${path} must say which column it tests, as in ['price', { gt: 10 }], since the search names columns of a table`,
    );
  }
}
