// An array of objects as a table. A row that lacks a property has a null there, so a column whose name is
// slightly wrong would silently match nothing. The usual causes of that are refused here.
import { isObject } from '../base/checks';
import { describe, typeError, valueError } from '../base/errors';
import { elementAt, lengthOfPlain } from '../base/plain-array';
import type { Path } from '../conditions/criterion';
import { isList } from '../geometry/layout';
import { Mapped } from '../sources/mapped';

/** `path` is where the condition names the column, and `name` is what errors call the rows. */
export function columnOfRows(
  rows: readonly unknown[],
  key: string,
  path: Path,
  name: string,
): Mapped {
  const length = lengthOfPlain(rows);
  let at = 0;
  while (at < length && (elementAt(rows, at) ?? null) === null) at++;
  const first = at < length ? elementAt(rows, at) : undefined;
  const refusal = (cause: string) => `${path} names the column ${describe(key)}, but ${cause}`;
  if (isObject(first) && (key === 'length' || !Object.hasOwn(first, key))) {
    if (isList(first) && !/^(0|[1-9]\d*)$/.test(key))
      throw typeError(
        refusal(
          `the rows of ${name} are lists: name a column by its index, as in ['0', condition], or have the reader give objects`,
        ),
      );
    if (describe(first) === 'a Map')
      throw typeError(
        refusal(
          `the rows of ${name} are Maps: pass rows.map((row) => Object.fromEntries(row)), or use mapped(rows, (row) => row.get(name))`,
        ),
      );
    const similar = key in first || isList(first) ? undefined : similarName(first, key);
    if (similar !== undefined && !rows.some((row) => isObject(row) && key in row)) {
      const mark = similar.includes('\uFEFF') ? ', which has a byte order mark' : '';
      const shown = describe(similar).replaceAll('\uFEFF', '\\uFEFF');
      throw valueError(
        refusal(
          `no row of ${name} has it. The first has ${shown}${mark}: make the two names the same`,
        ),
      );
    }
  }
  return new Mapped(rows, key);
}

/** A property whose name differs only by letter case, or by spaces or a byte order mark around it. */
function similarName(row: object, key: string): string | undefined {
  // `trim` counts a byte order mark as a space.
  const bare = key.trim().toLowerCase();
  return Object.keys(row).find((own) => own.trim().toLowerCase() === bare);
}
