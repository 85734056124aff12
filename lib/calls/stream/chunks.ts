// Opens the chunks of a stream: arrays, tables, or raw bytes.

import { type Fields, toCount } from '../../base/checks';
import { elementTypeOf } from '../../base/element-types';
import { describe, mustBe, typeError, valueError } from '../../base/errors';
import { kindOf } from '../../base/kinds';
import { tagOf } from '../../base/typed-array';
import { type Input, requireOneDimension } from '../../input/input';
import { toInput } from '../../input/open';
import { FOR_ONE_ROW } from '../../input/refusal';
import { openColumns } from '../../input/table';
import { FOR_SEVERAL_TEXTS } from '../../program/sequences/compile';
import { ByteDecoder } from './bytes';
import type { Needs } from './needs';

/** The next rows of a stream: one 1-D input, or one for each named column in the order of the names. */
export type Batch = readonly Input[];

function isBuffer(chunk: unknown): chunk is ArrayBufferLike {
  return tagOf(chunk) === undefined && /^an? (Shared)?ArrayBuffer$/.test(describe(chunk));
}

/** The chunk itself, or a view of its bytes if it is an ArrayBuffer. */
export function withBytesViewed(chunk: unknown): unknown {
  if (!isBuffer(chunk)) return chunk;
  try {
    // The DataView constructor throws unless it gets a real buffer.
    return new Uint8Array(new DataView(chunk).buffer);
  } catch {
    throw typeError(
      'a chunk must have its memory, but its buffer is detached (was it transferred?)',
    );
  }
}

export class Chunks {
  readonly decoder: ByteDecoder | undefined;
  /** The option `dtype`, which every chunk that is not bytes must then have. */
  private readonly dtype: unknown;
  private readonly onlyBytes: boolean;

  constructor(
    { dtype, endian, byteOffset }: Fields,
    private readonly needs: Needs,
  ) {
    if (endian !== undefined && endian !== 'little' && endian !== 'big') {
      throw valueError(mustBe('options.endian', "'little' or 'big'", endian));
    }
    const skip = byteOffset === undefined ? 0 : toCount(byteOffset, 'options.byteOffset');
    this.dtype = dtype;
    this.onlyBytes = endian === 'big' || skip > 0;
    if (needs.names !== undefined && (dtype !== undefined || this.onlyBytes))
      throw valueError(
        'options.dtype, endian and byteOffset are for bytes, but the condition names columns of a table',
      );
    if (dtype !== undefined || needs.impliesBytes)
      this.decoder = new ByteDecoder(
        dtype === undefined ? 'uint8' : dtype,
        endian ?? 'little',
        skip,
      );
    else if (this.onlyBytes)
      throw valueError(
        'options.endian and options.byteOffset are for bytes, which need options.dtype',
      );
  }

  /** An empty batch of the type that bytes are decoded to, if `dtype` names one. */
  sample(): Batch | undefined {
    return this.dtype === undefined ? undefined : this.decoder?.sample();
  }

  /**
   * Throws at once, with nothing changed, if the chunk is of a wrong kind. Bytes may make several batches, each
   * of which is valid only until the next is asked for.
   */
  open(given: unknown): Iterable<Batch> {
    const { decoder, needs } = this;
    if (needs.names !== undefined) return [openColumns(given, needs.names, 'a chunk')];
    const chunk = withBytesViewed(given);
    if (tagOf(chunk) === 'Uint8Array') {
      if (decoder !== undefined) return decoder.decode(chunk as Uint8Array);
      throw valueError(
        `options.dtype must be given for chunks of bytes: 'uint8', 'float64' and so on${needs.listsTexts ? `; and ${FOR_SEVERAL_TEXTS}` : ''}`,
      );
    }
    if (typeof chunk !== 'string' && kindOf(chunk) !== undefined)
      throw typeError(`${mustBe('a chunk', 'an array', chunk)}: ${FOR_ONE_ROW}`);
    this.checkIsDecoded(chunk);
    const input = toInput(chunk, 'a chunk');
    requireOneDimension(input, 'a chunk', 'flatten it');
    return [[input]];
  }

  /** Throws if the bytes so far end inside an element. */
  checkWhole(): void {
    this.decoder?.checkWhole();
  }

  private checkIsDecoded(chunk: unknown): void {
    const { dtype } = this;
    if (this.onlyBytes) {
      throw valueError(
        `options.endian and options.byteOffset are for bytes, but a chunk is ${describe(chunk)}`,
      );
    }
    if (dtype !== undefined && elementTypeOf(chunk)?.dtype !== dtype) {
      throw typeError(
        mustBe('a chunk', `bytes, or a TypedArray of ${dtype} as options.dtype says`, chunk),
      );
    }
    this.checkWhole();
  }
}
