import { Chunks } from '../async/chunks';
import { Pacer } from '../async/pacer';
import { Reader } from '../async/reader';
import { toSignal } from '../async/signal';
import { StreamSearch } from '../async/stream-search';
import { valueError } from '../base/errors';
import { type Criterion, eachArrayIn, eachPart, withRun } from '../conditions/criterion';
import { Form } from '../conditions/opcodes';
import { toCriterion } from '../conditions/parse';
import { noMatch, type Result } from '../engine/result';
import { A_LIMIT, toNamedInput } from '../input/named-input';
import { ANSWER_OPTIONS, toSettings } from '../input/options';
import type { Chunk, ValueOf } from '../types/arrays';
import type { Condition, EachCondition, StreamValue } from '../types/conditions';
import type { Only, StreamOptions } from '../types/options';
import type { Found } from '../types/results';

const OPTIONS = [
  ...ANSWER_OPTIONS,
  'dtype',
  'endian',
  'byteOffset',
  'stride',
  'end',
  'signal',
  'run',
];

/**
 * The index of the first match in a stream or iterable of one-dimensional arrays, counted over the
 * whole source. Buffer, Uint8Array and ArrayBuffer chunks are raw bytes, cut anywhere, and need `dtype`. It stops
 * reading at the match and closes the source, also on an error or abort.
 *
 * @example
 * const chunks = [Buffer.of(1, 0, 2), Buffer.of(1)];
 * await first_in_stream(chunks, { eq: 258 }, { dtype: 'int16' }); // 1
 */
export function first_in_stream(
  source: Iterable<Chunk | ArrayBufferLike> | AsyncIterable<Chunk | ArrayBufferLike>,
  condition: EachCondition,
  options?: StreamOptions<number>,
): Promise<number>;
export function first_in_stream<
  C extends Chunk | ArrayBufferLike,
  O extends StreamOptions | undefined = undefined,
>(
  source: Iterable<C> | AsyncIterable<C>,
  condition: Condition<StreamValue<C, O>>,
  options?: Only<O, StreamOptions>,
): Promise<Found<Float64Array, O>>;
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
    const criterion = withRun(toCriterion(condition), settings.fields.run);
    refuseSecondArray(criterion);
    const index = await readUntil(
      criterion,
      reader,
      new Chunks(settings.fields),
      new Pacer(signal),
    );
    const result = index < 0 ? noMatch(settings) : index;
    failed = false;
    return result;
  } finally {
    await reader.close(failed, signal);
  }
}

async function readUntil(
  criterion: Criterion,
  reader: Reader,
  chunks: Chunks,
  pacer: Pacer,
): Promise<number> {
  const search = new StreamSearch(criterion, pacer);
  while (!chunks.isAtEnd) {
    const step = await reader.next(pacer.signal);
    if (step.done) {
      chunks.checkWhole();
      break;
    }
    for (const input of chunks.inputsOf(step.value)) {
      const index = await search.next(input);
      if (index >= 0) return index;
    }
    // A source that never waits, even one of empty chunks, must not starve the loop.
    pacer.chargeStep();
    if (pacer.isDue()) await pacer.giveTurn();
  }
  return -1;
}

function refuseSecondArray(criterion: Criterion): void {
  eachPart(criterion, (part) => {
    if (typeof part !== 'function' && part.form === Form.Sequence)
      throw valueError(`${part.values.path} cannot be searched for in a stream`);
  });
  eachArrayIn(criterion, (argument) => {
    const { movement, path } = argument;
    if (movement !== undefined && movement.series === undefined) {
      if (movement.name !== 'previous' || movement.shift === -1) return;
      throw valueError(
        `${path} must have \`rows\` of 1 in a stream, which keeps only the row before`,
      );
    }
    // A value that is no array at all gets the more specific error that this throws.
    toNamedInput(argument, A_LIMIT);
    throw valueError(
      `${path} must ${movement ? 'follow no other' : 'be no'} array: a stream can have no second one beside it`,
    );
  });
}
