// The rows that the tracker takes at a time, and how it reads an array's elements for them.
//
// Keys, times and earlier values are all read in the same way. `readNumbers` copies the elements that are plain
// numbers into a Float64Array, and puts NaN for anything else. Its caller has a fast loop for the numbers, and
// calls `valueAt` for each NaN.
import { FLOAT64, HALF_BITS, INT32 } from '../../base/element-types';
import { Kind } from '../../base/kinds';
import { allocateScratch } from '../../base/memory';
import { bufferOf, byteOffsetOf } from '../../base/typed-array';
import type { Block } from '../../geometry/block';
import { positionIn, restOf, type Strip, stepped } from '../../geometry/strip';
import type { Input } from '../../input/input';
import { copyBlock } from '../../sources/copy';
import { blockInPlace } from '../../strips/blocks';

/** Where a source gives no block, it is not asked again for this many rows. */
const ROWS_AFTER_A_REFUSAL = 32;

/** Copies a block of 64-bit integers to the places from `at` on. */
type CopyWide = (block: Block, at: number) => void;

export class Tile {
  /** Its first row, as the cursor counts and as the caller does. */
  row = 0;
  index = 0;
  count = 0;
  /** What reading the row after its last has thrown. */
  failure: { error: unknown } | undefined = undefined;

  /** Rows are read ahead of the search, so an error ends the tile. It is thrown only if the search gets that far. */
  endBefore(i: number, error: unknown): void {
    this.count = i;
    this.failure = { error };
  }

  stripOf({ offset, stride }: Input): Strip {
    return { offset: stepped(offset, this.row, stride[0]), stride: stride[0], count: this.count };
  }

  valueAt({ source, offset, stride }: Input, i: number): unknown {
    return source.value(stepped(offset, this.row + i, stride[0]));
  }

  /** The tile's elements without a copy, if they lie side by side in an Int32Array or a Float64Array and none is null. */
  inPlace(input: Input): Int32Array | Float64Array | undefined {
    const { source, units, stride } = input;
    const type = source.elementType;
    if (units || stride[0] !== 1 || (type !== FLOAT64 && type !== INT32)) return undefined;
    const block = blockInPlace(source, this.stripOf(input), Kind.Number);
    if (block?.type !== type || block.count < this.count || block.stride !== 1 || block.valid)
      return undefined;
    const start = byteOffsetOf(block.data) + block.offset * type.bytes;
    return new (type === FLOAT64 ? Float64Array : Int32Array)(
      bufferOf(block.data) as ArrayBuffer,
      start,
      this.count,
    );
  }

  /** Ticks and bigints are no plain numbers, but `copyWide` may take those that are stored in 64 bits. */
  readNumbers(input: Input, out: Float64Array, copyWide?: CopyWide): void {
    const { source, domain, units } = input;
    const strip = this.stripOf(input);
    const isNumeric =
      domain === 'bigint' ? copyWide : (domain === 'integer' || domain === 'float') && !units;
    let done = 0;
    try {
      if (domain === 'mixed' && !units) done = copyFromList(input, strip, out);
      while (isNumeric && done < strip.count) {
        const block = source.block(restOf(strip, done), Kind.Number, strip.count);
        const copy = block?.type.big
          ? copyWide
          : block?.type !== HALF_BITS && !units && copyBlockTo(out);
        const count = block?.count ?? Math.min(ROWS_AFTER_A_REFUSAL, strip.count - done);
        if (block && copy) {
          copy(block, done);
          markNulls(block, out, done);
        } else out.fill(NaN, done, done + count);
        done += count;
      }
    } catch {
      // Reading that element by itself throws the error again.
    }
    out.fill(NaN, done, strip.count);
  }
}

function copyBlockTo(out: Float64Array): CopyWide {
  return (block, at) => copyBlock(block, out, at);
}

function markNulls(block: Block, out: Float64Array, at: number): void {
  const { valid, count } = block;
  for (let i = 0; valid !== undefined && i < count; i++)
    if (!valid.get(positionIn(block, i))) out[at + i] = NaN;
}

/** Returns how many places it has written. It gives up on a list that has no numbers, such as one of strings. */
function copyFromList({ source }: Input, strip: Strip, out: Float64Array): number {
  let done = 0;
  for (
    let others = 0;
    source.copyNumbers && done < strip.count && others < 4 + done / 2;
    others++
  ) {
    done = source.copyNumbers(strip, done, strip.count, out);
    if (done < strip.count) out[done++] = NaN;
  }
  return done;
}

/** Room for a tile's numbers, which is kept from one tile and chunk to the next. */
export class Room {
  numbers = NO_NUMBERS;

  for(count: number): Float64Array {
    if (this.numbers.length < count)
      this.numbers = allocateScratch(Float64Array, Math.max(count, 2 * this.numbers.length));
    return this.numbers;
  }
}

const NO_NUMBERS: Float64Array = new Float64Array(0);
