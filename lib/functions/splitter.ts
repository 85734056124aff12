import { Splitter as ByteSplitter } from '../calls/stream/splitter';
import type { Delimiters, PreparedCondition } from '../types/conditions';
import type { Splitter } from '../types/results';

/**
 * Cuts a stream of bytes at a sequence, or at the longest of several. Each match is one piece, with its `part`,
 * and the bytes between matches have the part -1. All the pieces, joined, are the input.
 *
 * @example
 * const split = splitter({ sequence: '--' });
 * split.push(Buffer.from('a-')); // [{ bytes: Buffer.from('a'), part: -1 }]
 * split.push(Buffer.from('-')); // [{ bytes: Buffer.from('--'), part: 0 }]
 */
export function splitter(condition: Delimiters | PreparedCondition): Splitter {
  return new ByteSplitter(condition);
}
