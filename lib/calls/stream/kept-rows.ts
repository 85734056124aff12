// A copy of the last rows of one column of a stream, which the condition will still read.
//
// Typed chunks of one type are kept as typed data, and anything else as a list of values. A KeptRows never
// changes. A longer one shares its store, and writes only after its end. So a `push` that fails can go back to
// the one that it began with. The rows are moved down only once the dropped rows outnumber them, so a row
// takes constant time on average, however many rows are kept and however short the chunks are.
import { storageOf } from '../../base/dtypes';
import { claimHeap } from '../../base/heap';
import { Kind, kindOf, unshared } from '../../base/kinds';
import { lengthOf } from '../../base/typed-array';
import type { Units } from '../../conditions/units';
import type { Block } from '../../geometry/block';
import { CONTIGUOUS } from '../../geometry/layout';
import { positionIn, restOf, type Strip } from '../../geometry/strip';
import { type Input, inputOf, wholeLine } from '../../input/input';
import { copyBlock } from '../../sources/copy';
import { KeptValuesSource } from '../../sources/kept-values';
import type { Source } from '../../sources/source';
import { TypedSource } from '../../sources/typed';
import { blockInPlace } from '../../strips/blocks';

/** The heap that a kept value needs, with room for a short string. */
const VALUE_BYTES = 64;
/** Copying a chunk of up to this size costs less than searching across its seam with the kept rows. */
const SHORT_CHUNK_BYTES = 2 ** 14;

export class KeptRows {
  /** The rows are `length` elements of the store, from `start` on. */
  constructor(
    private readonly store: TypedSource | KeptValuesSource = new KeptValuesSource([]),
    private readonly start = 0,
    readonly length = 0,
    private readonly units: Units | undefined = undefined,
  ) {}

  asInput(): Input {
    const geometry = { shape: [this.length], stride: CONTIGUOUS, offset: this.start };
    return inputOf(this.store, geometry, this.units);
  }

  /** Whether the chunk is short, and would make one block with these rows. */
  takesWhole({ source, shape, units }: Input): boolean {
    const { store } = this;
    const areTyped = source instanceof TypedSource && store instanceof TypedSource;
    const areAlike =
      areTyped && source.type === store.type && units === this.units && !source.valid;
    return areAlike && shape[0] * source.type.bytes <= SHORT_CHUNK_BYTES;
  }

  last(count: number): KeptRows {
    return new KeptRows(this.store, this.start + this.length - count, count, this.units);
  }

  /** These rows, and then the input's from index `from` on. The two must have the same units. */
  followedBy(input: Input, from: number): KeptRows {
    const { store, length } = this;
    const strip = restOf(wholeLine(input), from);
    if (strip.count === 0) return this;
    const block = input.source.elementType && blockInPlace(input.source, strip, Kind.Number);
    const isTyped = block && !block.valid && (length === 0 || block.type === store.elementType);
    return isTyped ? this.withBlock(block, input.units) : this.withValues(input, strip);
  }

  /** The same rows, with the room of the dropped ones given back. Every earlier KeptRows is then invalid. */
  compacted(): KeptRows {
    const { store, start, length, units } = this;
    if (start <= length) return this;
    if (store instanceof KeptValuesSource)
      return new KeptRows(
        new KeptValuesSource(store.values.slice(start, start + length), store.kind),
        0,
        length,
        units,
      );
    if (length > 0) store.data.copyWithin(0, start, start + length);
    return new KeptRows(store, 0, length, units);
  }

  private withBlock(block: Block, units: Units | undefined): KeptRows {
    const { type, count } = block;
    const { length } = this;
    let { store, start } = this;
    if (store.elementType !== type || start + length + count > store.length) {
      const data = new (storageOf(type))(2 * (length + count));
      if (length > 0)
        copyBlock(
          store.block({ offset: start, stride: 1, count: length }, Kind.Number, 0) as Block,
          data,
          0,
        );
      store = new TypedSource(data, type, lengthOf(data));
      start = 0;
    }
    copyBlock(block, (store as TypedSource).data, start + length);
    return new KeptRows(store, start, length + count, units);
  }

  private withValues({ source, units }: Input, strip: Strip): KeptRows {
    const { store, length } = this;
    const isListed = store instanceof KeptValuesSource && length > 0;
    claimHeap(strip.count + (isListed ? 0 : length), VALUE_BYTES);
    const values = isListed
      ? store.values
      : Array.from({ length }, (_, i) => store.value(this.start + i));
    const start = isListed ? this.start : 0;
    let kind = isListed ? store.kind : kindOf(values[0]);
    // A `push` that failed may have left values here.
    values.length = start + length;
    for (let i = 0; i < strip.count; i++) {
      const value = copyOfValue(source, positionIn(strip, i));
      kind = kindOf(value) ?? kind;
      values.push(value);
    }
    return new KeptRows(new KeptValuesSource(values, kind), start, length + strip.count, units);
  }
}

/** An element that the caller cannot change afterwards. */
function copyOfValue(source: Source, position: number): unknown {
  try {
    return unshared(source.value(position));
  } catch {
    // Of an Arrow list or struct, only whether it is there can be read. For any other error this throws too.
    return source.key(position, Kind.Present);
  }
}
