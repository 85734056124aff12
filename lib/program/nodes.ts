// A program is a tree of these. evaluate.ts says what they mean, and encode.ts writes them for the addon.

import type { Kind } from '../base/kinds';
import type { Callback, Test } from '../conditions/comparison';
import type { Path } from '../conditions/criterion';
import type { Scale } from '../conditions/moving';
import type { Op } from '../conditions/opcodes';
import type { Operand } from './operand';
import type { Running } from './pairs/running';

export enum NodeType {
  Any,
  All,
  Test,
  Pair,
  Predicate,
}

export interface Group {
  readonly type: NodeType.Any | NodeType.All;
  readonly parts: readonly Node[];
}

export interface TestLeaf {
  readonly type: NodeType.Test;
  readonly subject: Operand;
  readonly test: Test;
}

/** How the two operands of a pair are read for the addon: see meeting.ts. */
export interface Meeting {
  /** What both are read as. An element of another kind is left to the plain evaluator. */
  readonly kind: Kind;
  /** Whether a column's ticks are read as the numbers that they stand for. */
  readonly inNumbers: boolean;
  readonly suitsAddon: boolean;
  /** What a scale adds to a base in ticks, or to one of 64 bits, if that is a whole number. */
  readonly wholePlus: bigint | undefined;
}

/** Compares each element with a limit of its own. */
export interface PairLeaf {
  readonly type: NodeType.Pair;
  readonly subject: Operand;
  readonly op: Op;
  readonly limit: Operand;
  /** With one, the limit's base is the extreme of its operand's rows so far, and not the row's own. */
  readonly running: Running | undefined;
  readonly scale: Scale | undefined;
  readonly meeting: Meeting;
  /** Of the limits, for errors. */
  readonly path: Path;
}

export interface PredicateLeaf {
  readonly type: NodeType.Predicate;
  readonly subject: Operand;
  readonly callback: Callback;
}

export type Node = Group | TestLeaf | PairLeaf | PredicateLeaf;
