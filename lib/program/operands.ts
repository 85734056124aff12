// An operand is an array as a leaf reads it. Leaves that read an array in the same way share one
// operand, so that its blocks are loaded once.

import { Kind } from '../base/kinds';
import type { Test } from '../conditions/comparison';
import type { Input } from '../input/input';
import type { Summary } from '../strips/summary';
import type { Scope } from './scope';

export enum Role {
  /** Elements, which any leaf may share. */
  Elements,
  /** The marks of one test, from a source that the addon cannot read. */
  Marks,
  /** The series that a running extreme follows. */
  RunningSeries,
  /** Several consecutive elements for each row: the window of a sequence. */
  Sequence,
  /** The codes of a Dictionary column. */
  Codes,
  /** An element for each query of `first_each`, and not for each row. */
  PerQuery,
}

/** Whether an operand with this role reads an element for each row, so that a copy of its array can stand in for it. */
export function readsElements(role: Role): boolean {
  return role !== Role.Marks && role !== Role.Codes && role !== Role.PerQuery;
}

/** How many elements a row of a sequence leaf needs. */
export interface Extent {
  /** A row with fewer elements before the range's end cannot match. */
  readonly shortest: number;
  /** The addon reads at most this many. */
  readonly reach: number;
  readonly needsBytes: boolean;
}

export interface Operand {
  /** Its place in the program's list of operands. */
  readonly number: number;
  readonly role: Role;
  /** The array as the caller gave it. */
  readonly input: Input;
  /** The array that tests and blocks read: `input` itself, its ticks as numbers, or a copy of either. */
  readonly data: Input;
  readonly kind: Kind;
  /** Row `r` reads element `r + shift`. */
  readonly shift: number;
  readonly summary: Summary | undefined;
  /** For the role Marks: the test that the marks are of. */
  readonly test: Test | undefined;
  /** For the role Sequence: what its leaf needs of a block. */
  readonly window: Extent | undefined;
  /** Whether the addon reads it. The addon has no use for the operand of a predicate. */
  readonly isLoaded: boolean;
  /** Whether a leaf could skip rows by a summary of it. */
  readonly canSkip: boolean;
}

/** While a program is compiled, each leaf that shares an operand may add a use of it. */
export interface DraftOperand extends Operand {
  test: Test | undefined;
  window: Extent | undefined;
  isLoaded: boolean;
  canSkip: boolean;
}

/** Looking further back for an operand to share would make a wide condition take quadratic time. */
const MOST_SEARCHED_BACK = 8;

export class OperandList {
  readonly all: DraftOperand[] = [];

  constructor(private readonly scope: Scope) {}

  /** An operand that reads `data`, which is `input` or its ticks as numbers. */
  get(input: Input, data: Input, wanted: Kind, shift: number, role: Role): DraftOperand {
    // Only a plain array's keys depend on the kind.
    const kind = input.domain === 'mixed' || wanted === Kind.String ? wanted : Kind.Number;
    const hasRows = readsElements(role);
    const precomputed = hasRows ? this.scope.precomputedFor(data, kind) : undefined;
    const read = precomputed ?? data;
    const shared = role === Role.Elements ? this.find(read, kind, shift) : undefined;
    if (shared !== undefined) return shared;

    // The summary of an `indexed` array may be out of date, and would then give a wrong running extreme.
    const given = role === Role.RunningSeries ? undefined : data.summary;
    const summary =
      role === Role.Sequence || !hasRows ? undefined : (precomputed?.summary ?? given);
    const operand: DraftOperand = {
      number: this.all.length,
      role,
      input,
      data: read,
      kind,
      shift,
      summary,
      test: undefined,
      window: undefined,
      isLoaded: false,
      canSkip: false,
    };
    this.all.push(operand);
    return operand;
  }

  private find({ source }: Input, kind: Kind, shift: number): DraftOperand | undefined {
    const { all } = this;
    for (let i = all.length - 1; i >= Math.max(all.length - MOST_SEARCHED_BACK, 0); i--) {
      const other = all[i];
      const isSame = other.data.source === source && other.kind === kind && other.shift === shift;
      if (isSame && other.role === Role.Elements) return other;
    }
    return undefined;
  }
}

export function skipsBySummary({ canSkip, summary }: Operand): boolean {
  return canSkip && summary !== undefined;
}
