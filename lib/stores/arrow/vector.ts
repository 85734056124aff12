import { isObject, looksTyped, toCount } from '../../base/checks';
import {
  type ElementType,
  elementTypeOf,
  HALF_BITS,
  INT32,
  INT64,
  UINT8,
  UINT16,
} from '../../base/element-types';
import { mustBe, rangeError, typeError } from '../../base/errors';
import { type Domain, Kind } from '../../base/kinds';
import { checkedLength } from '../../base/typed-array';
import type { Clock } from '../../conditions/clock';
import { checkSize } from '../../geometry/layout';
import type { IndexedRun, Run } from '../../geometry/run';
import type { TypedArray } from '../../types/arrays';
import { Bitmap } from '../bitmap';
import { type Piece, PiecewiseStore } from '../piecewise';
import type { Output, Store } from '../store';
import { typedStoreOf } from '../store-of';
import { BoolStore } from './bool';
import { Dictionary, DictionaryStore } from './dictionary';
import { type Encoding, encodingOf } from './encoding';
import { asVector, type Chunk, TypeId, type Vector } from './shapes';
import { TextStore } from './text';

/** An Arrow Vector. A chunk is checked and gets its store when the search reaches it. */
export class VectorStore extends PiecewiseStore {
  readonly domain: Domain;
  readonly clock: Clock | undefined;
  readonly length: number;
  private readonly encoding: Encoding;
  private readonly chunks: Chunk[] = [];
  /** Where each chunk starts, and then where the last ends. */
  private readonly starts = [0];
  private readonly pieces: (Piece | undefined)[] = [];
  private current: Piece | undefined;
  private dictionary: Dictionary | undefined;

  constructor(
    { type, data }: Vector,
    private readonly name: string,
  ) {
    super();
    this.encoding = encodingOf(type, name);
    this.domain = this.encoding.domain;
    this.clock = this.encoding.clock;
    let end = 0;
    for (let i = 0, count = toCount(data.length, `${name}.data.length`); i < count; i++) {
      const chunk = data[i];
      if (!isObject(chunk) || looksTyped(chunk)) {
        throw typeError(mustBe(`each chunk of ${name}`, 'an Arrow Data', chunk));
      }
      const length = toCount(chunk.length, "a chunk's length");
      if (length === 0) continue;
      end += length;
      this.chunks.push(chunk as unknown as Chunk);
      this.starts.push(end);
    }
    this.length = checkSize([end], name);
  }

  protected pieceAt(position: number): Piece {
    const { current, starts } = this;
    if (current && position >= current.start && position < current.start + current.length) {
      return current;
    }
    let index = 0;
    for (let past = this.chunks.length; past - index > 1; ) {
      const middle = Math.floor((index + past) / 2);
      if (starts[middle] <= position) index = middle;
      else past = middle;
    }
    const length = starts[index + 1] - starts[index];
    this.current = this.pieces[index] ??= {
      store: this.open(this.chunks[index], length),
      start: starts[index],
      length,
    };
    return this.current;
  }

  checkIntact(): void {
    this.current?.store.checkIntact();
  }

  override join(run: IndexedRun, needles: Store, needleRun: Run, out: Output): boolean {
    // Each chunk takes a pass over the needles.
    if (this.chunks.length * needleRun.count > 16 * (run.count + needleRun.count)) return false;
    let done = true;
    this.eachShare(run, Kind.Number, (store, share, from) => {
      done =
        store.join?.(
          { ...share, index: run.index + from * run.step, step: run.step },
          needles,
          needleRun,
          out,
        ) ?? false;
      return !done;
    });
    return done;
  }

  private open(chunk: Chunk, length: number): Store {
    const { encoding } = this;
    const offset = toCount(chunk.offset, "a chunk's offset");
    const bitmap = (bytes: unknown) =>
      new Bitmap(this.buffer(bytes, UINT8, 0) as Uint8Array, offset, length);
    const nullCount = chunk._nullCount ?? chunk.nullCount;
    const { nullBitmap } = chunk;
    const isUnused =
      nullCount === 0 ||
      (nullCount === -1 &&
        (!nullBitmap || checkedLength(this.buffer(nullBitmap, UINT8, 0), this.name) === 0));
    const valid = isUnused ? undefined : bitmap(nullBitmap);

    switch (encoding.form) {
      case 'bits':
        return new BoolStore(bitmap(chunk.values), valid);
      case 'text': {
        const { valueOffsets } = chunk;
        const type = elementTypeOf(valueOffsets) === INT64 ? INT64 : INT32;
        const bounds = typedStoreOf(this.buffer(valueOffsets, type, length + 1), type, length + 1);
        return new TextStore(this.buffer(chunk.values, UINT8, 0) as Uint8Array, bounds, valid);
      }
      default: {
        const values = typedStoreOf(
          this.buffer(chunk.values, encoding.type, length),
          encoding.type,
          length,
          valid,
        );
        return encoding.form === 'numbers'
          ? values
          : new DictionaryStore(values, this.dictionaryOf(chunk.dictionary));
      }
    }
  }

  private buffer(buffer: unknown, type: ElementType, least: number): TypedArray {
    if (elementTypeOf(buffer) !== (type === HALF_BITS ? UINT16 : type)) {
      throw typeError(mustBe(`a buffer of ${this.name}`, `a TypedArray of ${type.dtype}`, buffer));
    }
    const length = checkedLength(buffer as TypedArray, this.name);
    if (length >= least) return buffer as TypedArray;
    throw rangeError(`a buffer of ${this.name} must have ${least} elements, but has ${length}`);
  }

  // Chunks mostly share one.
  private dictionaryOf(vector: unknown): Dictionary {
    if (this.dictionary !== undefined && this.dictionary.source === vector) return this.dictionary;
    const fields = asVector(vector);
    const values =
      fields && fields.type.typeId !== TypeId.Dictionary && new VectorStore(fields, this.name);
    if (!values || values.domain !== this.domain || values.clock !== this.clock) {
      throw typeError(
        mustBe(`the dictionary of ${this.name}`, 'an Arrow Vector of its value type', vector),
      );
    }
    this.dictionary = new Dictionary(vector, values, values.length);
    return this.dictionary;
  }
}
