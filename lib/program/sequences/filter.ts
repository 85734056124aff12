// Two filters for the first bytes of a set's words. The addon tries them before it walks the automaton, and
// neither ever rules out a row where a word begins. native/program/sequence_set.h reads them.
//
// The first is the method that Hyperscan calls Teddy. The words are sorted into 8 buckets. For each of a row's
// first 4 bytes, and each half of that byte, a table of 16 entries says which buckets have a word with that half
// there. A row survives if one bucket passes all 8 tables, which a vector's shuffles look up for many rows at once.
//
// The second is a bitmap with a bit for the hash of each word's first bytes. It still works for many thousands of
// words, where nearly every letter passes the first.
import { allocateScratch } from '../../base/memory';
import type { Words } from './automaton';

// native/program/sequence_set.h has the same numbers.
const POSITIONS = 4;
const TABLE_BYTES = 32 * POSITIONS;
const MOST_HASHED = 8;
/** The hash is the top of a 64-bit product. These are the multiplier's halves, and the lower keeps a double exact. */
const [MULTIPLIER_HIGH, MULTIPLIER_LOW] = [0x9e3779b1, 0x1b8735];

const BUCKETS = 8;
/** With so many bits for each word, about one absent row in a hundred passes the bitmap. */
const BITS_PER_WORD = 128;
const [LEAST_BITS, MOST_BITS] = [2 ** 12, 2 ** 23];
/** A letter's two cases differ in this bit. */
const CASE_BIT = 0x20;

export interface Filter {
  /** The tables, and then the bitmap. */
  readonly bytes: Uint8Array;
  /** How many bytes are hashed of the words with at least 4, and of the shorter words. 0 if there are none. */
  readonly longWidth: number;
  readonly shortWidth: number;
}

export function filterOf(words: Words, foldsCase: boolean): Filter {
  const { symbols, starts } = words;
  const count = starts.length - 1;
  const widths = [0, 0];
  const classOf = (word: number) => +(starts[word + 1] - starts[word] < POSITIONS);
  for (let word = 0; word < count; word++)
    widths[classOf(word)] = Math.min(
      widths[classOf(word)] || MOST_HASHED,
      starts[word + 1] - starts[word],
    );

  const shift = Math.clz32(Math.min(Math.max(BITS_PER_WORD * count, LEAST_BITS), MOST_BITS)) + 1;
  const bytes = allocateScratch(Uint8Array, TABLE_BYTES + 2 ** (32 - shift) / 8);
  for (let word = 0; word < count; word++) {
    const halves = [0, 0];
    for (let i = 0; i < widths[classOf(word)]; i++)
      halves[i >> 2] += (symbols[starts[word] + i] | (foldsCase ? CASE_BIT : 0)) * 256 ** (i & 3);
    const carry = Math.floor((halves[0] * MULTIPLIER_LOW) / 2 ** 32);
    const bit =
      (carry + Math.imul(halves[0], MULTIPLIER_HIGH) + Math.imul(halves[1], MULTIPLIER_LOW)) >>>
      shift;
    bytes[TABLE_BYTES + (bit >> 3)] |= 1 << (bit & 7);
  }
  fillTables(bytes, words, foldsCase);
  return { bytes, longWidth: widths[0], shortWidth: widths[1] };
}

/** Words that begin alike share a bucket, since together they let the fewest other rows pass. */
function fillTables(tables: Uint8Array, { symbols, starts }: Words, foldsCase: boolean): void {
  // Each prefix is one number: its length, and then its bytes.
  const prefixes = allocateScratch(Float64Array, starts.length - 1);
  for (let word = 0; word < prefixes.length; word++) {
    const length = Math.min(starts[word + 1] - starts[word], POSITIONS);
    prefixes[word] = length;
    for (let i = 0; i < POSITIONS; i++)
      prefixes[word] = 256 * prefixes[word] + (i < length ? symbols[starts[word] + i] : 0);
  }
  prefixes.sort().forEach((prefix, rank) => {
    const bucket = 1 << Math.floor((BUCKETS * rank) / prefixes.length);
    const length = Math.floor(prefix / 256 ** POSITIONS);
    for (let i = 0; i < POSITIONS; i++) {
      const byte = (prefix >>> (8 * (POSITIONS - 1 - i))) & 255;
      const [lows, highs] = [32 * i, 32 * i + 16];
      // After a short word's end, any byte may follow.
      for (let half = 0; i >= length && half < 32; half++) tables[lows + half] |= bucket;
      tables[lows + (byte & 15)] |= bucket;
      tables[highs + (byte >> 4)] |= bucket;
      if (foldsCase && byte >= 0x61 && byte <= 0x7a)
        tables[highs + ((byte ^ CASE_BIT) >> 4)] |= bucket;
    }
  });
}
