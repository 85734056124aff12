import { Bitmap } from '../../base/bitmap';
import { type Fields, toCount } from '../../base/checks';
import { type ElementType, elementTypeOf, UINT8 } from '../../base/element-types';
import { mustBe, rangeError, typeError, valueError } from '../../base/errors';
import { checkedLength, lengthOf } from '../../base/typed-array';
import type { TypedArray } from '../../types/arrays';
import type { Source } from '../source';
import { PaddedSource } from './nulls';

/**
 * The buffers of one chunk, whichever library made it: an apache-arrow Data, or a flechette Batch.
 * After a slice, values and offsets start at the chunk's first element, but bitmaps at `bitOffset`.
 */
export class ChunkBuffers {
  readonly bitOffset: number;
  readonly valid: Bitmap | undefined;
  readonly values: unknown;
  readonly offsets: unknown;
  /** Where the long strings of a Utf8View are. */
  readonly heaps: unknown;
  readonly dictionary: unknown;
  /** Whether its library reads a byte order mark as part of a string. apache-arrow drops it. */
  readonly keepsMark: boolean;

  constructor(
    chunk: Fields,
    readonly length: number,
    readonly name: string,
  ) {
    if (chunk.length !== length) {
      throw valueError(`${name} must keep its chunks once it has been searched, but has changed`);
    }
    // `_nullCount` is -1 until apache-arrow has counted the nulls. Reading `nullCount` would make
    // it count them.
    const { _nullCount: counted } = chunk;
    const isFlechette = counted === undefined && 'validity' in chunk;
    this.bitOffset = isFlechette ? 0 : toCount(chunk.offset, "a chunk's offset");
    this.values = chunk.values;
    this.offsets = isFlechette ? chunk.offsets : chunk.valueOffsets;
    this.heaps = isFlechette ? chunk.data : chunk.variadicBuffers;
    this.dictionary = chunk.dictionary;
    this.keepsMark = isFlechette;

    const nullCount = counted ?? chunk.nullCount;
    const bits = isFlechette ? chunk.validity : chunk.nullBitmap;
    const isUnused =
      nullCount === 0 || (nullCount === -1 && (!bits || lengthOf(this.bytes(bits)) === 0));
    this.valid = isUnused ? undefined : new Bitmap(this.bytes(bits), this.bitOffset, length);
  }

  bytes(buffer: unknown): Uint8Array {
    return this.typed(buffer, UINT8) as Uint8Array;
  }

  /** Returns the buffer. Throws unless it is a TypedArray of one of these types. */
  typed(buffer: unknown, ...types: ElementType[]): TypedArray {
    if (!types.includes(elementTypeOf(buffer) as ElementType)) {
      throw typeError(
        mustBe(`a buffer of ${this.name}`, `a TypedArray of ${types[0].dtype}`, buffer),
      );
    }
    checkedLength(buffer as TypedArray, this.name);
    return buffer as TypedArray;
  }

  /**
   * Calls `open` to make the chunk's source, given how many elements its buffers have room for.
   * That may be fewer than the chunk's length if the rest are null, since apache-arrow pads a
   * table's shorter columns that way.
   */
  withRoomFor(room: number, open: (count: number) => Source, buffer = 'buffer'): Source {
    const { length } = this;
    if (room >= length) return open(length);
    const count = Math.max(Math.floor(room), 0);
    if (!this.valid?.isClearFrom(count)) {
      throw rangeError(
        `a ${buffer} of ${this.name} must have ${length} elements, but has ${count}`,
      );
    }
    return new PaddedSource(open(count), count);
  }
}
