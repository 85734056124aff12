// From the chunks of a stream to the elements that are searched.

import { type Fields, toCount } from '../base/checks';
import { elementTypeOf } from '../base/element-types';
import { describe, mustBe, rangeError, typeError, valueError } from '../base/errors';
import { tagOf } from '../base/typed-array';
import { type Input, requireOneDimension } from '../input/input';
import { toInput } from '../input/open';
import { ByteDecoder } from './bytes';

function isBuffer(chunk: unknown): chunk is ArrayBufferLike {
  return tagOf(chunk) === undefined && /^an? (Shared)?ArrayBuffer$/.test(describe(chunk));
}

function bytesOf(buffer: ArrayBufferLike): Uint8Array {
  try {
    // The DataView constructor throws unless it gets a real buffer.
    return new Uint8Array(new DataView(buffer).buffer);
  } catch {
    throw typeError(
      'a chunk must have its memory, but its buffer is detached (was it transferred?)',
    );
  }
}

export class Chunks {
  private readonly decoder: ByteDecoder | undefined;
  private readonly onlyBytes: boolean;
  private readonly stride: number;
  /** How many elements to pass over before the next one that `stride` picks. */
  private gap = 0;
  /** How many more elements the option `end` allows. */
  private left: number;

  constructor({ dtype, endian, byteOffset, stride = 1, end = Infinity }: Fields) {
    if (endian !== undefined && endian !== 'little' && endian !== 'big') {
      throw valueError(mustBe('options.endian', "'little' or 'big'", endian));
    }
    const skip = byteOffset === undefined ? 0 : toCount(byteOffset, 'options.byteOffset');
    this.stride = toCount(stride, 'options.stride');
    if (this.stride === 0) throw rangeError(mustBe('options.stride', '1 or more', stride));
    this.left = end === Infinity ? end : toCount(end, 'options.end');
    this.onlyBytes = endian === 'big' || skip > 0;
    if (dtype !== undefined) this.decoder = new ByteDecoder(dtype, endian ?? 'little', skip);
    else if (this.onlyBytes) {
      throw valueError(
        'options.endian and options.byteOffset are for bytes, which need options.dtype',
      );
    }
  }

  get isAtEnd(): boolean {
    return this.left === 0;
  }

  /**
   * Yields the elements of a chunk that are to be searched. Each input is valid only until the next
   * is asked for.
   */
  *inputsOf(given: unknown): Generator<Input> {
    const chunk = isBuffer(given) ? bytesOf(given) : given;
    const { decoder } = this;
    if (tagOf(chunk) !== 'Uint8Array') {
      if (decoder !== undefined) this.checkIsDecoded(chunk, decoder);
      yield this.picked(toInput(chunk, 'a chunk'));
      return;
    }
    if (decoder === undefined) {
      throw valueError(
        "options.dtype must be given for chunks of bytes: 'uint8', 'float64' and so on",
      );
    }
    for (const data of decoder.decode(chunk as Uint8Array)) {
      const dtype = decoder.dtype === 'float16' ? decoder.dtype : undefined;
      yield this.picked(toInput({ data, shape: [data.length], dtype }, 'a chunk'));
      if (this.isAtEnd) return;
    }
  }

  private checkIsDecoded(chunk: unknown, decoder: ByteDecoder): void {
    if (this.onlyBytes) {
      throw valueError(
        `options.endian and options.byteOffset are for bytes, but a chunk is ${describe(chunk)}`,
      );
    }
    if (elementTypeOf(chunk)?.dtype !== decoder.dtype) {
      throw typeError(
        mustBe(
          'a chunk',
          `bytes, or a TypedArray of ${decoder.dtype} as options.dtype says`,
          chunk,
        ),
      );
    }
    decoder.checkWhole();
  }

  private picked(input: Input): Input {
    requireOneDimension(input, 'a chunk', 'flatten it');
    const { stride, gap } = this;
    const [length] = input.shape;
    const count = gap < length ? Math.ceil((length - gap) / stride) : 0;
    this.gap = gap + count * stride - length;
    const wanted = Math.min(count, this.left);
    this.left -= wanted;
    return {
      ...input,
      // A summary goes by the chunk's own indices, so it is of no use for a part of the chunk.
      summary: wanted === length ? input.summary : undefined,
      shape: [wanted],
      stride: [count > 1 ? input.stride[0] * stride : 1],
      offset: input.offset + gap * input.stride[0],
    };
  }

  checkWhole(): void {
    this.decoder?.checkWhole();
  }
}
