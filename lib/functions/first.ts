import { locateInArray } from '../calls/first';
import type { Result } from '../calls/result';
import { shortcut, suitsShortcut } from '../calls/shortcut';
import { toCriterion } from '../conditions/parse';
import { ALL_OPTIONS, ONE_MATCH_OPTIONS, toSettings } from '../input/options';
import type { Flat, Line, Searchable, TypedArray } from '../types/arrays';
import type {
  Condition,
  ConditionFor,
  EachCondition,
  Predicate,
  PreparedCondition,
  RowCondition,
} from '../types/conditions';
import type {
  ByLane,
  DetailsOptions,
  FirstOptions,
  GroupOptions,
  IndexOptions,
  NoAxis,
  OneOrMore,
  Only,
  RunOptions,
  SearchOptions,
} from '../types/options';
import type { ByDetails, Found, IndexView, Match } from '../types/results';
import type { StoredCondition, Table, TableCondition, WholeCondition } from '../types/tables';

const OPTIONS = [...ALL_OPTIONS, ...ONE_MATCH_OPTIONS];

/**
 * The first element that meets the condition: its index, or its coordinates in more dimensions.
 *
 * @example
 * first([1, 5, 9], { gte: 4, lt: 8 }); // 1
 * first([[1, 5], [NaN, 7]], 'nan'); // [1, 0]
 * first({ price: [9, 12] }, ['price', { gt: 10 }]); // 1
 */
export function first(
  array: Line,
  condition: EachCondition | PreparedCondition,
  options?: FirstOptions & RunOptions & IndexOptions,
): number;
export function first<A extends Flat>(
  array: A,
  condition: Predicate<A[number]>,
  options?: FirstOptions & RunOptions & IndexOptions,
): number;
export function first<
  A extends Searchable | readonly unknown[],
  O extends (FirstOptions & RunOptions) | undefined = undefined,
>(
  array: A,
  condition: ConditionFor<A> | PreparedCondition,
  options?: Only<O, FirstOptions & RunOptions>,
): Found<A, O>;
export function first<A extends Searchable>(
  array: A,
  condition: ConditionFor<A> | PreparedCondition,
  options: ByLane<FirstOptions & RunOptions>,
): IndexView;
export function first<T extends Table, Missing = never, Name extends string = never, Other = never>(
  table: T,
  condition: TableCondition<T, Name | Other> | StoredCondition<T, Name, Other> | PreparedCondition,
  options?: SearchOptions<Missing> & RunOptions,
): number | Missing;
export function first<
  A extends object,
  Flag extends boolean | undefined,
  Missing = never,
  Name extends string = never,
  Other = never,
>(
  array: A,
  condition: WholeCondition<A, Name, Other>,
  options: SearchOptions<Missing> & GroupOptions & DetailsOptions<Flag>,
): ByDetails<Flag, Match<Missing>, number | Missing>;
export function first<
  A extends object,
  Missing = never,
  Name extends string = never,
  Other = never,
>(
  array: A,
  condition: WholeCondition<A, Name, Other>,
  options: SearchOptions<Missing> & OneOrMore<GroupOptions>,
): number | Missing;
export function first<Row>(
  array: ArrayLike<Row> & object,
  condition: RowCondition<Row>,
  options?: FirstOptions & RunOptions & IndexOptions,
): number;
export function first(
  array: TypedArray,
  condition: Condition<number | bigint>,
  options?: FirstOptions & RunOptions & IndexOptions,
): number;
export function first<A extends Searchable | readonly unknown[], Missing = never>(
  array: A,
  condition: ConditionFor<A> | PreparedCondition,
  options?: FirstOptions<Missing> & RunOptions & NoAxis,
): Found<A, SearchOptions<Missing>>;
export function first<A extends Searchable | readonly unknown[], Missing = never>(
  array: A,
  condition: PreparedCondition,
  options?: FirstOptions<Missing> & RunOptions,
): Found<A, FirstOptions<Missing>>;
// TypeScript's error for a bad call quotes the last overload, so that one has only named types.
export function first<A extends Searchable | readonly unknown[], Missing = never>(
  array: A,
  condition: ConditionFor<A>,
  options?: FirstOptions<Missing> & RunOptions,
): Found<A, FirstOptions<Missing>>;
export function first(array: unknown, condition: unknown, options?: unknown): Result {
  const criterion = toCriterion(condition);
  if (suitsShortcut(criterion)) {
    const index = shortcut(array, criterion.op, criterion.limit, criterion.upper, options);
    // This form of the shortcut accepts neither `missing` nor `raises`, so -1 is the final answer.
    if (index !== undefined) return index;
  }
  return locateInArray(array, criterion, toSettings(options, OPTIONS));
}
