import { toFields } from '../base/checks';
import { Scanner as StreamScanner } from '../calls/stream/scanner';
import { STREAM_OPTIONS, StreamSearch } from '../calls/stream/stream-search';
import { toCriterion } from '../conditions/parse';
import { toReporting } from '../conditions/reporting';
import type { Chunk } from '../types/arrays';
import type { Condition, PreparedCondition } from '../types/conditions';
import type { DetailsOptions, ScannerOptions, TrackingChoices } from '../types/options';
import type { ByDetails, Matches, MatchesFor, Scanner } from '../types/results';
import type { AnyTable, Table, TableCondition } from '../types/tables';

const OPTIONS = [...STREAM_OPTIONS, 'spacing', 'overlap', 'until', 'ends'];

/**
 * Finds every match in data that arrives in chunks. However the data is cut, the results together are
 * those of `first_n` on the whole. It is synchronous, and needs no closing.
 *
 * @example
 * const lines = scanner({ sequence: '\r\n' });
 * lines.push(Buffer.from('ab\r')); // Float64Array.of()
 * lines.push(Buffer.from('\ncd\r\n')); // Float64Array.of(2, 6)
 */
export function scanner<
  Flag extends boolean | undefined = undefined,
  Ends extends boolean | undefined = undefined,
>(
  condition: TableCondition<AnyTable> | PreparedCondition,
  options: Omit<ScannerOptions, 'spacing'> &
    TrackingChoices<TableCondition<AnyTable> | PreparedCondition, Flag, Ends, string>,
): Scanner<Table, ByDetails<Flag, MatchesFor<Ends>, Float64Array>>;
export function scanner<
  Value = number,
  Flag extends boolean | undefined = undefined,
  Ends extends boolean | undefined = undefined,
>(
  condition: Condition<Value>,
  options: Omit<ScannerOptions, 'spacing'> &
    TrackingChoices<Condition<Value> | PreparedCondition, Flag, Ends, never>,
): Scanner<Chunk | ArrayBufferLike, ByDetails<Flag, MatchesFor<Ends>, Float64Array>>;
export function scanner<Flag extends boolean | undefined>(
  condition: TableCondition<AnyTable> | PreparedCondition,
  options: ScannerOptions & DetailsOptions<Flag>,
): Scanner<Table, ByDetails<Flag, Matches, Float64Array>>;
export function scanner<T extends Table>(
  condition: TableCondition<T> | PreparedCondition,
  options: ScannerOptions & DetailsOptions<true>,
): Scanner<T, Matches>;
export function scanner<Value = number, Flag extends boolean | undefined = true>(
  condition: Condition<Value>,
  options: ScannerOptions & DetailsOptions<Flag>,
): Scanner<Chunk | ArrayBufferLike, ByDetails<Flag, Matches, Float64Array>>;
export function scanner(
  condition: TableCondition<AnyTable> | PreparedCondition,
  options?: ScannerOptions,
): Scanner<Table>;
export function scanner<T extends Table>(
  condition: TableCondition<T> | PreparedCondition,
  options?: ScannerOptions,
): Scanner<T>;
export function scanner<Value = number>(
  condition: Condition<Value>,
  options?: ScannerOptions,
): Scanner;
export function scanner(condition: unknown, options?: unknown): Scanner<unknown, unknown> {
  const fields = toFields(options, OPTIONS);
  const search = new StreamSearch(toCriterion(condition), toReporting(fields, OPTIONS), fields);
  return new StreamScanner(search);
}
