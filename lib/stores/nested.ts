import { typeError } from '../base/errors';
import { KIND_NAMES, Kind } from '../base/kinds';
import type { Nesting } from '../geometry/nesting';
import { type Run, restOf } from '../geometry/run';
import { MOST_NUMBERS, NumberTile, suitsNumberTile } from './number-tile';
import { PiecewiseStore, type Share, shareIn, tileLength } from './piecewise';
import type { Store } from './store';
import { storeOf } from './store-of';

// A longer row is worth a store of its own, and a shorter run is not worth a tile.
const LONG_ROW = 128;
const LEAST_TILE = 16;

/** An array of arrays, in row-major order. Its innermost rows may be TypedArrays. */
export class NestedStore extends PiecewiseStore {
  readonly domain = 'mixed';
  private current: Store | undefined;
  private row = -1;
  private readonly rowName = { toString: () => this.nesting.pathTo(this.row) };

  constructor(private readonly nesting: Nesting) {
    super();
  }

  protected shareOf(run: Run, from: number, kind: Kind): Share {
    const { rowLength } = this.nesting;
    const suitsTile =
      run.count > 1 && rowLength < LONG_ROW * Math.abs(run.stride) && suitsNumberTile(kind);
    const tile =
      suitsTile && this.tileOf(restOf(run, from, tileLength(run, from, LEAST_TILE, MOST_NUMBERS)));
    if (tile) return tile;
    const store = this.rowAt(run.offset + from * run.stride, kind);
    return shareIn(store, this.row * rowLength, rowLength, run, from);
  }

  /** It stops before a row that is wrong, which is then refused when the search reaches it. */
  private tileOf({ offset, stride, count }: Run): Share | undefined {
    const { nesting } = this;
    const { rowLength } = nesting;
    const tile = new NumberTile();
    let number = Math.floor(offset / rowLength);
    let column = offset - number * rowLength;
    for (let left = count; left > 0; left = count - tile.count) {
      const row = nesting.plainRow(number);
      const room = stride === 1 ? rowLength - column : stride === -1 ? column + 1 : 1;
      const taken = Math.min(room, left);
      if (row === undefined || !tile.addRow(row, column, stride, taken)) break;
      column += taken * stride;
      const rows = column === rowLength ? 1 : Math.floor(column / rowLength);
      number += rows;
      column -= rows * rowLength;
    }
    return tile.finish();
  }

  private rowAt(position: number, kind: Kind): Store {
    const row = Math.floor(position / this.nesting.rowLength);
    if (this.current === undefined || row !== this.row) {
      this.current = storeOf(this.nesting.row(row), this.rowName);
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
