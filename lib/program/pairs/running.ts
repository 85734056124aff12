// The base of `running_max` and `running_min`: the extreme of the rows that a search has passed.
//
// A search does not visit every row, since another part of the condition or a summary may rule rows out.
// So the extreme is updated lazily. It remembers the first row that it has not read, and when a leaf needs
// it for a later row, it reads all the rows in between at once, with a vector kernel where it can.

import { describe, typeError } from '../../base/errors';
import { Kind, keyOf, kindOf, type Numeric, unshared } from '../../base/kinds';
import type { Path } from '../../conditions/criterion';
import { Op } from '../../conditions/opcodes';
import type { Units } from '../../conditions/units';
import type { Direction } from '../../geometry/direction';
import { positionIn, type Strip } from '../../geometry/strip';
import type { Input } from '../../input/input';
import { extremeIn } from '../../strips/extreme';
import type { PairLeaf } from '../nodes';
import { relates } from './relates';

/** Reading up to this many rows one by one is faster than setting up a scan. */
const MOST_ONE_BY_ONE = 8;

/** What the extreme needs of a Cursor. */
interface Line {
  readonly direction: Direction;
  stripOf(input: Input, index: number, count: number): Strip;
}

export class RunningExtreme {
  /** Undefined until a row has had a value. With `units` it is in ticks. */
  value: unknown = undefined;
  units: Units | undefined = undefined;
  /** The first row that `value` does not cover. */
  private next = 0;

  constructor(private readonly leaf: PairLeaf) {}

  restartAt(row: number): void {
    this.value = undefined;
    this.next = row;
  }

  /** Reads the rows that come before this one in the search, and that it has not read yet. */
  catchUp(line: Line, row: number): void {
    const count = line.direction.distance(this.next, row);
    if (count <= 0) return;
    const { input } = this.leaf.limit;
    const { source } = input;
    const strip = line.stripOf(input, this.next, count);
    if (count <= MOST_ONE_BY_ONE) {
      for (let i = 0; i < count; i++) this.offer(source.value(positionIn(strip, i)));
    } else {
      const kind = source.kindIn(strip);
      const goal = { greatest: this.leaf.running?.greatest === true, nanWins: false };
      const index = kind === undefined ? -1 : extremeIn(source, goal, strip, kind);
      if (index >= 0) this.offer(source.value(positionIn(strip, index)));
    }
    this.next = row;
  }

  /** The extreme as the limit's blocks would hold it. NaN if there is none yet, and undefined if they could not. */
  asBlockElement(): Numeric | undefined {
    const { value, units } = this;
    const { limit, conversion } = this.leaf;
    if (value === undefined) return NaN;
    if (units !== limit.input.units) return undefined;
    if (units !== undefined)
      return conversion.inNumbers ? units.toNumber(value as Numeric) : (value as Numeric);
    const kind = kindOf(value) as Kind;
    const isAlike =
      kind === conversion.kind || (conversion.kind === Kind.Time && kind !== Kind.String);
    return isAlike ? (keyOf(value, kind) as Numeric) : undefined;
  }

  /** A copy of the present state. The tracker puts it back after it has marked rows ahead of the cursor. */
  copy(): RunningExtreme {
    return Object.assign(new RunningExtreme(this.leaf), this);
  }

  private offer(value: unknown): void {
    const { limit, running, path } = this.leaf;
    const { units } = limit.input;
    if (!isNewExtreme(value, units, this, running?.greatest === true, path)) return;
    this.value = unshared(value);
    this.units = units;
  }
}

/** A value, which is in ticks if it has units. */
export interface Measured {
  readonly value: unknown;
  readonly units: Units | undefined;
}

/** Whether the value replaces the extreme so far. A null or a NaN never does. `follower` is for the error. */
export function isNewExtreme(
  value: unknown,
  units: Units | undefined,
  sofar: Measured,
  greatest: boolean,
  follower: Path | string,
): boolean {
  if (value === undefined) return false;
  const isFirst = sofar.value === undefined;
  // The first value is compared with itself, to refuse it if it has no order.
  const extreme = isFirst ? value : sofar.value;
  const beats = relates(
    value,
    units,
    greatest ? Op.Greater : Op.Less,
    extreme,
    isFirst ? units : sofar.units,
  );
  if (beats === undefined) {
    throw typeError(
      `the rows that ${follower} follows must be of one kind that has an order, but ${describe(value)} meets ${describe(extreme)}`,
    );
  }
  return isFirst ? !Number.isNaN(keyOf(value, kindOf(value) as Kind)) : beats;
}
