// Cuts a view into straight strips, in row-major order or its reverse.

import { type Geometry, sizeOf } from './layout';
import { checkHasLine, lineOf, type Range, WHOLE } from './range';
import { type IndexedStrip, positionIn } from './strip';

export interface Axis {
  count: number;
  readonly stride: number;
  readonly step: number;
  at: number;
  /** The view's own axis. Where several have been merged, it is the innermost. */
  readonly number: number;
}

/**
 * Visits each strip of a view in turn: `do { ... } while (walk.next())`. An empty view has one
 * empty strip.
 */
export class Walk implements IndexedStrip {
  offset: number;
  index = 0;
  readonly stride: number;
  readonly count: number;
  readonly step: number;
  /** The innermost axis comes first. It is the one along which each strip runs. */
  readonly axes: Axis[] = [];

  /**
   * Unless `repeats` is set, the walk visits only the first place along an axis of stride 0. Each strip is
   * evenly spaced in the `others` too, which have the same shape.
   */
  constructor(
    { shape, stride, offset }: Geometry,
    range: Range,
    repeats: boolean,
    others: readonly Geometry[] = [],
  ) {
    checkHasLine(shape, range);
    this.offset = offset;
    for (let axis = shape.length - 1, size = 1; axis >= 0; size *= shape[axis--]) {
      const line = lineOf(shape[axis], stride[axis], this.offset, range);
      this.offset = line.offset;
      this.index += line.index * size;
      if (line.count === 1 || (line.count > 0 && line.stride === 0 && !repeats)) continue;
      this.addAxis(
        { count: line.count, stride: line.stride, step: line.step * size, at: 0, number: axis },
        others,
      );
    }
    if (sizeOf(shape) === 0) {
      this.axes.splice(0, Infinity, { count: 0, stride: 1, step: 1, at: 0, number: 0 });
    }
    const inner = this.axes.at(0);
    this.count = inner?.count ?? 1;
    this.stride = inner?.stride ?? 1;
    this.step = inner?.step ?? 1;
  }

  // If an axis continues exactly where the one inside it ends, the two are merged into one longer
  // axis.
  private addAxis(axis: Axis, others: readonly Geometry[]): void {
    const inner = this.axes.at(-1);
    if (
      inner &&
      axis.stride === inner.stride * inner.count &&
      axis.step === inner.step * inner.count &&
      others.every(({ stride }) => stride[axis.number] === stride[inner.number] * inner.count)
    ) {
      inner.count *= axis.count;
    } else this.axes.push(axis);
  }

  get isOneStrip(): boolean {
    return this.axes.length <= 1;
  }

  /** Moves to the next strip, and returns whether there is one. */
  next(): boolean {
    for (let i = 1; i < this.axes.length; i++) {
      const axis = this.axes[i];
      const moves = ++axis.at < axis.count ? 1 : 1 - axis.count;
      this.offset += moves * axis.stride;
      this.index += moves * axis.step;
      if (moves === 1) return true;
      axis.at = 0;
    }
    return false;
  }
}

/** Calls `visit` with the position of every element, in row-major order. */
export function eachPosition(
  geometry: Geometry,
  visit: (position: number, index: number) => void,
): void {
  const walk = new Walk(geometry, WHOLE, true);
  do {
    for (let i = 0; i < walk.count; i++) visit(positionIn(walk, i), walk.index + i);
  } while (walk.next());
}
