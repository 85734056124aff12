import { addon } from '../../addon/load';
import { toCount } from '../../base/checks';
import {
  type ElementType,
  elementTypeOf,
  HALF_BITS,
  INT32,
  INT64,
  UINT8,
  UINT16,
} from '../../base/element-types';
import { mustBe, rangeError, typeError, valueError } from '../../base/errors';
import type { Domain, Key, Kind } from '../../base/kinds';
import { checkedLength } from '../../base/typed-array';
import type { Op } from '../../conditions/opcodes';
import type { Units } from '../../conditions/units';
import { type IndexedRun, indexedRestOf, positionIn, type Run } from '../../geometry/run';
import type { TypedArray } from '../../types/arrays';
import { Bitmap } from '../bitmap';
import { typedStoreOf } from '../native';
import { PiecewiseStore, type Share, shareIn } from '../piecewise';
import { type Output, Pace, type Store } from '../store';
import { BoolStore } from './bool';
import { chunkAt, chunkIndexOf, startsOf } from './chunk-starts';
import { type ArrowChunk, asVector, TypeId, type Vector } from './column';
import { Dictionary, DictionaryStore } from './dictionary';
import { type Encoding, encodingOf } from './encoding';
import { TextStore } from './text';

/** An Arrow Vector. A chunk is checked and gets its store when the search reaches it. */
export class VectorStore extends PiecewiseStore {
  readonly domain: Domain;
  readonly units: Units | undefined;
  readonly length: number;
  private readonly encoding: Encoding;
  private readonly chunks: readonly unknown[];
  private readonly starts: readonly number[];
  /** The chunk that was reached last, and then the others, for a search that goes back and forth. */
  private current: Store | undefined;
  private index = 0;
  private opened: Map<number, Store> | undefined;
  private dictionary: Dictionary | undefined;

  constructor(
    { type, data }: Vector,
    private readonly name: string,
  ) {
    super();
    this.encoding = encodingOf(type, name);
    this.domain = this.encoding.domain;
    this.units = this.encoding.units;
    this.chunks = data;
    this.starts = startsOf(data, name);
    this.length = this.starts[this.starts.length - 1];
  }

  override get pace(): Pace {
    const { form } = this.encoding;
    return addon && (form === 'numbers' || form === 'bits') ? Pace.Kernels : Pace.Loops;
  }

  protected shareOf(run: Run, from: number): Share {
    const store = this.reach(positionIn(run, from));
    const start = this.starts[this.index];
    return shareIn(store, start, this.starts[this.index + 1] - start, run, from);
  }

  private reach(position: number): Store {
    const { current, starts } = this;
    if (current !== undefined) {
      if (position >= starts[this.index] && position < starts[this.index + 1]) return current;
      this.opened ??= new Map();
      this.opened.set(this.index, current);
    }
    const index = chunkIndexOf(starts, position);
    this.current =
      this.opened?.get(index) ??
      this.open(chunkAt(this.chunks, index, this.name), starts[index + 1] - starts[index]);
    this.index = index;
    return this.current;
  }

  override value(position: number): unknown {
    return this.reach(position).value(position - this.starts[this.index]);
  }

  override key(position: number, kind: Kind): Key | undefined {
    return this.reach(position).key(position - this.starts[this.index], kind);
  }

  checkIntact(): void {
    this.current?.checkIntact();
  }

  override countBelow(limit: Key, orAt: boolean, run: Run, kind: Kind): number {
    const share = run.count > 0 && this.shareOf(run, 0);
    if (share && share.count === run.count) return share.store.countBelow(limit, orAt, share, kind);
    return super.countBelow(limit, orAt, run, kind);
  }

  override bisectEach(op: Op, run: IndexedRun, limits: Store, limitRun: Run, out: Output): boolean {
    const share = this.shareOf(run, 0);
    if (share.count < run.count) return false;
    return (
      share.store.bisectEach?.(
        op,
        { ...indexedRestOf(run, 0), offset: share.offset },
        limits,
        limitRun,
        out,
      ) ?? false
    );
  }

  override join(run: IndexedRun, needles: Store, needleRun: Run, out: Output): boolean {
    // Each chunk takes a pass over the needles.
    if (this.chunks.length * needleRun.count > 16 * (run.count + needleRun.count)) return false;
    for (let from = 0; from < run.count; ) {
      const share = this.shareOf(run, from);
      const part = { ...indexedRestOf(run, from, share.count), offset: share.offset };
      if (!share.store.join?.(part, needles, needleRun, out)) return false;
      from += share.count;
    }
    return true;
  }

  private open(chunk: ArrowChunk, length: number): Store {
    if (chunk.length !== length) {
      throw valueError(
        `${this.name} must keep its chunks once it has been searched, but has changed`,
      );
    }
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
    if (!values || values.domain !== this.domain || values.units !== this.units) {
      throw typeError(
        mustBe(`the dictionary of ${this.name}`, 'an Arrow Vector of its value type', vector),
      );
    }
    this.dictionary = new Dictionary(vector, values, values.length);
    return this.dictionary;
  }
}
