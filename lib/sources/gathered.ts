import { gatherNatively } from '../addon/calls';
import { addon } from '../addon/load';
import { classOf } from '../base/dtypes';
import type { Domain, Key, Kind } from '../base/kinds';
import { type Block, blockOf } from '../geometry/block';
import { type Strip, stripWithin } from '../geometry/strip';
import type { Axis } from '../geometry/walk';
import type { TypedArray } from '../types/arrays';
import { type ReadBy, Source } from './source';
import { TypedSource } from './typed';

const TILE_BYTES = 2 ** 15;
const LEAST_ROWS = 32;
// The addon copies so much faster than JavaScript that its tiles may be longer.
const TILE_FACTOR = 8;
// A longer row is worth a call of its own.
const LONG_ROW = 128;

let tileBuffer: ArrayBuffer | undefined;

/** Whether the addon should copy many of a view's rows at a time, to read them as one strip. */
export function suitsGathering(source: Source, axes: readonly Axis[]): source is TypedSource {
  const hasShortRows = axes.length > 1 && axes[0].count < LONG_ROW && axes[1].count >= 4;
  return (
    hasShortRows &&
    addon !== undefined &&
    source instanceof TypedSource &&
    axes.every(({ stride }) => stride !== 0)
  );
}

/** A view of several dimensions, such as the RGB of RGBA pixels, by row-major index. */
export class GatheredSource extends Source {
  readonly domain: Domain;
  private tile: TypedArray | undefined;

  /** `axes` are the view's, the innermost first. */
  constructor(
    private readonly source: Source,
    private readonly offset: number,
    private readonly axes: readonly Axis[],
  ) {
    super();
    this.domain = source.domain;
  }

  override get readBy(): ReadBy {
    return this.source.readBy;
  }

  private positionOf(index: number): number {
    let position = this.offset;
    for (const { count, stride, step } of this.axes) {
      position += (Math.floor(index / step) % count) * stride;
    }
    return position;
  }

  value(index: number): unknown {
    return this.source.value(this.positionOf(index));
  }

  key(index: number, kind: Kind): Key | undefined {
    return this.source.key(this.positionOf(index), kind);
  }

  checkIntact(): void {
    this.source.checkIntact();
  }

  /** The addon's tile is good only until the next is made. */
  override block(strip: Strip, kind: Kind, most: number): Block | undefined {
    const { source, axes } = this;
    if (!suitsGathering(source, axes)) return super.block(strip, kind, most);
    const [{ count, stride }, rows] = axes;
    const { data, type } = source;
    const room = TILE_BYTES / type.bytes;
    const length = Math.min(
      Math.max(TILE_FACTOR * most, LEAST_ROWS * count),
      room - count,
      strip.count,
    );
    const row = Math.floor(strip.offset / count);
    // The rows of a tile are evenly spaced, so it ends where the second axis does.
    const before = row % rows.count;
    const width = Math.min(
      Math.ceil(length / count),
      strip.stride < 0 ? before + 1 : rows.count - before,
    );
    const start = (strip.stride < 0 ? row - width + 1 : row) * count;

    tileBuffer ??= new ArrayBuffer(TILE_BYTES);
    this.tile ??= new (classOf(data))(tileBuffer, 0, room);
    const { tile } = this;
    const lane = source.block({ offset: this.positionOf(start), stride, count });
    gatherNatively(lane, rows.stride, width, tile);
    const part = stripWithin(strip, start, width * count);
    return blockOf(tile, type, undefined, part.offset, part.stride, part.count);
  }
}
