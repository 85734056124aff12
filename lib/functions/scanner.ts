import { toFields } from '../base/checks';
import { Scanner as StreamScanner } from '../calls/stream/scanner';
import { STREAM_OPTIONS, StreamSearch } from '../calls/stream/stream-search';
import { toCriterion } from '../conditions/parse';
import { toReporting } from '../conditions/reporting';
import type { Condition } from '../types/conditions';
import type { ScannerOptions } from '../types/options';
import type { Scanner } from '../types/results';
import type { AnyTable, Table, TableCondition } from '../types/tables';

const OPTIONS = [...STREAM_OPTIONS, 'spacing'];

/**
 * Finds every match in data that arrives in chunks. However the data is cut, the results together are
 * those of `first_n` on the whole. It is synchronous, and needs no closing.
 *
 * @example
 * const lines = scanner({ sequence: '\r\n' });
 * lines.push(Buffer.from('ab\r')); // Float64Array.of()
 * lines.push(Buffer.from('\ncd\r\n')); // Float64Array.of(2, 6)
 */
export function scanner(
  condition: TableCondition<AnyTable>,
  options?: ScannerOptions,
): Scanner<Table>;
export function scanner<T extends Table>(
  condition: TableCondition<T>,
  options?: ScannerOptions,
): Scanner<T>;
export function scanner<Value = number>(
  condition: Condition<Value>,
  options?: ScannerOptions,
): Scanner;
export function scanner(condition: unknown, options?: unknown): Scanner<unknown> {
  const fields = toFields(options, OPTIONS);
  const search = new StreamSearch(toCriterion(condition), toReporting(fields, OPTIONS), fields);
  return new StreamScanner(search);
}
