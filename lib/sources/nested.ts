import { typeError } from '../base/errors';
import { KIND_NAMES, Kind, takesNumbers } from '../base/kinds';
import { elementAt } from '../base/plain-array';
import type { Nesting } from '../geometry/nesting';
import { positionIn, type Run, restOf } from '../geometry/run';
import { MOST_NUMBERS, NumberTile } from './number-tile';
import { PiecewiseSource, shareIn, tileLength } from './piecewise';
import type { Share, Source } from './source';
import { sourceOf } from './source-of';

// A longer row is worth a source of its own, and a shorter run is not worth a tile.
const LONG_ROW = 128;
const LEAST_TILE = 16;

/** An array of arrays, in row-major order. Its innermost rows may be TypedArrays. */
export class NestedSource extends PiecewiseSource {
  readonly domain = 'mixed';
  private current: Source | undefined;
  private row = -1;
  /** Set once a tile has failed, as it would again among bigints or typed rows. */
  private byRow = false;
  private readonly rowName = { toString: () => this.nesting.pathTo(this.row) };

  constructor(private readonly nesting: Nesting) {
    super();
  }

  protected shareOf(run: Run, from: number, kind: Kind): Share {
    const { rowLength } = this.nesting;
    if (run.count > 1 && !this.byRow && takesNumbers(kind)) {
      const count = tileLength(run, from, LEAST_TILE, MOST_NUMBERS - 2 * LONG_ROW);
      const tile =
        Math.abs(run.stride) > 1
          ? this.tileAcrossRows(restOf(run, from, count))
          : rowLength < LONG_ROW && this.tileOfRows(restOf(run, from, count));
      if (tile) return tile;
      this.byRow = tile === undefined;
    }
    const source = this.rowAt(positionIn(run, from), kind);
    return shareIn(source, this.row * rowLength, rowLength, run, from);
  }

  // A tile ends before a row that is wrong, which is refused when the search reaches it.

  private tileAcrossRows(run: Run): Share | undefined {
    const { nesting } = this;
    const tile = new NumberTile();
    for (let position = run.offset; tile.count < run.count; position += run.stride) {
      const number = Math.floor(position / nesting.rowLength);
      const row = nesting.plainRow(number);
      if (!row || !tile.add(elementAt(row, position - number * nesting.rowLength))) break;
    }
    return tile.finish();
  }

  private tileOfRows(run: Run): Share | undefined {
    const { nesting } = this;
    const { rowLength } = nesting;
    const near = Math.floor(run.offset / rowLength);
    const far = Math.floor(positionIn(run, run.count - 1) / rowLength);
    const low = Math.min(near, far);
    const rows = Math.abs(far - near) + 1;
    const tile = new NumberTile();
    for (let number = low; number < low + rows; number++) {
      const row = nesting.plainRow(number);
      if (row === undefined || !tile.addRow(row, rowLength)) break;
    }
    const packed = tile.finish();
    const start = low * rowLength;
    return packed && run.offset < start + packed.count
      ? shareIn(packed.source, start, packed.count, run, 0)
      : undefined;
  }

  private rowAt(position: number, kind: Kind): Source {
    const row = Math.floor(position / this.nesting.rowLength);
    if (this.current === undefined || row !== this.row) {
      this.current = sourceOf(this.nesting.row(row), this.rowName);
      this.row = row;
    }
    if (this.current.domain !== 'mixed' && (kind === Kind.Date || kind === Kind.String)) {
      throw typeError(
        `each element of ${this.rowName} must be ${KIND_NAMES[kind]}, but it is a TypedArray`,
      );
    }
    return this.current;
  }

  override value(position: number): unknown {
    return this.rowAt(position, Kind.Any).value(position - this.row * this.nesting.rowLength);
  }

  // The other rows are checked when they are reached.
  checkIntact(): void {
    this.current?.checkIntact();
  }
}
