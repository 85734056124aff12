// A copy of the last rows of one column of a stream, which the condition will still read.
//
// Typed chunks of one type are kept as typed data, and anything else as a list of values. New rows are
// appended and old ones dropped from the front. The rest is moved down only once the dropped rows outnumber
// it, so a row takes constant time on average, however many rows are kept and however short the chunks are.

import { storageOf } from '../../base/dtypes';
import { type ElementType, UINT8 } from '../../base/element-types';
import { claimHeap } from '../../base/heap';
import { Kind, keyOf, kindOf } from '../../base/kinds';
import type { Units } from '../../conditions/units';
import type { Block } from '../../geometry/block';
import { CONTIGUOUS } from '../../geometry/layout';
import { positionIn, restOf } from '../../geometry/strip';
import { type Input, inputOf, wholeLine } from '../../input/input';
import { ComplexListSource } from '../../sources/complex-list';
import { copyBlock } from '../../sources/copy';
import { PlainSource } from '../../sources/plain';
import type { Source } from '../../sources/source';
import { TypedSource } from '../../sources/typed';
import { blockInPlace } from '../../strips/blocks';
import type { TypedArray } from '../../types/arrays';

/** The heap that a kept value needs, with room for a short string. */
const VALUE_BYTES = 64;

export class KeptRows {
  length = 0;
  /** The rows are `length` elements from `start` on: of `typed` if `type` is set, and otherwise of `values`. */
  private start = 0;
  private type: ElementType | undefined = undefined;
  private typed: TypedArray = new Uint8Array(0);
  private typedAs = UINT8;
  private values: unknown[] = [];
  units: Units | undefined = undefined;
  private isComplex = false;

  asInput(): Input {
    const { type, typed, values, start, length } = this;
    const List = this.isComplex ? ComplexListSource : PlainSource;
    const source = type
      ? new TypedSource(typed, type, start + length)
      : new List(values, values.length, 'a chunk');
    return inputOf(source, { shape: [length], stride: CONTIGUOUS, offset: start }, this.units);
  }

  /** Forgets its rows, and keeps the input's from index `from` on. */
  replaceWith(input: Input, from: number): void {
    this.start = this.length = 0;
    this.values = [];
    this.type = undefined;
    this.units = input.units;
    this.isComplex = false;
    this.append(input, from);
  }

  dropFirst(count: number): void {
    this.start += count;
    this.length -= count;
    if (this.start <= this.length) return;
    if (this.type) this.typed.copyWithin(0, this.start, this.start + this.length);
    else this.values = this.values.slice(this.start);
    this.start = 0;
  }

  /** Adds the input's rows from index `from` on. The input has the units of the rows that are kept already. */
  append(input: Input, from: number): void {
    const strip = restOf(wholeLine(input), from);
    if (strip.count === 0) return;
    const block = input.source.elementType && blockInPlace(input.source, strip, Kind.Number);
    if (block && block.valid === undefined && (this.length === 0 || block.type === this.type)) {
      this.appendTyped(block);
      return;
    }
    if (this.type) {
      const { source, offset } = this.asInput();
      this.values = Array.from({ length: this.length }, (_, i) => source.value(offset + i));
      this.type = undefined;
      this.start = 0;
    }
    claimHeap(strip.count, VALUE_BYTES);
    this.isComplex ||= input.domain === 'complex';
    for (let i = 0; i < strip.count; i++)
      this.values.push(copyOfValue(input.source, positionIn(strip, i)));
    this.length += strip.count;
  }

  private appendTyped(block: Block): void {
    const { typed, type } = this;
    const end = this.start + this.length;
    if (block.type !== this.typedAs || end + block.count > typed.length) {
      this.typed = new (storageOf(block.type))(2 * (end + block.count));
      this.typedAs = block.type;
      if (type === block.type)
        (this.typed as Uint8Array).set((typed as Uint8Array).subarray(0, end));
    }
    this.type = block.type;
    copyBlock(block, this.typed, end);
    this.length += block.count;
  }
}

/** An element that the caller cannot change afterwards. */
function copyOfValue(source: Source, position: number): unknown {
  try {
    const value = source.value(position);
    return typeof value === 'object' && kindOf(value) === Kind.Date
      ? new Date(keyOf(value, Kind.Date) as number)
      : value;
  } catch {
    // Of an Arrow list or struct, only whether it is there can be read. For any other error this throws too.
    return source.key(position, Kind.Present);
  }
}
