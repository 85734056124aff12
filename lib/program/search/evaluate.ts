// What a program means: the plain evaluator, which takes one row at a time.

import { isYes } from '../../conditions/comparison';
import { stepped } from '../../geometry/strip';
import { type Group, type Node, NodeType, type PredicateLeaf } from '../nodes';
import { pairHolds } from '../pairs/evaluate';
import type { Program } from '../program';

enum Verdict {
  No,
  Yes,
  /** It depends on a predicate. */
  Open,
}

/** A predicate is called only where the other parts leave the answer open. */
export function rowMatches(program: Program, row: number): boolean {
  const { root } = program;
  if (root.type === NodeType.Predicate) return call(program, root, row);
  const verdict = verdictOn(program, root, row);
  return verdict === Verdict.Open ? settle(program, root as Group, row) : verdict === Verdict.Yes;
}

/** What is known with no call of a predicate. */
function verdictOn(program: Program, node: Node, row: number): Verdict {
  switch (node.type) {
    case NodeType.Test: {
      const position = node.subject.positionAt(row, program.length);
      return position >= 0 && node.subject.source.passes(node.test, position)
        ? Verdict.Yes
        : Verdict.No;
    }
    case NodeType.Pair:
      return pairHolds(node, row, program.length) ? Verdict.Yes : Verdict.No;
    case NodeType.Predicate:
      return Verdict.Open;
    case NodeType.Any: {
      let verdict = Verdict.No;
      for (let i = 0; i < node.parts.length; i++) {
        const own = verdictOn(program, node.parts[i], row);
        if (own === Verdict.Yes && !program.asksEveryPart) return own;
        if (verdict !== Verdict.Yes && own !== Verdict.No) verdict = own;
      }
      return verdict;
    }
    case NodeType.All: {
      let verdict = Verdict.Yes;
      for (let i = 0; i < node.parts.length && verdict !== Verdict.No; i++) {
        const own = verdictOn(program, node.parts[i], row);
        if (own !== Verdict.Yes) verdict = own;
      }
      return verdict;
    }
  }
}

/** For a group whose verdict is Open. */
function settle(program: Program, { type, parts }: Group, row: number): boolean {
  const decisive = type === NodeType.Any;
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i];
    if (part.type === NodeType.Predicate) {
      if (call(program, part, row) === decisive) return decisive;
    } else if (part.type === NodeType.Any || part.type === NodeType.All) {
      const isOpen = verdictOn(program, part, row) === Verdict.Open;
      if (isOpen && settle(program, part, row) === decisive) return decisive;
    }
  }
  return !decisive;
}

function call(program: Program, { subject, callback }: PredicateLeaf, row: number): boolean {
  const value = subject.source.value(stepped(subject.offset, row, subject.stride));
  return value !== undefined && isYes(callback(value, stepped(program.index, row, program.step)));
}
