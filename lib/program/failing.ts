// Spares the plain evaluator the rows that the sources can quickly tell not to match.

import { Form } from '../conditions/opcodes';
import { stepped } from '../geometry/strip';
import { countSkippable } from '../scans/find';
import { ReadBy } from '../sources/source';
import { noteReadInJs } from '../sources/tile';
import { type Node, NodeType, type TestLeaf } from './nodes';

const FIRST_ASKED = 64;

/** How many of `count` rows, from `row` on by `step`, are sure to fail. The line has `length` rows. */
export function countFailing(
  root: Node,
  row: number,
  count: number,
  step: number,
  length: number,
): number {
  let passed = 0;
  // A part may read to the end of what it is asked, only for the next to rule nothing out. So each is asked for ever more.
  for (let most = FIRST_ASKED; passed < count; most *= 4) {
    const asked = Math.min(most, count - passed);
    const failing = countFailingIn(root, stepped(row, passed, step), asked, step, length);
    passed += failing;
    if (failing < Math.min(asked, FIRST_ASKED)) break;
  }
  return passed;
}

function countFailingIn(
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
        failing = countFailingIn(node.parts[i], row, failing, step, length);
      }
      return failing;
    }
    case NodeType.All:
      for (let i = 0; i < node.parts.length; i++) {
        const part = node.parts[i];
        const failing = countFailingIn(part, row, count, step, length);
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
  const { source, summary } = subject;
  if (summary !== undefined && test.form === Form.Comparison && !test.nulls && held > FIRST_ASKED) {
    const skipped = countSkippable(summary, test, index, step);
    if (skipped > 0) return Math.min(skipped, held);
  }
  const strip = { offset, stride: stepped(0, subject.stride, step), count: held };
  try {
    const failing = source.countFailing(test, strip, 0, held);
    if (source.readBy !== ReadBy.Kernels) noteReadInJs(failing);
    return failing;
  } catch {
    // The search meets this error again, if it gets there.
    return 0;
  }
}
