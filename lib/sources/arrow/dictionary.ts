// A Dictionary column stores each row as a code, which is an index into a list of distinct values.
//
// A test is evaluated once for each value, and the verdict is cached by code. If at most one value
// passes, the search becomes a comparison of the codes, which the kernels read in place. Otherwise
// each row's verdict is looked up and written as a mark.
//
// Reading a whole dictionary can take far longer than a search with an early match. So the classes
// here count the rows that one call has read, and do such work only once it would cost about as
// much as those rows did.

import { FLOAT64 } from '../../base/element-types';
import { rangeError } from '../../base/errors';
import { claimHeap } from '../../base/heap';
import { type Domain, type Key, Kind } from '../../base/kinds';
import { allocateScratch } from '../../base/memory';
import { between, type Test } from '../../conditions/comparison';
import { Form, Op } from '../../conditions/opcodes';
import type { Block } from '../../geometry/block';
import { positionIn, restOf, type Strip, stepped } from '../../geometry/strip';
import type { CodedValues, Codes } from '../source';
import { ReadBy, Source } from '../source';
import { type Marks, marksIn, tileOf } from '../tile';
import { isCacheable } from './text';

// A dictionary of up to this many values is tested whole at once for a comparison. A larger one, or
// any for a set, is tested whole only after the search has read some rows.
const SMALL = 4096;
// The kernels test this many numeric values in the time that it takes to look up one row's verdict.
const VALUES_PER_ROW = 32;
// Allocating this many slots of the cache of strings takes as long as decoding one string.
const PLACES_PER_STRING = 32;
/**
 * The first rows are tested without a cache of verdicts, since making one for a large dictionary
 * takes several times as long as an early match.
 */
const ROWS_WITHOUT_CACHE = 8;
const UNKNOWN = 2;

/** Which of a dictionary's values pass one test. Each is tested once. */
class Verdicts {
  /** How many rows have needed a verdict. */
  asked = 0;
  /** The cache, by code: 1 for a pass, 0 for a failure, or UNKNOWN. */
  private known: Uint8Array | undefined;
  private passing: number[] | undefined;

  constructor(
    private readonly dictionary: Dictionary,
    readonly test: Test,
  ) {}

  private table(): Uint8Array {
    this.known ??= allocateScratch(Uint8Array, this.dictionary.length).fill(UNKNOWN);
    return this.known;
  }

  passes(code: number): boolean {
    return ++this.asked <= ROWS_WITHOUT_CACHE
      ? this.dictionary.values.passes(this.test, code)
      : this.lookUp(code);
  }

  private lookUp(code: number): boolean {
    const known = this.table();
    if (known[code] === UNKNOWN) known[code] = +this.dictionary.values.passes(this.test, code);
    return known[code] === 1;
  }

  /**
   * Writes the cached verdict of each code from `from` on, and returns the index of the first that
   * has none.
   */
  copyKnown({ data, valid, offset, stride, count }: Block, from: number, out: Uint8Array): number {
    const { known } = this;
    if (known === undefined) return from;
    let i = from;
    for (let at = stepped(offset, i, stride); i < count; i++, at += stride) {
      const verdict = valid?.get(at) === false ? +this.test.nulls : known[data[at] as number];
      if (!(verdict < UNKNOWN)) break;
      out[i] = verdict;
    }
    this.asked += i - from;
    return i;
  }

  /** The first two codes that pass, or all of them if there are fewer. */
  firstPassing(): readonly number[] {
    if (this.passing !== undefined) return this.passing;
    const { values, length } = this.dictionary;
    const known = this.table();
    const passing: number[] = [];
    const all = { offset: 0, stride: 1, count: length };
    for (let code = 0; code < length && passing.length < 2; code++) {
      const failing = values.countFailing(this.test, all, code, length);
      if (failing > 0) known.fill(0, code, code + failing);
      code += failing;
      if (code < length && this.lookUp(code)) passing.push(code);
    }
    this.passing = passing;
    return passing;
  }
}

/** The values that codes stand for. */
export class Dictionary implements CodedValues {
  private rowsCompared = 0;
  private isDistinct: boolean | undefined;
  private earlier: WeakMap<Test, Verdicts> | undefined;
  private latest: Verdicts | undefined;
  private rowsCopied = 0;
  private numbers: Float64Array | undefined;
  private rowsDecoded = 0;
  private decoded: string[] | undefined;

  constructor(
    readonly origin: unknown,
    readonly values: Source,
    readonly length: number,
  ) {}

  /** A small dictionary caches its decoded strings, once it has decoded enough to pay for the cache. */
  value(code: number): unknown {
    const { length } = this;
    const kept = this.decoded?.[code];
    if (kept !== undefined) return kept;
    const value = this.values.value(code);
    if (length <= SMALL && isCacheable(value) && PLACES_PER_STRING * ++this.rowsDecoded > length) {
      this.decoded ??= new Array(length);
      this.decoded[code] = value;
    }
    return value;
  }

  /**
   * All the values as doubles, once the tiles have had as many rows as there are values. `rows` is
   * the next tile's length. Undefined before then, or if a value is no number.
   */
  numbersFor(rows: number): Float64Array | undefined {
    const { values, length } = this;
    const isDue = this.rowsCopied < length && this.rowsCopied + rows >= length;
    this.rowsCopied += rows;
    if (!isDue) return this.numbers;
    const tile = tileOf(values, { offset: 0, stride: 1, count: length }, Kind.Number, length);
    if (tile?.count === length && tile.type === FLOAT64 && tile.valid === undefined) {
      this.numbers = tile.data as Float64Array;
    }
    return this.numbers;
  }

  /** Arrow does not promise distinct values, so they are checked, once as many rows have been compared. */
  areDistinct(rows: number): boolean {
    const { values, length } = this;
    this.rowsCompared += Math.min(rows, SMALL);
    if (this.isDistinct !== undefined || this.rowsCompared < length)
      return this.isDistinct === true;
    const seen = new Set<unknown>([undefined]);
    try {
      for (let code = 0; code < length && seen.size > code; code++) {
        const value = values.value(code);
        claimHeap(1, 80 + 2 * String(value).length);
        seen.add(value);
      }
    } catch {
      // The values are then compared row by row, which throws only if a row has the bad value.
    }
    this.isDistinct = seen.size > length;
    return this.isDistinct;
  }

  verdictsOn(test: Test): Verdicts {
    if (this.latest?.test === test) return this.latest;
    if (this.latest !== undefined) {
      this.earlier ??= new WeakMap();
      this.earlier.set(this.latest.test, this.latest);
    }
    this.latest = this.earlier?.get(test) ?? new Verdicts(this, test);
    return this.latest;
  }
}

/** A chunk of codes into a dictionary. */
export class DictionarySource extends Source {
  readonly domain: Domain;

  constructor(
    private readonly stored: Source,
    private readonly dictionary: Dictionary,
  ) {
    super();
    this.domain = dictionary.values.domain;
  }

  private code(position: number): number | undefined {
    const value = this.stored.value(position);
    if (value === undefined) return undefined;
    const code = Number(value);
    if (code >= 0 && code < this.dictionary.length) return code;
    throw rangeError(
      `a code of array must be below its dictionary's length of ${this.dictionary.length}, but is ${code}`,
    );
  }

  value(position: number): unknown {
    const code = this.code(position);
    return code === undefined ? undefined : this.dictionary.value(code);
  }

  key(position: number, kind: Kind): Key | undefined {
    const code = this.code(position);
    return code === undefined ? undefined : this.dictionary.values.key(code, kind);
  }

  checkIntact(): void {
    this.stored.checkIntact();
  }

  override copyNumbers(strip: Strip, from: number, to: number, out: Float64Array): number {
    const numbers = this.domain === 'string' ? undefined : this.dictionary.numbersFor(to - from);
    if (numbers === undefined) return from;
    const { stored } = this;
    let i = from;
    for (let at = positionIn(strip, from); i < to; i++, at += strip.stride) {
      const code = stored.value(at);
      if (typeof code !== 'number' || !(code >= 0 && code < numbers.length)) break;
      out[i] = numbers[code];
    }
    return i;
  }

  override passes(test: Test, position: number): boolean {
    const code = this.code(position);
    return code === undefined ? test.nulls : this.dictionary.verdictsOn(test).passes(code);
  }

  override marks(test: Test, strip: Strip, most: number): Marks | undefined {
    const byCode = this.testOfCodes(test, strip.count);
    if (byCode !== undefined) return { block: this.codesIn(strip), test: byCode };
    if (most === 0) return undefined;
    const verdicts = this.dictionary.verdictsOn(test);
    const codes = this.codesIn(restOf(strip, 0, most));
    const bytes = allocateScratch(Uint8Array, codes.count);
    let count = 0;
    try {
      while (count < codes.count) {
        bytes[count] = +this.passes(test, positionIn(strip, count));
        count = verdicts.copyKnown(codes, count + 1, bytes);
      }
    } catch {
      // The tile ends here.
    }
    return marksIn(strip, bytes, count);
  }

  override codes(strip: Strip): Codes {
    return Object.assign(this.codesIn(strip), { dictionary: this.dictionary });
  }

  /** Codes are always in place. */
  private codesIn(strip: Strip): Block {
    return this.stored.block(strip, Kind.Number, 0) as Block;
  }

  /**
   * An equivalent test of the codes themselves, if at most one value passes. Undefined otherwise,
   * and while testing the whole dictionary would cost more than testing `rows` more rows.
   */
  private testOfCodes(test: Test, rows: number): Test | undefined {
    const { length, values } = this.dictionary;
    const verdicts = this.dictionary.verdictsOn(test);
    const isScanned = test.form === Form.Comparison && values.readBy === ReadBy.Kernels;
    const isWorthIt =
      length <= (isScanned ? VALUES_PER_ROW : 1) * (rows + verdicts.asked) &&
      ((length <= SMALL && test.form === Form.Comparison) || verdicts.asked >= length / 32);
    const passing = isWorthIt ? verdicts.firstPassing() : undefined;
    if (passing === undefined || passing.length > 1) return undefined;
    // If no value of the dictionary is null, the null rows are those whose code is null.
    if (test.nulls) return passing.length === 0 ? test : undefined;
    const code = passing[0] ?? NaN;
    return between(Op.Equal, code, code, Kind.Number);
  }
}
