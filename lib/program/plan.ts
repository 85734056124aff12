// Looks over a finished tree, and decides who can evaluate it: the addon, the addon with a second check
// in JavaScript, or only the plain evaluator.

import { addon } from '../addon/load';
import { NEVER } from '../conditions/comparison';
import { Form } from '../conditions/opcodes';
import { TypedSource } from '../sources/typed';
import type { Draft } from './draft';
import { Method, type Node, NodeType, type PairLeaf, reachOf, type TestLeaf } from './nodes';
import type { Program } from './program';

/** Each operand is an argument of the native call, and the arguments must fit on the stack. */
const MOST_OPERANDS = 10_000;

class Survey {
  nodeCount = 0;
  hasPredicate = false;
  /** Whether the addon can decide only a part of some leaf's test. */
  hasPartialTest = false;
  hasHashTable = false;
  suitsAddon = true;
  readonly pairsNeedingTypeCheck: PairLeaf[] = [];

  visit(node: Node): void {
    this.nodeCount++;
    switch (node.type) {
      case NodeType.Any:
      case NodeType.All:
        for (let i = 0; i < node.parts.length; i++) this.visit(node.parts[i]);
        break;
      case NodeType.Predicate:
        this.hasPredicate = true;
        break;
      case NodeType.Test:
        if (node.test.form === Form.Members) this.hasHashTable = true;
        else this.hasPartialTest ||= node.test.refine !== undefined;
        break;
      case NodeType.Sequence:
        this.hasPartialTest ||= node.method === Method.Plainly || reachOf(node) < node.set.longest;
        this.hasHashTable ||= node.method === Method.Automaton;
        // Several windows are an Any of as many instructions.
        if (node.method === Method.Windows && node.set.count > 1) this.nodeCount += node.set.count;
        break;
      case NodeType.Pair: {
        const { suitsAddon, inNumbers, wholePlus, byCodes } = node.conversion;
        this.suitsAddon &&= suitsAddon;
        if (node.running || inNumbers || byCodes || wholePlus !== undefined)
          this.pairsNeedingTypeCheck.push(node);
      }
    }
  }
}

export function plan(draft: Draft, root: Node, answersRepeat: boolean): Program {
  const survey = new Survey();
  survey.visit(root);
  const operands = draft.operands.all;
  const test = root.type === NodeType.Test ? root.test : undefined;
  return {
    searched: draft.searched,
    axis: draft.axis ?? 0,
    root,
    nodeCount: survey.nodeCount,
    operands,
    reporting: draft.reporting,
    parts: draft.parts,
    sequences: draft.sequences,
    runningPairs: draft.runningPairs,
    pairsNeedingTypeCheck: survey.pairsNeedingTypeCheck,
    onlyComparison: test?.form === Form.Comparison && draft.reporting.run === 0 ? test : undefined,
    matchesNothing: root.type === NodeType.Test && isNeverMet(root),
    hasPredicate: survey.hasPredicate,
    hasHashTable: survey.hasHashTable,
    suitsAddon:
      addon !== undefined &&
      survey.suitsAddon &&
      root.type !== NodeType.Predicate &&
      operands.length <= MOST_OPERANDS,
    needsRecheck: survey.hasPredicate || survey.hasPartialTest,
    answersRepeat,
    asksEveryPart: draft.scope.asksEveryPart,
  };
}

function isNeverMet({ test, subject }: TestLeaf): boolean {
  const { source } = subject.data;
  return (
    test === NEVER || (test.nulls && source instanceof TypedSource && source.valid === undefined)
  );
}
