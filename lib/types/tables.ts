// The public types of tables, and of the conditions that name their columns.
import type { Line, ValueOf, View } from './arrays';
import type {
  Condition,
  ConditionFor,
  EachCondition,
  PreparedCondition,
  Series,
} from './conditions';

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
  : T extends { getChild: unknown; get(index: number): infer Row }
    ? AsPredicateGets<NonNullable<NonNullable<Row>[Name & keyof NonNullable<Row>]>>
    : T extends { getChild: unknown } | { reify: unknown }
      ? never
      : ValueOf<T[Name & keyof T]>;

/** A predicate gets an Arrow time or Decimal as a number, whatever its library's `get` gives. */
type AsPredicateGets<Value> = Value extends Date | Uint32Array ? number : Value;

/** Any condition at all. A CallableFunction has no signature, so this gives a predicate's parameter no type. */
type Unchecked =
  | EachCondition
  | CallableFunction
  | { any: readonly UncheckedPart[]; all?: undefined }
  | { all: readonly UncheckedPart[]; any?: undefined };

type UncheckedPart = Unchecked | readonly [Series, Unchecked];

/** What all of these columns hold. TypeScript gives a predicate's parameter a type only if every pair agrees on it. */
type SharedValue<T, Names> = (
  Names extends unknown
    ? (value: ColumnValue<T, Names>) => void
    : never
) extends (value: infer Value) => void
  ? Value
  : never;

/** `Used` has the condition's names, if they are known, and something else if it has other arrays too. A predicate may also state its own type. */
type ArrowCondition<T, Used> =
  | Condition<
      [Used] extends [never]
        ? SharedValue<T, ColumnName<T>>
        : [Used] extends [string]
          ? SharedValue<T, Used & ColumnName<T>>
          : never
    >
  | Unchecked;

type ColumnCondition<T, Value, Used> = T extends { getChild: unknown }
  ? ArrowCondition<T, Used>
  : Condition<Value>;

type NamedPair<T, Used> = {
  [Name in ColumnName<T>]: readonly [Name, ColumnCondition<T, ColumnValue<T, Name>, Used>];
}[ColumnName<T>];

type Parts<T, Used> = readonly (
  | TableCondition<T, Used>
  | readonly [Line | View, ColumnCondition<T, never, Used>]
)[];

/** A condition on a table. Every test stands under the name of a column, or under an array. */
export type TableCondition<T, Used = never> =
  | NamedPair<T, Used>
  | { any: Parts<T, Used>; all?: undefined }
  | { all: Parts<T, Used>; any?: undefined };

type EachParts<T> = readonly (EachTableCondition<T> | readonly [Line | View, EachCondition])[];

/** Stands for a table whose columns are not known, so that `TableCondition` takes any name. */
export type AnyTable = { reify: unknown; columnNames: unknown };

/** A TableCondition with no function in it, for `first_each`. */
export type EachTableCondition<T> =
  | readonly [ColumnName<T>, EachCondition]
  | { any: EachParts<T>; all?: undefined }
  | { all: EachParts<T>; any?: undefined };

type PairsOf<Name, Other, Test> =
  | readonly [Name, Test]
  | { any: readonly PartOf<Name, Other, Test>[]; all?: undefined }
  | { all: readonly PartOf<Name, Other, Test>[]; any?: undefined };

type PartOf<Name, Other, Test> = PairsOf<Name, Other, Test> | readonly [OtherArray<Other>, Test];

/** `Sign` is inferred from a member that arrays have and names lack, so it stays `never` unless there is such an array. */
type OtherArray<Sign> = (Line | View) & ({ join: Sign } | { data: Sign });

/**
 * A condition whose names are not known until the program runs, as those of a stored rule. `Name` is inferred from
 * it, and must be `string` itself, so that a name that is written out is still checked. `Other` tells whether it has other arrays.
 */
export type StoredCondition<T, Name, Other, Test = Unchecked> = string extends Name
  ? [ColumnName<T>] extends [never]
    ? never
    : PairsOf<Name, Other, Test>
  : never;

/** Any whole condition that suits an array or a table of type `A`. */
export type WholeCondition<A, Name = never, Other = never> =
  | ConditionFor<A>
  | TableCondition<A, Name | Other>
  | StoredCondition<A, Name, Other>
  | PreparedCondition;
