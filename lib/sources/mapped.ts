import type { Fields } from '../base/checks';
import { type Key, Kind } from '../base/kinds';
import { elementAt, lengthOfPlain, provesGeneral } from '../base/plain-array';
import { checkNotShrunk } from '../base/typed-array';
import type { Comparison } from '../conditions/comparison';
import type { Goal } from '../conditions/goal';
import { dataLayout, type Layout } from '../geometry/layout';
import type { Run } from '../geometry/run';
import type { Accessor } from '../loops/rows';
import * as byColumn from '../loops/rows.ts?column#copy';
import * as byFunction from '../loops/rows.ts?function#copy';
import * as byName from '../loops/rows.ts?name#copy';
import type { TypedArray } from '../types/arrays';
import { PlainSource } from './plain';
import { Pace } from './source';

/** What `mapped` returns. */
export class Mapped {
  readonly #rows: readonly unknown[];
  readonly #accessor: Accessor;
  /** Kept while there are as many rows, since making it takes as long as a bisection. */
  #source: MappedSource | undefined;

  constructor(rows: TypedArray | readonly unknown[], accessor: Accessor) {
    this.#rows = rows as readonly unknown[];
    this.#accessor = accessor;
  }

  get length(): number {
    return dataLayout(this.#rows, 'rows').length;
  }

  /** Undefined if the value is no Mapped. */
  static open(value: unknown, name: string): MappedSource | undefined {
    if (typeof value !== 'object' || value === null || !(#rows in value)) return undefined;
    const rows = value.#rows;
    const kept = value.#source;
    if (kept?.name === name && !kept.isTyped && kept.length === lengthOfPlain(rows)) return kept;
    value.#source = new MappedSource(rows, dataLayout(rows, 'rows'), value.#accessor, name);
    return value.#source;
  }
}

/** Its values follow the rules of a plain array's. */
class MappedSource extends PlainSource {
  readonly isTyped: boolean;
  private readonly loops: typeof byName.rowLoops;
  private rowsAreGeneral = false;

  constructor(
    private readonly rows: readonly unknown[],
    { type, length }: Layout,
    private readonly accessor: Accessor,
    name: string,
  ) {
    super(rows, length, name);
    this.isTyped = type !== undefined;
    this.loops =
      typeof accessor === 'string'
        ? byName.rowLoops
        : typeof accessor === 'number'
          ? byColumn.rowLoops
          : byFunction.rowLoops;
    if (length > 0) this.rowAt(0);
  }

  override get pace(): Pace {
    return Pace.Callbacks;
  }

  protected override read(position: number): unknown {
    const row = this.rowsAreGeneral ? this.rows[position] : this.rowAt(position);
    if (row === undefined || row === null) return undefined;
    const { accessor } = this;
    if (typeof accessor === 'function') return accessor(row as never, position);
    if (typeof accessor === 'number') return elementAt(row as ArrayLike<unknown>, accessor);
    return (row as Fields)[accessor];
  }

  private rowAt(position: number): unknown {
    const row = elementAt(this.rows, position);
    if (!this.isTyped) this.rowsAreGeneral = provesGeneral(row);
    // The accessor has taken it away: that must not pass for a null.
    else if (row === undefined) this.checkIntact();
    return row;
  }

  protected override hasLoopFor(value: unknown): boolean {
    return this.rowsAreGeneral && typeof value === 'number';
  }

  protected override passMisses({ op, limit, upper }: Comparison, run: Run): number {
    if (typeof limit !== 'number' || typeof upper !== 'number') return 0;
    return this.loops.passMisses(this.rows, this.accessor, run, op, limit, upper);
  }

  protected override passLosers({ greatest }: Goal, record: number, run: Run): number {
    return this.rowsAreGeneral
      ? this.loops.passLosers(this.rows, this.accessor, run, record, greatest)
      : 0;
  }

  override countBelow(limit: Key, orAt: boolean, run: Run, kind: Kind): number {
    const suitsLoop = this.rowsAreGeneral && kind === Kind.Number && typeof limit === 'number';
    const below = suitsLoop
      ? this.loops.countBelow(this.rows, this.accessor, run, limit, orAt)
      : -1;
    return below >= 0 ? below : super.countBelow(limit, orAt, run, kind);
  }

  override checkIntact(): void {
    if (this.isTyped) checkNotShrunk(this.rows as unknown as TypedArray, this.length, 'rows');
    else super.checkIntact();
  }
}
