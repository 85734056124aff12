// Which part of a condition matches at a row, and how long that match is.
import { GATHERED } from '../../conditions/criterion';
import { type Node, NodeType } from '../nodes';
import type { Cursor } from './cursor';
import { leafMatches, mayMatch, wordAt } from './evaluate';

/** The longest part that matches, and of equals the first. The row must meet the condition. */
export function describeMatch(cursor: Cursor, row: number): { part: number; length: number } {
  const { parts, sequences, root } = cursor.program;
  if (parts.length === 1) {
    // The one part is known to match, so it needs no second look unless its length can vary.
    const [{ place }] = parts;
    if (sequences.length === 0) return { part: place, length: 1 };
    if (root.type === NodeType.Sequence && root.set.count === 1)
      return { part: place === GATHERED ? root.set.places[0] : place, length: root.set.longest };
  }
  let part = 0;
  let longest = 0;
  for (let i = 0; i < parts.length && (longest === 0 || sequences.length > 0); i++) {
    const { node, place } = parts[i];
    const length = lengthAt(cursor, node, row);
    if (length === 0 || length < longest) continue;
    const own =
      place === GATHERED && node.type === NodeType.Sequence
        ? node.set.places[wordAt(cursor, node, row)]
        : place;
    if (length > longest || own < part) part = own;
    longest = length;
  }
  return { part, length: Math.max(longest, 1) };
}

/** The greatest length among the node's tests that match, or 0 if the node does not. */
function lengthAt(cursor: Cursor, node: Node, row: number): number {
  if (node.type === NodeType.Sequence) {
    const word = wordAt(cursor, node, row);
    return word < 0 ? 0 : node.set.lengthOf(word);
  }
  if (!('parts' in node)) return +leafMatches(cursor, node, row);
  // A predicate may rely on the other parts of its `all`, so it is not called where those fail.
  if (node.type === NodeType.All && !mayMatch(cursor, node, row)) return 0;
  let longest = 0;
  for (const part of node.parts) {
    const length = lengthAt(cursor, part, row);
    if (length === 0 && node.type === NodeType.All) return 0;
    longest = Math.max(longest, length);
  }
  return longest;
}
