import { Pacer } from '../async/pacer';
import { throwIfAborted, toSignal } from '../async/signal';
import { firstIndexInSlices } from '../async/sliced-search';
import { firstIndex } from '../calls/first';
import { listForDetails, type Result, toResult, withDetails } from '../calls/result';
import { toCriterion } from '../conditions/parse';
import { withTracking } from '../conditions/tracking';
import { ANSWER_OPTIONS, ONE_MATCH_OPTIONS, RANGE_OPTIONS, toSettings } from '../input/options';
import { openSearched } from '../input/searched';
import type { Flat, Line, Searchable } from '../types/arrays';
import type {
  ConditionFor,
  EachCondition,
  Predicate,
  PreparedCondition,
  RowCondition,
} from '../types/conditions';
import type { AsyncOptions, DetailsOptions, GroupOptions, OneOrMore, Only } from '../types/options';
import type { ByDetails, Found, Match } from '../types/results';
import type { StoredCondition, Table, TableCondition, WholeCondition } from '../types/tables';

const OPTIONS = [...RANGE_OPTIONS, ...ANSWER_OPTIONS, 'sorted', 'signal', ...ONE_MATCH_OPTIONS];

/**
 * `first`, without holding the event loop. It rejects with the signal's reason on abort, and with
 * an error if the buffer is detached or shrunk meanwhile.
 *
 * @example
 * await first_async(Float64Array.of(1, 5, 9), { gt: 4 }); // 1
 */
export function first_async(
  array: Line,
  condition: EachCondition | PreparedCondition,
  options?: AsyncOptions<number>,
): Promise<number>;
export function first_async<A extends Flat>(
  array: A,
  condition: Predicate<A[number]>,
  options?: AsyncOptions<number>,
): Promise<number>;
export function first_async<
  A extends Searchable | readonly unknown[],
  O extends AsyncOptions | undefined = undefined,
>(
  array: A,
  condition: ConditionFor<A> | PreparedCondition,
  options?: Only<O, AsyncOptions>,
): Promise<Found<A, O>>;
export function first_async<
  T extends Table,
  Missing = never,
  Name extends string = never,
  Other = never,
>(
  table: T,
  condition: TableCondition<T, Name | Other> | StoredCondition<T, Name, Other> | PreparedCondition,
  options?: AsyncOptions<Missing>,
): Promise<number | Missing>;
export function first_async<
  A extends object,
  Flag extends boolean | undefined,
  Missing = never,
  Name extends string = never,
  Other = never,
>(
  array: A,
  condition: WholeCondition<A, Name, Other>,
  options: AsyncOptions<Missing> & GroupOptions & DetailsOptions<Flag>,
): Promise<ByDetails<Flag, Match<Missing>, number | Missing>>;
export function first_async<
  A extends object,
  Missing = never,
  Name extends string = never,
  Other = never,
>(
  array: A,
  condition: WholeCondition<A, Name, Other>,
  options: AsyncOptions<Missing> & OneOrMore<GroupOptions>,
): Promise<number | Missing>;
export function first_async<Row>(
  array: ArrayLike<Row> & object,
  condition: RowCondition<Row>,
  options?: AsyncOptions<number>,
): Promise<number>;
export function first_async<A extends Searchable | readonly unknown[], Missing = never>(
  array: A,
  condition: ConditionFor<A> | PreparedCondition,
  options?: AsyncOptions<Missing>,
): Promise<Found<A, AsyncOptions<Missing>>>;
export async function first_async(
  array: unknown,
  condition: unknown,
  options?: unknown,
): Promise<Result> {
  const settings = toSettings(options, OPTIONS);
  const signal = toSignal(settings.fields.signal);
  const { input, criterion } = openSearched(
    array,
    withTracking(toCriterion(condition), settings.reporting.tracking),
  );
  throwIfAborted(signal);
  const found = listForDetails(settings);
  const index = settings.sorted
    ? firstIndex(input, criterion, settings)
    : await firstIndexInSlices(input, criterion, settings, new Pacer(signal), found);
  return withDetails(toResult(index, input, settings), index, found);
}
