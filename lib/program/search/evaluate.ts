// The plain evaluator, which defines what a program means. It takes one row at a time.
//
// A predicate may be called only for the rows that the other parts leave open. So a row is first evaluated
// with every predicate unknown, and the predicates are called only if the answer depends on them.

import { isYes } from '../../conditions/comparison';
import { stepped } from '../../geometry/strip';
import type { SequenceLeaf } from '../nodes';
import { type GroupNode, type Node, NodeType, type PredicateLeaf } from '../nodes';
import { pairHolds } from '../pairs/evaluate';
import type { Cursor } from './cursor';

enum Verdict {
  No,
  Yes,
  DependsOnPredicate,
}

export function rowMatches(cursor: Cursor, row: number): boolean {
  const { root } = cursor.program;
  if (root.type === NodeType.Predicate) return callPredicate(cursor, root, row);
  const verdict = verdictOn(cursor, root, row);
  if (verdict !== Verdict.DependsOnPredicate) return verdict === Verdict.Yes;
  return decideByPredicates(cursor, root as GroupNode, row);
}

export function leafMatches(cursor: Cursor, leaf: Node, row: number): boolean {
  return leaf.type === NodeType.Predicate
    ? callPredicate(cursor, leaf, row)
    : mayMatch(cursor, leaf, row);
}

/** Whether the node matches, or might once its predicates are called. */
export function mayMatch(cursor: Cursor, node: Node, row: number): boolean {
  return verdictOn(cursor, node, row) !== Verdict.No;
}

/** The number of the leaf's longest sequence that begins at the row, or -1. */
export function wordAt(cursor: Cursor, { set, number }: SequenceLeaf, row: number): number {
  return row + set.shortest <= cursor.sequenceEnd
    ? cursor.matchers[number].wordAt(cursor, row)
    : -1;
}

/** What is known of a row without calling a predicate. */
function verdictOn(cursor: Cursor, node: Node, row: number): Verdict {
  switch (node.type) {
    case NodeType.Test: {
      const { data, shift } = node.subject;
      const index = row + shift;
      const passes =
        cursor.has(index) && data.source.passes(node.test, cursor.positionOf(data, index));
      return passes ? Verdict.Yes : Verdict.No;
    }
    case NodeType.Pair:
      return pairHolds(cursor, node, row) ? Verdict.Yes : Verdict.No;
    case NodeType.Sequence:
      return wordAt(cursor, node, row) < 0 ? Verdict.No : Verdict.Yes;
    case NodeType.Predicate:
      return Verdict.DependsOnPredicate;
    case NodeType.Any: {
      let verdict = Verdict.No;
      for (let i = 0; i < node.parts.length; i++) {
        const own = verdictOn(cursor, node.parts[i], row);
        if (own === Verdict.Yes && !cursor.program.asksEveryPart) return own;
        if (verdict !== Verdict.Yes && own !== Verdict.No) verdict = own;
      }
      return verdict;
    }
    case NodeType.All: {
      let verdict = Verdict.Yes;
      for (let i = 0; i < node.parts.length && verdict !== Verdict.No; i++) {
        const own = verdictOn(cursor, node.parts[i], row);
        if (own !== Verdict.Yes) verdict = own;
      }
      return verdict;
    }
  }
}

/** For a group whose verdict depends on its predicates. It calls them in order, until one decides. */
function decideByPredicates(cursor: Cursor, { type, parts }: GroupNode, row: number): boolean {
  const decisive = type === NodeType.Any;
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i];
    if (part.type === NodeType.Predicate) {
      if (callPredicate(cursor, part, row) === decisive) return decisive;
    } else if (part.type === NodeType.Any || part.type === NodeType.All) {
      const isOpen = verdictOn(cursor, part, row) === Verdict.DependsOnPredicate;
      if (isOpen && decideByPredicates(cursor, part, row) === decisive) return decisive;
    }
  }
  return !decisive;
}

function callPredicate(cursor: Cursor, { subject, callback }: PredicateLeaf, row: number): boolean {
  const { input } = subject;
  const value = input.source.value(cursor.positionOf(input, row));
  return value !== undefined && isYes(callback(value, stepped(cursor.index, row, cursor.step)));
}
