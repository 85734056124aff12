// Tables, whose columns a condition names: those of the Arrow libraries and arquero, a plain object of
// arrays, and an array of objects.

import { type Fields, isArray, isObject, isRecord } from '../base/checks';
import { describe, mustBe, typeError, valueError } from '../base/errors';
import { elementAt, lengthOfPlain } from '../base/plain-array';
import { Path } from '../conditions/criterion';
import { asArrowColumn } from '../sources/arrow/types';
import { Mapped } from '../sources/mapped';
import { type NamedInput, requireLength, toNamedInput } from './named-input';
import { isArqueroTable, isArrowTable } from './refusal';

/** An error lists at most this many of a table's columns. */
const MOST_LISTED = 40;

interface Table {
  /** Undefined for an array of objects, in which any name is a column. */
  readonly names: readonly unknown[] | undefined;
  column(name: string): unknown;
}

function callMethod(object: Fields, method: string, ...args: unknown[]): unknown {
  const callee = object[method];
  return typeof callee === 'function' ? callee.apply(object, args) : undefined;
}

function asTable(value: unknown, name: string): Table | undefined {
  if (isArray(value)) {
    const first = lengthOfPlain(value) > 0 ? elementAt(value, 0) : undefined;
    if (!isObject(first ?? {})) return undefined;
    return { names: undefined, column: (key) => new Mapped(value, key) };
  }
  if (!isRecord(value)) return undefined;
  if (isArrowTable(value)) {
    const { fields } = value.schema as Fields;
    const names = isArray(fields)
      ? fields.map((field) => (isObject(field) ? field.name : undefined))
      : [];
    return { names, column: (key) => callMethod(value, 'getChild', key) };
  }
  if (isArqueroTable(value)) {
    // Its columns hold the rows as they were before the filter or the order.
    if (callMethod(value, 'isFiltered') || callMethod(value, 'isOrdered'))
      throw valueError(
        `${name} must have no filter and no order, which its columns do not show: pass table.reify()`,
      );
    const names = callMethod(value, 'columnNames');
    return {
      names: isArray(names) ? names : [],
      column: (key) => callMethod(value, 'column', key),
    };
  }
  if (describe(value) !== 'an object' || asArrowColumn(value) !== undefined) return undefined;
  return { names: Object.keys(value), column: (key) => value[key] };
}

/**
 * Opens the named columns, and no others. `names` gives the place in the condition where each is first named.
 * `name` is what errors call the table.
 */
export function openColumns(
  value: unknown,
  names: ReadonlyMap<string, Path>,
  name: string,
): Map<string, NamedInput> {
  const table = asTable(value, name);
  const columns = new Map<string, NamedInput>();
  let first: NamedInput | undefined;
  for (const [key, path] of names) {
    if (table === undefined) {
      const expected = 'a table, an object of arrays or an array of objects';
      throw typeError(
        `${mustBe(name, expected, value)}: ${path} names its column ${describe(key)}`,
      );
    }
    if (table.names?.includes(key) === false) throw unknownColumn(table.names, key, path, name);
    const column = toNamedInput({
      array: table.column(key),
      path: columnPath(key),
    });
    first ??= column;
    requireLength(column, first.shape[0], first.path);
    columns.set(key, column);
  }
  return columns;
}

/** What errors call a column. */
export function columnPath(name: string): Path {
  return new Path(undefined, `the column ${describe(name)}`);
}

function unknownColumn(known: readonly unknown[], key: string, path: Path, name: string): Error {
  const listed = known.slice(0, MOST_LISTED).map(describe).join(', ');
  const rest = known.length > MOST_LISTED ? ` and ${known.length - MOST_LISTED} more` : '';
  const has = known.length === 0 ? 'has no columns' : `has the columns ${listed}${rest}`;
  return valueError(`${path} names the column ${describe(key)}, but ${name} ${has}`);
}
