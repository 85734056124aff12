import { Pacer } from '../async/pacer';
import { Reader } from '../async/reader';
import { toSignal } from '../async/signal';
import { firstIndexInStream } from '../async/stream';
import { listForDetails, noMatch, type Result, withDetails } from '../calls/result';
import { STREAM_OPTIONS, StreamSearch } from '../calls/stream/stream-search';
import { toCriterion } from '../conditions/parse';
import { ANSWER_OPTIONS, toSettings } from '../input/options';
import type { Chunk, ValueOf } from '../types/arrays';
import type { Condition, EachCondition, PreparedCondition, StreamValue } from '../types/conditions';
import type { DetailsOptions, Only, StreamOptions } from '../types/options';
import type { ByDetails, Found, Match } from '../types/results';
import type { StoredCondition, Table, TableCondition } from '../types/tables';

const OPTIONS = [...ANSWER_OPTIONS, ...STREAM_OPTIONS, 'signal'];

/**
 * The index of the first match in a stream or iterable of one-dimensional arrays or of tables, counted over the
 * whole source. Buffer, Uint8Array and ArrayBuffer chunks are raw bytes, cut anywhere, and need `dtype`. It stops
 * reading at the match and closes the source, also on an error or abort.
 *
 * @example
 * const chunks = [Buffer.of(1, 0, 2), Buffer.of(1)];
 * await first_in_stream(chunks, { eq: 258 }, { dtype: 'int16' }); // 1
 */
export function first_in_stream(
  source: Iterable<Chunk | ArrayBufferLike> | AsyncIterable<Chunk | ArrayBufferLike>,
  condition: EachCondition | PreparedCondition,
  options?: StreamOptions<number>,
): Promise<number>;
export function first_in_stream<
  C extends Chunk | ArrayBufferLike,
  O extends StreamOptions | undefined = undefined,
>(
  source: Iterable<C> | AsyncIterable<C>,
  condition: Condition<StreamValue<C, O>> | PreparedCondition,
  options?: Only<O, StreamOptions>,
): Promise<Found<Float64Array, O>>;
export function first_in_stream<
  T extends Table,
  Missing = never,
  Name extends string = never,
  Other = never,
>(
  source: Iterable<T> | AsyncIterable<T>,
  condition: TableCondition<T, Name | Other> | StoredCondition<T, Name, Other> | PreparedCondition,
  options?: StreamOptions<Missing>,
): Promise<number | Missing>;
export function first_in_stream<
  C extends object,
  Flag extends boolean | undefined,
  Missing = never,
  Name extends string = never,
  Other = never,
>(
  source: Iterable<C> | AsyncIterable<C>,
  condition:
    | Condition<ValueOf<C> | number | bigint>
    | TableCondition<C, Name | Other>
    | StoredCondition<C, Name, Other>
    | PreparedCondition,
  options: StreamOptions<Missing> & DetailsOptions<Flag>,
): Promise<ByDetails<Flag, Match<Missing>, number | Missing>>;
export function first_in_stream<C extends Chunk | ArrayBufferLike, Missing = never>(
  source: Iterable<C> | AsyncIterable<C>,
  condition: Condition<ValueOf<C> | number | bigint>,
  options?: StreamOptions<Missing>,
): Promise<number | Missing>;
export async function first_in_stream(
  source: unknown,
  condition: unknown,
  options?: unknown,
): Promise<Result> {
  const reader = new Reader(source);
  let signal: AbortSignal | undefined;
  let failed = true;
  try {
    const settings = toSettings(options, OPTIONS);
    signal = toSignal(settings.fields.signal);
    const search = new StreamSearch(toCriterion(condition), settings.reporting, settings.fields);
    const found = listForDetails(settings);
    const index = await firstIndexInStream(search, reader, new Pacer(signal), found);
    const result = withDetails(index < 0 ? noMatch(settings) : index, index, found);
    failed = false;
    return result;
  } finally {
    await reader.close(failed, signal);
  }
}
