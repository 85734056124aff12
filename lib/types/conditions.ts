// The public types of what is searched for.
import type { Complex, Element, Limit, Line, Searchable, ValueOf, View } from './arrays';

/** A `cmp_*` constant, or its string. */
export type Operator = -2 | -1 | 0 | 1 | 2 | 3 | '<' | '<=' | '==' | '>=' | '>' | '!=';

type OneOf<T> = {
  [K in keyof T]: Pick<T, K> & Partial<Record<Exclude<keyof T, K> | 'any' | 'all', undefined>>;
}[keyof T];

/** A limit, or an array with one for each element. */
export type Bound = Limit | Line | View;

type NoKeys<Keys extends string> = Partial<Record<Keys, undefined>>;

type LimitKey = 'lt' | 'lte' | 'gt' | 'gte' | 'crosses_above' | 'crosses_below';
type OtherKey = 'eq' | 'ne' | 'in' | 'not_in' | 'outside';

/** The conditions on one element and the one before it, with limits of type `L`. */
export type Comparing<L = Bound> =
  | OneOf<
      Record<LimitKey, L> &
        Record<'eq' | 'ne', L | Complex> &
        Record<'in' | 'not_in', Line | View | ReadonlySet<Element>>
    >
  | (OneOf<Record<'gt' | 'gte', L>> & OneOf<Record<'lt' | 'lte', L>>)
  | { outside: readonly [L, L] }
  | 'nan'
  | 'nonfinite'
  | 'null'
  | 'valid';

export type Predicate<Value> = (value: Value, flatIndex: number) => unknown;

/** What `first` looks for. One lower and one upper bound together make a range. */
export type Condition<Value = Limit> = Comparing | AnyOf<Value> | AllOf<Value> | Predicate<Value>;

/** A condition on the searched array, or a pair of another array and a condition on that. */
export type Part<Value = Limit> = Condition<Value> | readonly [Line | View, Condition<never>];

/** What `first_each` looks for: any condition but a function. */
export type EachCondition =
  | Comparing
  | (NoKeys<LimitKey | OtherKey> &
      ({ any: EachParts; all?: undefined } | { all: EachParts; any?: undefined }));

type EachParts = readonly (EachCondition | readonly [Line | View, EachCondition])[];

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
