// Tables, whose columns a condition names: those of the Arrow libraries and arquero, a plain object of
// arrays, and an array of objects.

import { type Fields, isArray, isObject, isRecord } from '../base/checks';
import { describe, mustBe, typeError, valueError } from '../base/errors';
import { kindOf } from '../base/kinds';
import { elementAt, lengthOfPlain } from '../base/plain-array';
import type { ColumnNames } from '../conditions/columns';
import type { Path } from '../conditions/criterion';
import { dataLayout, isList } from '../geometry/layout';
import { asArrowColumn } from '../sources/arrow/types';
import { PlainSource } from '../sources/plain';
import { lineInput } from './input';
import { type NamedInput, named, requireLength, toNamedInput } from './named-input';
import { adviceForTable, FOR_ONE_ROW, isArqueroTable, isArrowTable } from './refusal';
import { columnOfRows } from './rows';

/** An error lists at most this many of a table's columns. */
const MOST_LISTED = 40;

/** Up to this many columns are fetched by name, which takes a library time for each column of its table. */
const MOST_FETCHED_BY_NAME = 8;

interface Table {
  /** Undefined if the table has no such column. `path` is where the condition names it. */
  column(key: string, path: Path): unknown;
  names(): readonly unknown[];
}

function callMethod(object: Fields, method: string, ...args: unknown[]): unknown {
  const callee = object[method];
  return typeof callee === 'function' ? callee.apply(object, args) : undefined;
}

/** A library's table. `byPlace` and `byName` are its methods that give a column. */
function listedTable(
  table: Fields,
  names: unknown,
  wanted: number,
  byName: string,
  byPlace: string,
): Table {
  const list = isArray(names) ? names : [];
  if (wanted <= MOST_FETCHED_BY_NAME) {
    return {
      names: () => list,
      column: (key) => (list.includes(key) ? callMethod(table, byName, key) : undefined),
    };
  }
  const places = new Map(list.map((key, i) => [key, i] as const).reverse());
  return {
    names: () => list,
    column: (key) => (places.has(key) ? callMethod(table, byPlace, places.get(key)) : undefined),
  };
}

/** `wanted` is how many columns will be asked for. */
function asTable(value: unknown, name: string, wanted: number): Table | undefined {
  if (isArray(value)) {
    const first = lengthOfPlain(value) > 0 ? elementAt(value, 0) : undefined;
    if (!isObject(first ?? {})) return undefined;
    return { names: () => [], column: (key, path) => columnOfRows(value, key, path, name) };
  }
  if (!isRecord(value)) return undefined;
  if (isArrowTable(value)) {
    const { fields } = value.schema as Fields;
    const names =
      isArray(fields) && fields.map((field) => (isObject(field) ? field.name : undefined));
    return listedTable(value, names, wanted, 'getChild', 'getChildAt');
  }
  if (isArqueroTable(value)) {
    // Its columns hold the rows as they were before the filter or the order.
    if (callMethod(value, 'isFiltered') || callMethod(value, 'isOrdered'))
      throw valueError(
        `${name} must have no filter and no order, which its columns do not show: pass table.reify()`,
      );
    return listedTable(value, callMethod(value, 'columnNames'), wanted, 'column', 'columnAt');
  }
  if (value.constructor !== Object && describe(value) !== 'an object') return undefined;
  if (adviceForTable(value) !== undefined) return undefined;
  return {
    names: () => Object.keys(value),
    column: (key) =>
      Object.prototype.propertyIsEnumerable.call(value, key) ? (value[key] ?? null) : undefined,
  };
}

/** Opens the named columns, and no others. `name` is what errors call the table. */
export function openColumns(value: unknown, names: ColumnNames, name: string): NamedInput[] {
  const table = asTable(value, name, names.list.length);
  const columns: NamedInput[] = [];
  for (let i = 0; i < names.list.length; i++) {
    const [key, path] = [names.list[i], names.paths[i]];
    const array = table?.column(key, path);
    if (table === undefined || (!isObject(array) && isOneRow(value))) {
      const expected = 'a table, an object of arrays or an array of objects';
      const advice = table ? FOR_ONE_ROW : isObject(value) && adviceForTable(value);
      throw typeError(
        `${mustBe(name, expected, value)}: ${path} names its column ${describe(key)}${advice ? `, so ${advice}` : ''}`,
      );
    }
    if (array === undefined) throw unknownColumn(table.names(), key, path, name);
    columns.push(toColumn(array, names.columnPaths[i]));
    requireLength(columns[i], columns[0].shape[0], columns[0].path);
  }
  return columns;
}

/** Whether a plain object holds values, and no columns. */
function isOneRow(value: unknown): boolean {
  const values =
    isRecord(value) && !isArrowTable(value) && !isArqueroTable(value) ? Object.values(value) : [];
  return (
    values.some((each) => kindOf(each) !== undefined) &&
    !values.some((each) => isList(each) || asArrowColumn(each))
  );
}

/** A column always has one dimension, so a list in a plain array is one of its elements. */
function toColumn(array: unknown, path: Path): NamedInput {
  if (!isArray(array)) return toNamedInput({ array, path });
  const { length } = dataLayout(array, `${path}`);
  return named(lineInput(new PlainSource(array, length, `${path}`, true), length), path);
}

export function unknownColumn(
  known: readonly unknown[],
  key: string,
  path: Path,
  name: string,
): Error {
  const listed = known.slice(0, MOST_LISTED).map(describe).join(', ');
  const rest = known.length > MOST_LISTED ? ` and ${known.length - MOST_LISTED} more` : '';
  const has = known.length === 0 ? 'has no columns' : `has the columns ${listed}${rest}`;
  return valueError(`${path} names the column ${describe(key)}, but ${name} ${has}`);
}
