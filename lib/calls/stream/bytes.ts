// Turns bytes, cut anywhere and at any address, into arrays of whole elements.

import { classOfDtype, type TypedArrayClass } from '../../base/dtypes';
import { type ElementType, elementTypeOf, HALF_BITS } from '../../base/element-types';
import { codedError } from '../../base/errors';
import { bufferOf, byteOffsetOf, checkedLength, checkNotShrunk } from '../../base/typed-array';
import { type Input, lineInput } from '../../input/input';
import { TypedSource } from '../../sources/typed';
import type { TypedArray } from '../../types/arrays';

const COPY_BYTES = 2 ** 16;
const HOST_ORDER = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1 ? 'little' : 'big';

/** Where the chunks so far have left off. */
interface Progress {
  /** How many bytes of the header are still to come. */
  readonly skip: number;
  /** The first bytes of an element that the last chunk ended in the middle of. */
  readonly partial: readonly number[];
}

const BETWEEN_ELEMENTS: Progress = { skip: 0, partial: [] };

export class ByteDecoder {
  progress: Progress;
  private readonly Type: TypedArrayClass;
  /** The size in bytes of an element in the stream. */
  private readonly size: number;
  private readonly isBigEndian: boolean;
  private readonly swaps: boolean;
  /**
   * A buffer for elements that cannot be read in place, because they are misaligned or must be
   * converted.
   */
  private copy: Buffer | undefined;

  constructor(
    readonly dtype: unknown,
    order: 'little' | 'big',
    skip: number,
  ) {
    this.progress = { skip, partial: [] };
    this.Type =
      dtype === 'float16' ? Uint16Array : dtype === 'int24' ? Int32Array : classOfDtype(dtype);
    this.size = dtype === 'int24' ? 3 : this.Type.BYTES_PER_ELEMENT;
    this.isBigEndian = order === 'big';
    this.swaps = order !== HOST_ORDER && this.size > 1;
  }

  /** A batch with no elements. */
  sample(): Input[] {
    return this.batchOf(new this.Type(0));
  }

  /** Yields the chunk's whole elements. Each batch is valid only until the next is asked for. */
  *decode(chunk: Uint8Array): Generator<Input[]> {
    const { size } = this;
    const length = checkedLength(chunk, 'a chunk');
    const { skip } = this.progress;
    const partial = [...this.progress.partial];
    let at = Math.min(skip, length);
    while (partial.length % size > 0 && at < length) partial.push(chunk[at++]);
    if (at < skip || partial.length % size > 0) {
      this.progress = { skip: Math.max(skip - at, 0), partial };
      return;
    }
    this.progress = BETWEEN_ELEMENTS;
    if (partial.length > 0) yield this.batchOf(this.copied(Uint8Array.from(partial)));

    const end = length - ((length - at) % size);
    const buffer = bufferOf(chunk);
    const address = byteOffsetOf(chunk);
    const inPlace = !this.swaps && size !== 3 && (address + at) % size === 0;
    while (at < end) {
      checkNotShrunk(chunk, length, 'a chunk');
      const bytes = inPlace
        ? end - at
        : Math.min(end - at, (COPY_BYTES / this.Type.BYTES_PER_ELEMENT) * size);
      yield this.batchOf(
        inPlace
          ? new this.Type(buffer, address + at, bytes / size)
          : this.copied(new Uint8Array(buffer, address + at, bytes)),
      );
      at += bytes;
    }
    checkNotShrunk(chunk, length, 'a chunk');
    if (at < length)
      this.progress = {
        skip: 0,
        partial: Array.from({ length: length - at }, (_, i) => chunk[at + i]),
      };
  }

  private batchOf(data: TypedArray): Input[] {
    const type = this.dtype === 'float16' ? HALF_BITS : (elementTypeOf(data) as ElementType);
    return [lineInput(new TypedSource(data, type, data.length), data.length)];
  }

  private copied(bytes: Uint8Array): TypedArray {
    this.copy ??= Buffer.from(new ArrayBuffer(COPY_BYTES));
    if (this.size === 3) return widened(bytes, this.isBigEndian, this.copy.buffer);
    this.copy.set(bytes);
    if (this.swaps) {
      this.copy
        .subarray(0, bytes.length)
        [this.size === 2 ? 'swap16' : this.size === 4 ? 'swap32' : 'swap64']();
    }
    return new this.Type(this.copy.buffer, 0, bytes.length / this.size);
  }

  /** Throws if the bytes so far end inside an element. */
  checkWhole(): void {
    const { length } = this.progress.partial;
    if (length === 0) return;
    const message = `source must hold whole ${this.dtype} elements, but has ${length} of ${this.size} bytes of its last`;
    throw codedError(message, 'ERR_TRUNCATED_STREAM');
  }
}

function widened(bytes: Uint8Array, isBigEndian: boolean, room: ArrayBufferLike): Int32Array {
  const samples = new Int32Array(room, 0, bytes.length / 3);
  const high = isBigEndian ? 0 : 2;
  for (let i = 0, at = 0; i < samples.length; i++, at += 3) {
    samples[i] = ((bytes[at + high] << 24) >> 8) | (bytes[at + 1] << 8) | bytes[at + 2 - high];
  }
  return samples;
}
