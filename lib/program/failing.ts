// Spares the plain evaluator the rows that the sources can quickly tell not to match.

import { stepped } from '../geometry/strip';
import { type Node, NodeType, type TestLeaf } from './nodes';

/** How many of `count` rows, from `row` on by `step`, are sure to fail. The line has `length` rows. */
export function countFailing(
  node: Node,
  row: number,
  count: number,
  step: number,
  length: number,
): number {
  switch (node.type) {
    case NodeType.Test:
      return countFailingTest(node, row, count, step, length);
    case NodeType.Any: {
      let failing = count;
      for (let i = 0; i < node.parts.length && failing > 0; i++) {
        failing = countFailing(node.parts[i], row, failing, step, length);
      }
      return failing;
    }
    case NodeType.All:
      for (let i = 0; i < node.parts.length; i++) {
        const part = node.parts[i];
        const failing = countFailing(part, row, count, step, length);
        // A later part must not pass over an element that this one would refuse.
        if (failing > 0 || part.type !== NodeType.Test || part.subject.input.domain === 'mixed')
          return failing;
      }
      return 0;
    case NodeType.Pair:
    case NodeType.Predicate:
      return 0;
  }
}

function countFailingTest(
  { subject, test }: TestLeaf,
  row: number,
  count: number,
  step: number,
  length: number,
): number {
  const offset = subject.positionAt(row, length);
  if (offset < 0) return 1;
  const index = row + subject.shift;
  const held = Math.min(count, step > 0 ? length - index : index + 1);
  const strip = { offset, stride: stepped(0, subject.stride, step), count: held };
  try {
    return subject.source.countFailing(test, strip, 0, held);
  } catch {
    // The search meets this error again, if it gets there.
    return 0;
  }
}
