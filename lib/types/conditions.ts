// The public types of what is searched for.
import type { Complex, Element, Limit, Line, Nested, Searchable, ValueOf, View } from './arrays';
import type { MovingOptions, PreviousOptions } from './options';

/** A `cmp_*` constant, or its string. */
export type Operator = -2 | -1 | 0 | 1 | 2 | 3 | '<' | '<=' | '==' | '>=' | '>' | '!=';

type OneOf<T> = {
  [K in keyof T]: Pick<T, K> & Partial<Record<Exclude<keyof T, K> | 'any' | 'all', undefined>>;
}[keyof T];

/** A limit, or an array of limits that broadcasts to the searched array's shape. */
export type Bound = Limit | Series;

/** An array that is read beside the searched one. */
export type Series = Line | View | Nested;

declare const MADE_BY: unique symbol;

/** A limit that follows a series: what `previous`, `running_max`, `running_min` and `same_row` make. */
export interface MovingLimit<
  Maker extends string = 'previous' | 'running_max' | 'running_min' | 'same_row',
> {
  readonly [MADE_BY]: Maker;
}

type SameRowData = { readonly same_row: MovingOptions & { of: Series | string } };

/** A moving limit as plain data, which is also what `JSON.stringify` and `structuredClone` make of one. */
export type MovingLimitData =
  | { readonly previous: PreviousOptions }
  | { readonly running_max: MovingOptions }
  | { readonly running_min: MovingOptions }
  | SameRowData;

type AnyBound = Bound | MovingLimit | MovingLimitData;

type NoKeys<Keys extends string> = Partial<Record<Keys, undefined>>;

type LimitKey = 'lt' | 'lte' | 'gt' | 'gte' | 'crosses_above' | 'crosses_below';
type OtherKey = 'eq' | 'ne' | 'in' | 'not_in' | 'sequence' | 'outside';

interface SequenceCondition
  extends NoKeys<LimitKey | Exclude<OtherKey, 'sequence'> | 'any' | 'all'> {
  sequence: Line | View | string;
  /** Takes each ASCII letter to equal its other case. It needs data of unsigned bytes. */
  ignore_case?: boolean | undefined;
}

/** What `splitter` cuts at. */
export type Delimiters = SequenceCondition | { any: readonly Delimiters[] };

declare const PREPARED: unique symbol;

/** What `prepared` makes. It can stand only for a whole condition. */
export interface PreparedCondition {
  readonly [PREPARED]: true;
}

/** The conditions that have limits. */
export type Comparison =
  | OneOf<
      Record<'lt' | 'lte' | 'gt' | 'gte', AnyBound> &
        Record<'crosses_above' | 'crosses_below', Bound | MovingLimit<'same_row'> | SameRowData> &
        Record<'eq' | 'ne', AnyBound | Complex> &
        Record<'in' | 'not_in', Line | View | ReadonlySet<Element>> &
        Record<'sequence', Line | View | string>
    >
  | (OneOf<Record<'gt' | 'gte', AnyBound>> & OneOf<Record<'lt' | 'lte', AnyBound | undefined>>)
  | (OneOf<Record<'gt' | 'gte', AnyBound | undefined>> & OneOf<Record<'lt' | 'lte', AnyBound>>)
  | SequenceCondition
  // If the condition is kept in a variable, TypeScript infers a list of any length for these two limits.
  | { outside: readonly [AnyBound, AnyBound] | readonly AnyBound[] };

/** A test of one element. */
export type Predicate<Value> = (value: Value, flatIndex: number) => unknown;

/** What `first` looks for. One lower and one upper bound together make a range. */
export type Condition<Value = Limit> =
  Comparison | Combination<Value> | Predicate<Value> | 'nan' | 'nonfinite' | 'null' | 'valid';

/** Several conditions, of which one or all must hold. */
export type Combination<Value = Limit> = AnyOf<Value> | AllOf<Value>;

/** A condition on the searched array, or a pair of another array and a condition on that. */
type Part<Value = Limit> = Condition<Value> | readonly [Series, Condition<never>];

/** What can test an element of any type. */
export type RowCondition<Row> = Predicate<NonNullable<Row>> | 'null' | 'valid';

/** Every condition but a function: what `first_each` looks for. */
export type EachCondition =
  | Comparison
  | Extract<Condition, string>
  | (NoKeys<LimitKey | OtherKey> &
      ({ any: EachParts; all?: undefined } | { all: EachParts; any?: undefined }));

type EachParts = readonly (EachCondition | readonly [Series, EachCondition])[];

interface AnyOf<Value> extends NoKeys<LimitKey | OtherKey | 'all'> {
  any: readonly Part<Value>[];
}

interface AllOf<Value> extends NoKeys<LimitKey | OtherKey | 'any'> {
  all: readonly Part<Value>[];
}

/** Only a predicate, 'null' and 'valid' can test a plain array of objects. */
export type ConditionFor<A> = [A] extends [Searchable]
  ? Condition<ValueOf<A>>
  : 'null' | 'valid' | ((value: ValueOf<A>, flatIndex: number) => unknown);

/** The type of a stream's elements, as a predicate gets them. */
export type StreamValue<C, O> = O extends { dtype: infer D }
  ? D extends 'int64' | 'uint64'
    ? bigint
    : number
  : ValueOf<C>;
