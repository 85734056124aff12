// The nodes of a program's tree. search/evaluate.ts says what they mean, and search/encode.ts writes
// them for the addon.

import { SequenceLimit } from '../addon/protocol';
import type { Kind } from '../base/kinds';
import type { Callback, Test } from '../conditions/comparison';
import type { Path } from '../conditions/criterion';
import type { Scale } from '../conditions/moving';
import type { Op } from '../conditions/opcodes';
import type { Operand } from './operands';
import type { SequenceSet } from './sequences/sequence-set';

export enum NodeType {
  Any,
  All,
  Test,
  Pair,
  Sequence,
  Predicate,
}

export interface GroupNode {
  readonly type: NodeType.Any | NodeType.All;
  readonly parts: readonly Node[];
}

/** Tests each element against a constant or a set. */
export interface TestLeaf {
  readonly type: NodeType.Test;
  readonly subject: Operand;
  readonly test: Test;
}

/** How the two operands of a pair are converted for the addon: see pairs/conversion.ts. */
export interface Conversion {
  /** The kind that both are read as. An element of another kind is left to the plain evaluator. */
  readonly kind: Kind;
  /** Whether a column's ticks are read as the numbers that they stand for. */
  readonly inNumbers: boolean;
  readonly suitsAddon: boolean;
  /** Whether the codes of two Dictionary columns are compared in place of their values. */
  readonly byCodes: boolean;
  /** The whole number that stands for `plus`, where the limit's base is ticks or a 64-bit integer. */
  readonly wholePlus: bigint | undefined;
}

/** Compares each element with a limit of its own. */
export interface PairLeaf {
  readonly type: NodeType.Pair;
  readonly subject: Operand;
  readonly op: Op;
  readonly limit: Operand;
  /** Present if the limit's base is the extreme of the rows so far. `number` counts such pairs. */
  readonly running: { readonly greatest: boolean; readonly number: number } | undefined;
  readonly scale: Scale | undefined;
  readonly conversion: Conversion;
  /** Where the limits are in the condition, for errors. */
  readonly path: Path;
}

/** How the addon looks for a set of sequences. */
export enum Method {
  /** It compares each sequence's window by itself, in any element type. */
  Windows,
  /** It filters the rows, and walks the set's automaton. The elements are unsigned bytes. */
  Automaton,
  /** It cannot, so the plain evaluator takes every row. */
  Plainly,
}

/** Matches the rows at which a sequence of a set begins. */
export interface SequenceLeaf {
  readonly type: NodeType.Sequence;
  /** If the set is one sequence, this reads its window, so its shift is where that window starts. */
  readonly subject: Operand;
  readonly set: SequenceSet;
  readonly method: Method;
  /** Its place in the program's list of sequences. */
  readonly number: number;
}

export interface PredicateLeaf {
  readonly type: NodeType.Predicate;
  readonly subject: Operand;
  readonly callback: Callback;
}

export type Node = GroupNode | TestLeaf | PairLeaf | SequenceLeaf | PredicateLeaf;

/** The most elements that the addon reads for one row of the leaf. */
export function reachOf({ set, method }: SequenceLeaf): number {
  return Math.min(
    set.longest,
    method === Method.Windows ? SequenceLimit.Window : SequenceLimit.Depth,
  );
}

export function groupOf(type: GroupNode['type'], parts: readonly Node[]): Node {
  return parts.length === 1 ? parts[0] : { type, parts };
}
