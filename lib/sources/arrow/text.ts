import { isArray } from '../../base/checks';
import { rangeError } from '../../base/errors';
import { hasLimits, type Key, Kind } from '../../base/kinds';
import { bufferOf, byteOffsetOf, checkedLength, checkNotShrunk } from '../../base/typed-array';
import { type Comparison, keyPasses, type Test } from '../../conditions/comparison';
import { matches } from '../../conditions/matches.ts?orders#copy';
import { Form, Op } from '../../conditions/opcodes';
import { positionIn, type Strip } from '../../geometry/strip';
import type { TypedArray } from '../../types/arrays';
import { Source } from '../source';
import type { Marks } from '../tile';
import type { ChunkBuffers } from './chunk';
import { marksOfNulls } from './nulls';

// Like the decoders of both libraries, it replaces invalid bytes and does not throw.
let decoder: InstanceType<typeof TextDecoder> | undefined;

/** Whether a value is a string short enough to cache. Many long ones could fill the heap. */
export function isCacheable(value: unknown): value is string {
  return typeof value === 'string' && value.length <= 256;
}

/**
 * Decodes ASCII, or gives undefined if a byte is not ASCII. Joining strings is slow, so it adds
 * four characters at a time.
 */
function asciiOf(bytes: Uint8Array, from: number, to: number): string | undefined {
  let bits = 0;
  for (let at = from; at < to; at++) bits |= bytes[at];
  if (bits >= 128) return undefined;
  let text = '';
  let at = from;
  for (; at + 4 <= to; at += 4)
    text += String.fromCharCode(bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]);
  for (; at < to; at++) text += String.fromCharCode(bytes[at]);
  return text;
}

/**
 * A chunk of UTF-8 strings. Comparisons work on the bytes, and decode a string only when they reach
 * a byte that is not ASCII.
 */
abstract class TextSource extends Source {
  readonly domain = 'string';
  // The bytes of the current string, as `locate` sets them.
  protected bytes: Uint8Array;
  protected from = 0;
  protected to = 0;
  // The latest string is cached, because each leaf of a condition asks for the same row in turn.
  private lastPosition = -1;
  private lastValue: string | undefined = undefined;

  constructor(protected readonly chunk: ChunkBuffers) {
    super();
    this.bytes = chunk.bytes(chunk.values);
  }

  protected abstract locate(position: number): void;

  /** Makes this the current string, and checks its bounds. Returns false for a null. */
  private reach(position: number): boolean {
    if (this.chunk.valid?.get(position) === false) return false;
    this.locate(position);
    const { bytes, from, to } = this;
    if (from >= 0 && (to === from || (to > from && bytes[to - 1] !== undefined))) return true;
    this.checkIntact();
    checkedLength(bytes, 'array');
    throw rangeError(
      `a string of array must lie inside its buffer, but runs from ${from} to ${to}`,
    );
  }

  private decoded(): string {
    const { bytes, from, to } = this;
    // Calling the decoder costs as much as decoding 12 characters by hand.
    const short = to - from <= 12 ? asciiOf(bytes, from, to) : undefined;
    if (short !== undefined) return short;
    decoder ??= new TextDecoder('utf-8', { ignoreBOM: true });
    const text = decoder.decode(
      new Uint8Array(bufferOf(bytes), byteOffsetOf(bytes) + from, to - from),
    );
    return text[0] === '\uFEFF' && !this.chunk.keepsMark ? text.slice(1) : text;
  }

  /**
   * Negative if the current string is less than the limit, 0 if they are equal, and positive
   * otherwise.
   */
  private orderAgainst(limit: string): number {
    const { bytes, from } = this;
    const length = this.to - from;
    for (let i = 0; i < length; i++) {
      const byte = bytes[from + i];
      if (byte >= 128) {
        const text = this.decoded();
        return text < limit ? -1 : +(text !== limit);
      }
      if (i === limit.length) return 1;
      if (byte !== limit.charCodeAt(i)) return byte - limit.charCodeAt(i);
    }
    return length - limit.length;
  }

  value(position: number): string | undefined {
    if (position === this.lastPosition) return this.lastValue;
    const text = this.reach(position) ? this.decoded() : undefined;
    if (isCacheable(text)) {
      this.lastPosition = position;
      this.lastValue = text;
    }
    return text;
  }

  key(position: number, kind: Kind): Key | undefined {
    if (!this.reach(position)) return undefined;
    if (hasLimits(kind)) return this.decoded();
    // With no limit, it matters only whether the string is empty, and that needs no decoding.
    return +(this.orderAgainst('') !== 0);
  }

  checkIntact(): void {
    this.chunk.valid?.checkIntact();
  }

  override passes(test: Test, position: number): boolean {
    if (test.form !== Form.Comparison || typeof test.limit !== 'string') {
      return super.passes(test, position);
    }
    if (!this.reach(position)) return false;
    const low = this.orderAgainst(test.limit);
    const high = test.op < Op.Range ? low : this.orderAgainst(test.upper as string);
    // `low` and `high` act as the string minus each limit. So the string compares with its limits
    // as 0 compares with `-low` and `-high`.
    return matches(0, test.op, 0 - low, 0 - high);
  }

  override countFailing(test: Test, strip: Strip, from: number, to: number): number {
    if (test.nulls) return this.chunk.valid ? 0 : to - from;
    if (test.form !== Form.Comparison) return 0;
    if (typeof test.limit !== 'string') {
      // A test with no limit sees a string as 0 or 1. If neither passes, every string fails.
      return keyPasses(test, 0, 0) || keyPasses(test, 1, 0) ? 0 : to - from;
    }
    const { op, limit } = test;
    const { stride } = strip;
    if (op >= Op.Range) return this.countFailingBoth(test, strip, from, to);
    const below = matches(-1, op, 0, 0);
    const same = matches(0, op, 0, 0);
    const above = matches(1, op, 0, 0);
    let i = from;
    for (let at = positionIn(strip, from); i < to; i++, at += stride) {
      if (!this.reach(at)) continue;
      const order = this.orderAgainst(limit);
      if (order < 0 ? below : order > 0 ? above : same) break;
    }
    return i - from;
  }

  private countFailingBoth(
    { op, limit, upper }: Comparison,
    strip: Strip,
    from: number,
    to: number,
  ): number {
    let i = from;
    for (let at = positionIn(strip, from); i < to; i++, at += strip.stride) {
      if (!this.reach(at)) continue;
      const low = this.orderAgainst(limit as string);
      if (low < 0 && op <= Op.RangeOpen) continue;
      if (matches(0, op, 0 - low, 0 - this.orderAgainst(upper as string))) break;
    }
    return i - from;
  }

  override marks(test: Test, strip: Strip, most: number): Marks | undefined {
    if (test.kind === Kind.Present) return marksOfNulls(this.chunk.valid, test, strip);
    return super.marks(test, strip, most);
  }
}

/** Utf8 and LargeUtf8: the strings lie end to end. */
export class PackedTextSource extends TextSource {
  constructor(
    chunk: ChunkBuffers,
    private readonly offsets: TypedArray,
    private readonly length: number,
  ) {
    super(chunk);
  }

  protected locate(position: number): void {
    this.from = Number(this.offsets[position]);
    this.to = Number(this.offsets[position + 1]);
  }

  /**
   * For equality with an ASCII limit, comparing lengths and bytes is enough, and nothing is
   * decoded.
   */
  override countFailing(test: Test, strip: Strip, from: number, to: number): number {
    const { bytes, offsets } = this;
    const ascii = test.form === Form.Comparison && test.op === Op.Equal && test.limit;
    if (typeof ascii !== 'string' || !(offsets instanceof Int32Array) || /[^ -~]/.test(ascii)) {
      return super.countFailing(test, strip, from, to);
    }
    const { stride } = strip;
    let i = from;
    for (let at = positionIn(strip, from); i < to; i++, at += stride) {
      const start = offsets[at];
      const length = offsets[at + 1] - start;
      // The loop stops at 0xef, which may begin a byte order mark, and at bad offsets, for `reach`
      // to refuse.
      if (length !== 0 && !(length > 0 && bytes[start] !== 0xef && bytes[start + length - 1] >= 0))
        break;
      if (length !== ascii.length) continue;
      let left = length;
      while (left > 0 && bytes[start + left - 1] === ascii.charCodeAt(left - 1)) left--;
      if (left === 0) break;
    }
    return i - from;
  }

  override checkIntact(): void {
    if (this.length > 0) checkNotShrunk(this.offsets, this.length + 1, 'array');
    super.checkIntact();
  }
}

/**
 * Utf8View: each element has 16 bytes, which hold its length and either a short string or the place
 * of a long one.
 */
export class ViewedTextSource extends TextSource {
  private readonly views = this.bytes;
  private heap: Uint8Array | undefined;
  private heapNumber = -1;

  constructor(
    chunk: ChunkBuffers,
    private readonly length: number,
  ) {
    super(chunk);
  }

  private int32At(at: number): number {
    const { views } = this;
    return views[at] | (views[at + 1] << 8) | (views[at + 2] << 16) | (views[at + 3] << 24);
  }

  protected locate(position: number): void {
    const at = 16 * position;
    if (this.views[at + 15] === undefined) this.checkIntact();
    const length = this.int32At(at);
    this.bytes = length <= 12 ? this.views : this.heapAt(this.int32At(at + 8));
    this.from = length <= 12 ? at + 4 : this.int32At(at + 12);
    this.to = this.from + length;
  }

  private heapAt(number: number): Uint8Array {
    if (this.heap === undefined || number !== this.heapNumber) {
      const { heaps } = this.chunk;
      this.heap = this.chunk.bytes(isArray(heaps) ? heaps[number] : heaps);
      this.heapNumber = number;
    }
    return this.heap;
  }

  override checkIntact(): void {
    checkNotShrunk(this.views, 16 * this.length, 'array');
    super.checkIntact();
  }
}
