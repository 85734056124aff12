import { type Key, type Kind, takesNumbers } from '../base/kinds';
import { type Run, stepped } from '../geometry/run';
import { MOST_NUMBERS, NumberTile } from './number-tile';
import { PiecewiseSource, tileLength } from './piecewise';
import type { PlainSource } from './plain';
import type { Share } from './source';

// So many elements are read one by one, before a tile is worth its making.
export const PLAIN_HEAD = 64;

/** A long plain array, whose numbers go to the kernels a tile at a time. */
export class LongPlainSource extends PiecewiseSource {
  readonly domain = 'mixed';

  constructor(
    private readonly data: readonly unknown[],
    private readonly elements: PlainSource,
  ) {
    super();
  }

  protected shareOf(run: Run, from: number, kind: Kind): Share {
    const { offset, stride } = run;
    // A subclass would have its constructor called for each copy.
    const suitsTile =
      takesNumbers(kind) && Math.abs(stride) === 1 && this.data.constructor === Array;
    const count = suitsTile ? tileLength(run, from, PLAIN_HEAD, MOST_NUMBERS) : run.count - from;
    const share = { source: this.elements, offset: stepped(offset, from, stride), stride, count };
    if (!suitsTile || from === 0 || count < PLAIN_HEAD) return share;
    const tile = new NumberTile();
    tile.addStretch(this.data, share, this.elements.isGeneral);
    const packed = tile.finish();
    // Among bigints, say, tiles would be copied for a few elements each.
    return packed !== undefined && packed.count * 2 >= count ? packed : share;
  }

  override value(position: number): unknown {
    return this.elements.value(position);
  }

  override key(position: number, kind: Kind): Key | undefined {
    return this.elements.key(position, kind);
  }

  checkIntact(): void {
    this.elements.checkIntact();
  }
}
