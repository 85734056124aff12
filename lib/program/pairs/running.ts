import { describe, typeError } from '../../base/errors';
import { type Kind, keyOf, kindOf } from '../../base/kinds';
import type { Path } from '../../conditions/criterion';
import { Op } from '../../conditions/opcodes';
import type { Units } from '../../conditions/units';
import { stepped } from '../../geometry/strip';
import { extremeIn } from '../../scans/extreme';
import type { Operand } from '../operand';
import { relates } from './relates';

// Fewer rows are read faster one by one.
const FEW_ROWS = 8;

/**
 * The extreme of the rows that a search has passed. It is brought up to date only when it is needed,
 * so the other parts of a condition may skip any rows.
 */
export class Running {
  /** Undefined until a row has had a number. With `units` it is in ticks. */
  value: unknown = undefined;
  units: Units | undefined = undefined;
  /** The first row that it has not followed, and the way on from there. */
  private next = 0;
  private way = 0;

  constructor(
    public series: Operand,
    readonly greatest: boolean,
    private readonly path: Path,
  ) {}

  /** For a new range or lane; or with `keeps`, for the next chunk of a stream. */
  restart(keeps: boolean): void {
    this.way = 0;
    if (!keeps) this.value = undefined;
  }

  /** Does nothing if the search has begun. */
  beginAt(row: number, reverse: boolean): void {
    if (this.way !== 0) return;
    this.next = row;
    this.way = reverse ? -1 : 1;
  }

  /** Follows the rows that the search passes before it gets to this one. */
  catchUp(row: number): void {
    const { series, next, way, greatest } = this;
    const count = way > 0 ? row - next : next - row;
    if (count <= 0) return;
    const { source } = series.input;
    const offset = stepped(series.offset, next, series.stride);
    const stride = way > 0 ? series.stride : 0 - series.stride;
    if (count <= FEW_ROWS)
      for (let i = 0; i < count; i++) this.offer(source.value(stepped(offset, i, stride)));
    else {
      const strip = { offset, stride, count };
      const kind = source.kindIn(strip);
      const index =
        kind === undefined ? -1 : extremeIn(source, { greatest, nanWins: false }, strip, kind);
      if (index >= 0) this.offer(source.value(stepped(offset, index, stride)));
    }
    this.next = row;
  }

  private offer(value: unknown): void {
    if (value === undefined) return;
    const { units } = this.series.input;
    const record = this.value ?? value;
    const beats = relates(
      value,
      units,
      this.greatest ? Op.Greater : Op.Less,
      record,
      this.value === undefined ? units : this.units,
    );
    if (beats === undefined) {
      throw typeError(
        `the rows that ${this.path} follows must be of one kind that has an order, but ${describe(value)} meets ${describe(record)}`,
      );
    }
    if (this.value === undefined ? Number.isNaN(keyOf(value, kindOf(value) as Kind)) : !beats)
      return;
    this.value = value;
    this.units = units;
  }
}
