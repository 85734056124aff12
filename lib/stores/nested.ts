import { typeError } from '../base/errors';
import { KIND_NAMES, Kind } from '../base/kinds';
import type { Nesting } from '../geometry/nesting';
import { type Piece, PiecewiseStore } from './piecewise';
import { storeOf } from './store-of';

/** An array of arrays, in row-major order. Its innermost rows may be TypedArrays. */
export class NestedStore extends PiecewiseStore {
  readonly domain = 'mixed';
  private current: Piece | undefined;
  private row = 0;
  private readonly rowName = { toString: () => this.nesting.pathTo(this.row) };

  constructor(private readonly nesting: Nesting) {
    super();
  }

  protected pieceAt(position: number, kind: Kind): Piece {
    let piece = this.current;
    if (piece === undefined || position < piece.start || position >= piece.start + piece.length) {
      const length = this.nesting.shape.at(-1) as number;
      this.row = Math.floor(position / length);
      piece = {
        store: storeOf(this.nesting.row(this.row), this.rowName),
        start: this.row * length,
        length,
      };
      this.current = piece;
    }
    if (piece.store.domain !== 'mixed' && (kind === Kind.Date || kind === Kind.String)) {
      throw typeError(
        `each element of ${this.rowName} must be ${KIND_NAMES[kind]}, but it is a TypedArray`,
      );
    }
    return piece;
  }

  // The other rows are checked when they are reached.
  checkIntact(): void {
    this.current?.store.checkIntact();
  }
}
