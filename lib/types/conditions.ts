// The public types of what is searched for.
import type { Complex, Limit, Searchable, ValueOf } from './arrays';

/** A `cmp_*` constant, or its string. */
export type Operator = -2 | -1 | 0 | 1 | 2 | 3 | '<' | '<=' | '==' | '>=' | '>' | '!=';

type OneOf<T> = {
  [K in keyof T]: Pick<T, K> & Partial<Record<Exclude<keyof T, K>, never>>;
}[keyof T];

/** What `first` looks for. One lower and one upper bound together make a range. */
export type Condition<Value = Limit> =
  | OneOf<Record<'lt' | 'lte' | 'gt' | 'gte', Limit> & Record<'eq' | 'ne', Limit | Complex>>
  | (OneOf<Record<'gt' | 'gte', Limit>> & OneOf<Record<'lt' | 'lte', Limit>>)
  | { outside: readonly [Limit, Limit] }
  | 'nan'
  | 'nonfinite'
  | 'null'
  | 'valid'
  | ((value: Value, flatIndex: number) => unknown);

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
