// The nodes of a program's tree. search/evaluate.ts says what they mean, and search/encode.ts writes
// them for the addon.

import type { Kind } from '../base/kinds';
import type { Callback, Test } from '../conditions/comparison';
import type { Path } from '../conditions/criterion';
import type { Scale } from '../conditions/moving';
import type { Op } from '../conditions/opcodes';
import type { Operand } from './operands';
import type { Pattern } from './sequences/pattern';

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

/** Matches the rows at which a sequence begins. */
export interface SequenceLeaf {
  readonly type: NodeType.Sequence;
  /** It reads the pattern's window, so its shift is where that window starts. */
  readonly subject: Operand;
  readonly pattern: Pattern;
  /** Its place in the program's list of sequences. */
  readonly number: number;
}

export interface PredicateLeaf {
  readonly type: NodeType.Predicate;
  readonly subject: Operand;
  readonly callback: Callback;
}

export type Node = GroupNode | TestLeaf | PairLeaf | SequenceLeaf | PredicateLeaf;

export function groupOf(type: GroupNode['type'], parts: readonly Node[]): Node {
  return parts.length === 1 ? parts[0] : { type, parts };
}
