import { Pacer } from '../async/pacer';
import { throwIfAborted, toSignal } from '../async/signal';
import { firstIndexInSlices } from '../async/sliced-search';
import { firstIndex } from '../calls/first';
import { type Result, toResult } from '../calls/result';
import { toCriterion } from '../conditions/parse';
import { ANSWER_OPTIONS, RANGE_OPTIONS, toSettings } from '../input/options';
import { openSearched } from '../input/searched';
import type { Flat, Line, Searchable } from '../types/arrays';
import type { ConditionFor, EachCondition, Predicate, RowCondition } from '../types/conditions';
import type { AsyncOptions, Only } from '../types/options';
import type { Found } from '../types/results';
import type { Table, TableCondition } from '../types/tables';

const OPTIONS = [...RANGE_OPTIONS, ...ANSWER_OPTIONS, 'sorted', 'signal', 'run'];

/**
 * `first`, without holding the event loop. It rejects with the signal's reason on abort, and with
 * an error if the buffer is detached or shrunk meanwhile.
 *
 * @example
 * await first_async(Float64Array.of(1, 5, 9), { gt: 4 }); // 1
 */
export function first_async(
  array: Line,
  condition: EachCondition,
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
>(array: A, condition: ConditionFor<A>, options?: Only<O, AsyncOptions>): Promise<Found<A, O>>;
export function first_async<T extends Table, Missing = never>(
  table: T,
  condition: TableCondition<T>,
  options?: AsyncOptions<Missing>,
): Promise<number | Missing>;
export function first_async<Row>(
  array: ArrayLike<Row> & object,
  condition: RowCondition<Row>,
  options?: AsyncOptions<number>,
): Promise<number>;
export function first_async<A extends Searchable | readonly unknown[], Missing = never>(
  array: A,
  condition: ConditionFor<A>,
  options?: AsyncOptions<Missing>,
): Promise<Found<A, AsyncOptions<Missing>>>;
export async function first_async(
  array: unknown,
  condition: unknown,
  options?: unknown,
): Promise<Result> {
  const settings = toSettings(options, OPTIONS);
  const signal = toSignal(settings.fields.signal);
  const { input, criterion } = openSearched(array, toCriterion(condition));
  throwIfAborted(signal);
  const index = settings.sorted
    ? firstIndex(input, criterion, settings)
    : await firstIndexInSlices(input, criterion, settings, new Pacer(signal));
  return toResult(index, input, settings);
}
