import { toCount } from '../base/checks';
import { firstIndices } from '../calls/first-n';
import { firstIndicesByLane } from '../calls/lanes/matches';
import type { Result } from '../calls/result';
import { toCriterion } from '../conditions/parse';
import { withTracking } from '../conditions/tracking';
import { AXIS_OPTIONS, toSettings } from '../input/options';
import { openSearched } from '../input/searched';
import type { Flat, Searchable } from '../types/arrays';
import type {
  ConditionFor,
  EachCondition,
  Predicate,
  PreparedCondition,
  RowCondition,
} from '../types/conditions';
import type {
  AxisOptions,
  ByLane,
  DetailsOptions,
  IndexOptions,
  Only,
  OverlapOptions,
  RunOptions,
  SpacingOptions,
  TrackingChoices,
} from '../types/options';
import type { ByAxis, ByDetails, IndexView, Matches, MatchesFor } from '../types/results';
import type { StoredCondition, Table, TableCondition, WholeCondition } from '../types/tables';

type Options = AxisOptions<number> & RunOptions & SpacingOptions & OverlapOptions;

const OPTIONS = [
  ...AXIS_OPTIONS,
  'run',
  'spacing',
  'overlap',
  'details',
  'by',
  'hold',
  'until',
  'ends',
];

/**
 * The flat, row-major indices of up to `n` matches; `Infinity` gives all. With `axis`, a view of
 * shape `[n, ...the other axes]` that is padded with -1.
 *
 * @example
 * first_n([7, 1, 8, 9], { gt: 5 }, 2); // Float64Array.of(0, 2)
 */
export function first_n(
  array: Searchable,
  condition: EachCondition | PreparedCondition,
  n: number,
  options?: Options & IndexOptions,
): Float64Array;
export function first_n<A extends Flat>(
  array: A,
  condition: Predicate<A[number]>,
  n: number,
  options?: Options & IndexOptions,
): Float64Array;
export function first_n<
  A extends Searchable | readonly unknown[],
  O extends Options | undefined = undefined,
>(
  array: A,
  condition: ConditionFor<A> | PreparedCondition,
  n: number,
  options?: Only<O, Options>,
): ByAxis<O, IndexView, Float64Array>;
export function first_n<A extends Searchable>(
  array: A,
  condition: ConditionFor<A> | PreparedCondition,
  n: number,
  options: ByLane<Options>,
): IndexView;
export function first_n<T extends Table, Name extends string = never, Other = never>(
  table: T,
  condition: TableCondition<T, Name | Other> | StoredCondition<T, Name, Other> | PreparedCondition,
  n: number,
  options?: Options & IndexOptions,
): Float64Array;
export function first_n<
  A extends object,
  Flag extends boolean | undefined = undefined,
  Ends extends boolean | undefined = undefined,
  Name extends string = never,
  Other = never,
>(
  array: A,
  condition: WholeCondition<A, Name, Other>,
  n: number,
  options: Omit<Options, 'spacing'> &
    IndexOptions &
    TrackingChoices<WholeCondition<A, Name, Other>, Flag, Ends>,
): ByDetails<Flag, MatchesFor<Ends>, Float64Array>;
export function first_n<
  A extends object,
  Flag extends boolean | undefined,
  Name extends string = never,
  Other = never,
>(
  array: A,
  condition: WholeCondition<A, Name, Other>,
  n: number,
  options: Options & IndexOptions & DetailsOptions<Flag>,
): ByDetails<Flag, Matches, Float64Array>;
export function first_n<Row>(
  array: ArrayLike<Row> & object,
  condition: RowCondition<Row>,
  n: number,
  options?: Options & IndexOptions,
): Float64Array;
export function first_n<A extends Searchable | readonly unknown[]>(
  array: A,
  condition: ConditionFor<A> | PreparedCondition,
  n: number,
  options?: Options & IndexOptions,
): Float64Array;
export function first_n<A extends Searchable | readonly unknown[]>(
  array: A,
  condition: ConditionFor<A> | PreparedCondition,
  n: number,
  options?: Options,
): Float64Array | IndexView;
export function first_n(array: unknown, condition: unknown, n: unknown, options?: unknown): Result {
  const settings = toSettings(options, OPTIONS);
  const criterion = withTracking(toCriterion(condition), settings.reporting.tracking);
  const most = n === Infinity ? Infinity : toCount(n, 'n');
  const search = settings.axis === undefined ? firstIndices : firstIndicesByLane;
  const searched = openSearched(array, criterion);
  return search(searched.input, searched.criterion, most, settings);
}
