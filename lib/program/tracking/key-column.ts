// Reads the array of the option `by`, and gives the id of each row's key.
import { UINT64 } from '../../base/element-types';
import { allocateScratch } from '../../base/memory';
import { smallAt, wordsOf } from '../../base/words';
import type { Block } from '../../geometry/block';
import { positionIn, restOf } from '../../geometry/strip';
import type { NamedInput } from '../../input/named-input';
import { copyBlock } from '../../sources/copy';
import type { CodedValues } from '../../sources/source';
import { type KeyIds, KeyType } from './key-ids';
import type { Tile } from './tile';

/** A dictionary gets a table of ids only if it has at most this many values for each row of the column. */
const MOST_VALUES_PER_ROW = 64;

export class KeyColumn {
  /** The type of the keys that are read as numbers. */
  private readonly keyType: KeyType;
  /** The row that is being read by itself. */
  private row = 0;
  private readonly nameOfRow = () => `${this.input.path}[${this.row}]`;
  /** For each code of the latest dictionary: its id plus 1, or 0 if that is not known yet. */
  private coded: { dictionary: CodedValues; ids: Int32Array } | undefined = undefined;

  constructor(
    readonly input: NamedInput,
    private readonly keys: KeyIds,
  ) {
    this.keyType =
      input.domain === 'bigint'
        ? KeyType.Bigint
        : input.source.isBoolean
          ? KeyType.Boolean
          : KeyType.Same;
  }

  /** A null key gets -1. With `only`, so does each row that is not marked in it. */
  read(tile: Tile, ids: Int32Array, room: Float64Array, only: Int32Array | undefined): void {
    const { input, keys } = this;
    const { count } = tile;
    this.row = tile.row;
    try {
      if (input.source.hasCodes && this.readCodes(tile, ids)) return;
      const numbers = tile.inPlace(input) ?? room;
      if (numbers === room)
        tile.readNumbers(
          input,
          room,
          input.units ? undefined : (block, at) => copySmall(block, room, at),
        );
      if (only === undefined) {
        for (let i = 0; i < count; i++) {
          if (!Number.isNaN(numbers[i])) i = keys.lookUp(numbers, i, count, ids);
          if (i < count) ids[i] = this.idAt(tile, i, numbers[i]);
        }
        return;
      }
      ids.fill(-1, 0, count);
      for (let at = 0; at < count; at += 32) {
        for (let word = only[at >> 5]; word !== 0; word &= word - 1) {
          const i = at + 31 - Math.clz32(word & -word);
          ids[i] = this.idAt(tile, i, numbers[i]);
        }
      }
    } catch (error) {
      tile.endBefore(this.row - tile.row, error);
    }
  }

  private idAt(tile: Tile, i: number, number: number): number {
    const { input, keys } = this;
    this.row = tile.row + i;
    return Number.isNaN(number)
      ? keys.idOf(tile.valueAt(input, i), input.units, this.nameOfRow)
      : keys.idOfNumber(number, this.keyType);
  }

  /** Looks up each code's value only once. Returns false if some of the tile's rows have no codes that are worth it. */
  private readCodes(tile: Tile, ids: Int32Array): boolean {
    const { source, shape } = this.input;
    const strip = tile.stripOf(this.input);
    for (let i = 0; i < strip.count; ) {
      this.row = tile.row + i;
      const block = source.codes?.(restOf(strip, i));
      if (!block || block.type.big || block.dictionary.length > MOST_VALUES_PER_ROW * shape[0])
        return false;
      const { dictionary } = block;
      if (this.coded?.dictionary !== dictionary) {
        // Chunks with large dictionaries of their own would each clear a table that they hardly use.
        if (this.coded && dictionary.length > MOST_VALUES_PER_ROW * block.count) return false;
        this.coded = { dictionary, ids: allocateScratch(Int32Array, dictionary.length) };
      }
      copyBlock(block, ids, i);
      const known = this.coded.ids;
      for (let k = 0; block.valid && k < block.count; k++)
        if (!block.valid.get(positionIn(block, k))) ids[i + k] = -1;
      for (const end = i + block.count; i < end; i++) {
        const code = ids[i];
        const isCode = code >= 0 && code < known.length;
        let id = isCode ? known[code] - 1 : -1;
        if (id < 0) {
          id = this.idAt(tile, i, NaN);
          if (isCode) known[code] = id + 1;
        }
        ids[i] = id;
      }
    }
    return true;
  }
}

/** Copies the 64-bit integers that a double is sure to hold, and puts NaN for the others. */
function copySmall(
  { data, type, offset, stride, count }: Block,
  out: Float64Array,
  at: number,
): void {
  const words = wordsOf(data);
  const least = type === UINT64 ? 0 : Number.MIN_SAFE_INTEGER;
  for (let i = 0, position = offset; i < count; i++, position += stride) {
    const number = smallAt(words, 2 * position, 2);
    out[at + i] = number >= least && number <= Number.MAX_SAFE_INTEGER ? number : NaN;
  }
}
