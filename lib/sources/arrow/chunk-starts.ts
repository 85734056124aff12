// Where each chunk of an Arrow column starts.

import { type Fields, isObject, looksTyped, toCount } from '../../base/checks';
import { mustBe, typeError } from '../../base/errors';
import { checkSize } from '../../geometry/layout';

// Arrow columns do not change, so the starts are cached for a column with more chunks than this.
const MANY = 16;
const known = new WeakMap<readonly unknown[], readonly number[]>();

export function chunkAt(chunks: readonly unknown[], index: number, name: string): Fields {
  const chunk = chunks[index];
  if (isObject(chunk) && !looksTyped(chunk)) return chunk;
  throw typeError(mustBe(`each chunk of ${name}`, 'an Arrow Data', chunk));
}

/** The position of each chunk, and then the column's length. */
export function startsOf(chunks: readonly unknown[], name: string): readonly number[] {
  const count = toCount(chunks.length, 'the number of chunks');
  const earlier = count > MANY ? known.get(chunks) : undefined;
  if (earlier?.length === count + 1) return earlier;
  const starts = new Array<number>(Math.min(count, MANY) + 1);
  starts[0] = 0;
  for (let i = 0; i < count; i++) {
    starts[i + 1] = starts[i] + toCount(chunkAt(chunks, i, name).length, "a chunk's length");
  }
  checkSize([starts[count]], name);
  if (count > MANY) known.set(chunks, starts);
  return starts;
}

/** The chunk that holds a position. */
export function chunkIndexOf(starts: readonly number[], position: number): number {
  let index = 0;
  for (let past = starts.length - 1; past - index > 1; ) {
    const middle = (index + past) >>> 1;
    if (starts[middle] <= position) index = middle;
    else past = middle;
  }
  return index;
}
