// Sets of byte sequences, and a naive search for them.
import fc from 'fast-check';

/** Text in which partial matches abound: a short unit over and over, with a few bytes changed. */
const repetitive = (maxLength) =>
  fc
    .tuple(
      fc.stringMatching(/^[abA@`]{1,4}$/),
      fc.nat(maxLength),
      fc.array(fc.tuple(fc.nat(maxLength), fc.constantFrom(97, 98, 66, 0, 0xc1, 0xe1)), {
        maxLength: 6,
      }),
    )
    .map(([unit, length, changes]) => {
      const bytes = Buffer.alloc(length + 1, unit);
      for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
      return bytes;
    });

/** A text, and the parts of an `any`. Most of the sequences come from the text. */
export const textAndParts = (maxLength) =>
  repetitive(maxLength).chain((text) => {
    const piece = fc
      .tuple(
        fc.nat(text.length - 1),
        fc.oneof({ weight: 5, arbitrary: fc.nat(9) }, fc.nat(300)),
        fc.constantFrom('', '', 'b', 'A'),
      )
      .map(([at, length, tail]) =>
        Buffer.concat([text.subarray(at, at + length + 1), Buffer.from(tail)]),
      );
    const part = fc.record({
      sequence: fc.oneof(piece, repetitive(5)),
      ignore_case: fc.constantFrom(undefined, undefined, false, true),
    });
    return fc.tuple(fc.constant(text), fc.array(part, { minLength: 1, maxLength: 12 }));
  });

const lower = (byte) => (byte >= 65 && byte <= 90 ? byte + 32 : byte);

/** How many of the part's bytes agree with the text from this row on. */
function agreeing(text, row, { sequence, ignore_case }) {
  const fold = ignore_case ? lower : (byte) => byte;
  let length = 0;
  while (length < sequence.length && fold(text[row + length]) === fold(sequence[length])) length++;
  return length;
}

/** The matches, as `details` describes them, and the first row that more text could still change. */
export function naiveSearch(
  text,
  parts,
  { overlap = true, details = false, start = 0, isOpen = false } = {},
) {
  const matches = [];
  for (let index = start; index < text.length; index++) {
    let [match, isPartial] = [undefined, false];
    for (const [part, given] of parts.entries()) {
      const length = agreeing(text, index, given);
      if (length === given.sequence.length && !(match?.length >= length))
        match = { index, part, length };
      isPartial ||= length < given.sequence.length && index + length === text.length;
    }
    if (isOpen && isPartial && (details || !overlap || !match)) return { matches, settled: index };
    if (match) matches.push(match);
    if (match && !overlap) index += match.length - 1;
  }
  return { matches, settled: text.length };
}

/** The result of a search with `details`, as a list of matches. */
export const listed = ({ index, part, length }) =>
  Array.from(index, (row, i) => ({ index: row, part: part[i], length: length[i] }));

/** The text in chunks of these sizes, in turn. */
export function chunksOf(text, sizes) {
  const chunks = [];
  for (let at = 0, i = 0; at < text.length; at += chunks.at(-1).length)
    chunks.push(text.slice(at, at + (sizes[i++ % (sizes.length + 1)] ?? 1)));
  return chunks;
}

export const chunkSizes = fc.array(fc.oneof(fc.nat(3), fc.nat(300)), { maxLength: 4 });
