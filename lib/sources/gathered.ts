import { classOf } from '../base/dtypes';
import type { Domain, Key } from '../base/kinds';
import type { Geometry } from '../geometry/layout';
import { WHOLE } from '../geometry/range';
import { positionIn, type Run } from '../geometry/run';
import { type Axis, Walk } from '../geometry/walk';
import { NativeSource } from './native';
import { PiecewiseSource, shareIn, tileLength } from './piecewise';
import { Pace, type Share, type Source } from './source';

const TILE_BYTES = 2 ** 15;
const LEAST_ROWS = 32;
// A longer row is worth a call of its own.
const LONG_ROW = 128;

let tileBuffer: ArrayBuffer | undefined;

/**
 * A view with short rows, such as the RGB of RGBA pixels, by row-major index. The addon copies many
 * rows at a time into a tile, which the kernels then read as one run.
 */
export class GatheredSource extends PiecewiseSource {
  readonly domain: Domain;
  private readonly tile: NativeSource;

  /** `axes` are the view's, the innermost first. There are two or more. */
  private constructor(
    private readonly source: NativeSource,
    private readonly offset: number,
    private readonly axes: readonly Axis[],
  ) {
    super();
    this.domain = source.domain;
    tileBuffer ??= new ArrayBuffer(TILE_BYTES);
    const length = TILE_BYTES / source.type.bytes;
    const data = new (classOf(source.data))(tileBuffer, 0, length);
    this.tile = new NativeSource(data, source.type, length, undefined);
  }

  /** Undefined if the view gains nothing by it. */
  static over(source: Source, geometry: Geometry): GatheredSource | undefined {
    if (!(source instanceof NativeSource) || geometry.stride.includes(0)) return undefined;
    const { axes } = new Walk(geometry, WHOLE, true);
    const gains = axes.length > 1 && axes[0].count < LONG_ROW && axes[1].count >= 4;
    return gains ? new GatheredSource(source, geometry.offset, axes) : undefined;
  }

  override get pace(): Pace {
    return Pace.Kernels;
  }

  private positionOf(index: number): number {
    let position = this.offset;
    for (const { count, stride, step } of this.axes) {
      position += (Math.floor(index / step) % count) * stride;
    }
    return position;
  }

  protected shareOf(run: Run, from: number): Share {
    const [{ count, stride }, rows] = this.axes;
    const most = this.tile.length - count;
    const wanted = Math.ceil(tileLength(run, from, LEAST_ROWS * count, most) / count);
    const row = Math.floor(positionIn(run, from) / count);
    // The rows of a tile are evenly spaced, so it ends where the second axis does.
    const before = row % rows.count;
    const width = Math.min(wanted, run.stride < 0 ? before + 1 : rows.count - before);
    const start = (run.stride < 0 ? row - width + 1 : row) * count;
    const lane = { offset: this.positionOf(start), stride, count };
    this.source.gather({ run: lane, gap: rows.stride, width }, this.tile.data);
    return shareIn(this.tile, start, width * count, run, from);
  }

  override value(index: number): unknown {
    return this.source.value(this.positionOf(index));
  }

  override key(index: number): Key | undefined {
    return this.source.key(this.positionOf(index));
  }

  checkIntact(): void {
    this.source.checkIntact();
  }
}
