// What `splitter` returns: a search with `overlap: false`, and the bytes that it has not settled yet.
import { isArray, isRecord } from '../../base/checks';
import { mustBe, typeError, valueError } from '../../base/errors';
import { claimHeap } from '../../base/heap';
import { bufferOf, byteOffsetOf, checkedLength, tagOf } from '../../base/typed-array';
import { NEVER } from '../../conditions/comparison';
import type { Criterion } from '../../conditions/criterion';
import { Form } from '../../conditions/opcodes';
import { toCriterion } from '../../conditions/parse';
import { EVERY_MATCH } from '../../conditions/reporting';
import type { MatchList } from '../../program/search/match-list';
import type { Piece } from '../../types/results';
import { withBytesViewed } from './chunks';
import { Feed } from './feed';
import { StreamSearch } from './stream-search';

const REPORTING = { ...EVERY_MATCH, overlap: false, details: true };
/** The heap that a piece needs, with its Buffer. */
const PIECE_BYTES = 160;
/** Up to this many bytes of a chunk are copied behind held ones, which costs less than another piece. */
const MOST_COPIED = 256;

export class Splitter {
  readonly #feed: Feed;
  /** The bytes that have not been given out lie in `#store`, from `#start` up to `#end`. */
  #store = Buffer.alloc(0);
  #start = 0;
  #end = 0;

  constructor(condition: unknown) {
    this.#feed = new Feed(
      new StreamSearch(toSequences(condition), REPORTING, { dtype: 'uint8' }),
      'splitter',
    );
  }

  push(chunk: unknown): Piece[] {
    const bytes = toBuffer(chunk);
    return this.#feed.push(bytes, (found) => this.#cut(found, bytes));
  }

  end(): Piece[] {
    return this.#feed.end((found) => this.#cut(found, Buffer.alloc(0)));
  }

  /** Gives out the held bytes and the chunk, as far as they are settled. Positions count from the chunk's start. */
  #cut(found: MatchList, chunk: Buffer): Piece[] {
    const { length, firstUndecided } = this.#feed.search;
    const { parts, lengths } = found.details as NonNullable<MatchList['details']>;
    const origin = length - chunk.length;
    claimHeap(2 * found.length, PIECE_BYTES);
    const pieces: Piece[] = [];
    let from = this.#start - this.#end;
    const giveUpTo = (to: number, part: number) => {
      if (from < to)
        pieces.push({
          bytes: from < 0 ? this.#copyOf(from, to, chunk) : chunk.subarray(from, to),
          part,
        });
      from = to;
    };
    const giveGapUpTo = (to: number) => {
      // A gap may come in several pieces, so its part of the chunk need not be copied.
      if (from < 0 && to > MOST_COPIED) giveUpTo(0, -1);
      giveUpTo(to, -1);
    };
    for (let i = 0; i < found.length; i++) {
      giveGapUpTo(found.data[i] - origin);
      giveUpTo(from + lengths.data[i], parts.data[i]);
    }
    giveGapUpTo(firstUndecided - origin);
    this.#hold(from, chunk);
    return pieces;
  }

  #copyOf(from: number, to: number, chunk: Buffer): Buffer {
    const held = this.#store.subarray(this.#end + from, this.#end + Math.min(to, 0));
    return Buffer.concat([held, chunk.subarray(0, Math.max(to, 0))]);
  }

  /** Keeps the bytes from this position on. The store has room to spare, so a byte is moved about once. */
  #hold(from: number, chunk: Buffer): void {
    const kept = Math.max(-from, 0);
    const added = chunk.length - Math.max(from, 0);
    if (kept === 0) this.#end = 0;
    if (this.#end + added > this.#store.length) {
      const larger = Buffer.alloc(2 * (kept + added));
      this.#end = this.#store.copy(larger, 0, this.#end - kept, this.#end);
      this.#store = larger;
    }
    this.#start = this.#end - kept;
    for (let i = chunk.length - added; i < chunk.length; i++) this.#store[this.#end++] = chunk[i];
  }
}

function toSequences(condition: unknown): Criterion {
  // A list of secrets may be empty.
  const parts =
    isRecord(condition) && Object.keys(condition).length === 1 ? condition.any : undefined;
  if (isArray(parts) && parts.length === 0) return NEVER;
  const criterion = toCriterion(condition);
  if (typeof criterion !== 'function' && criterion.form === Form.Sequence) return criterion;
  throw valueError(
    'splitter needs a sequence, or an `any` of sequences, but the condition has another test: use scanner for that',
  );
}

function toBuffer(chunk: unknown): Buffer {
  const bytes = withBytesViewed(chunk) as Uint8Array;
  if (tagOf(bytes) !== 'Uint8Array') {
    const advice = typeof chunk === 'string' ? ': encode it, as with Buffer.from(text)' : '';
    throw typeError(mustBe('a chunk', 'a Buffer, a Uint8Array or an ArrayBuffer', chunk) + advice);
  }
  const length = checkedLength(bytes, 'a chunk');
  return Buffer.from(bufferOf(bytes), byteOffsetOf(bytes), length);
}
