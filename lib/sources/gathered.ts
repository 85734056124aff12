// A view with many short rows, such as the RGB of RGBA pixels, would need a native call for each
// row. Instead the addon copies many rows at a time into a tile, end to end, and the view is
// searched as one long strip.

import { gatherNatively } from '../addon/entries';
import { addon } from '../addon/load';
import { classOf } from '../base/dtypes';
import type { Domain, Key, Kind } from '../base/kinds';
import { type Block, blockOf } from '../geometry/block';
import { type Strip, stripWithin } from '../geometry/strip';
import type { Axis } from '../geometry/walk';
import type { TypedArray } from '../types/arrays';
import { type ReadBy, Source } from './source';
import { TypedSource } from './typed';

/** A tile of this size stays in the CPU's fastest cache. */
const TILE_BYTES = 2 ** 15;
/** The first tile has this many rows. Fewer would not pay for the call that copies them. */
const LEAST_ROWS = 32;
// The addon copies much faster than JavaScript, so its tiles are this many times as long as the
// search asks for.
const TILE_FACTOR = 8;
// A row of this length or more is searched in place, since copying it would cost more than a call.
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

  /** The block is valid only until the next tile is made, since all such tiles share one buffer. */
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
    // The rows of a tile must be evenly spaced, so the tile ends where the second axis does.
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
