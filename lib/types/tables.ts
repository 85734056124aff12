// The public types of tables, and of the conditions that name their columns.
import type { Line, ValueOf, View } from './arrays';
import type { Condition, ConditionFor, EachCondition, PreparedCondition } from './conditions';

/** An Arrow, flechette or arquero table; an object of 1-D arrays; or an array of objects. */
export type Table = object;

/** The names of a table's columns, or `string` if its type does not know them. */
export type ColumnName<T> = T extends readonly (infer Row)[]
  ? [NonNullable<Row>] extends [object]
    ? keyof NonNullable<Row> & string
    : never
  : T extends { readonly schema: unknown; getChild(name: infer Name): unknown }
    ? Name & string
    : T extends { reify: unknown; columnNames: unknown }
      ? string
      : T extends Line | View
        ? never
        : keyof T & string;

/** The type of a column's elements, as a predicate gets them. */
type ColumnValue<T, Name> = T extends readonly (infer Row)[]
  ? NonNullable<NonNullable<Row>[Name & keyof NonNullable<Row>]>
  : T extends { getChild: unknown } | { reify: unknown }
    ? never
    : ValueOf<T[Name & keyof T]>;

type NamedPair<T> = {
  [Name in ColumnName<T>]: readonly [Name, Condition<ColumnValue<T, Name>>];
}[ColumnName<T>];

type Parts<T> = readonly (TableCondition<T> | readonly [Line | View, Condition<never>])[];

/** A condition on a table. Every test stands under the name of a column, or under an array. */
export type TableCondition<T> =
  NamedPair<T> | { any: Parts<T>; all?: undefined } | { all: Parts<T>; any?: undefined };

type EachParts<T> = readonly (EachTableCondition<T> | readonly [Line | View, EachCondition])[];

/** Stands for a table whose columns are not known, so that `TableCondition` takes any name. */
export type AnyTable = { reify: unknown; columnNames: unknown };

/** A TableCondition with no function in it, for `first_each`. */
export type EachTableCondition<T> =
  | readonly [ColumnName<T>, EachCondition]
  | { any: EachParts<T>; all?: undefined }
  | { all: EachParts<T>; any?: undefined };

/** Any whole condition that suits an array or a table of type `A`. */
export type WholeCondition<A> = ConditionFor<A> | TableCondition<A> | PreparedCondition;
