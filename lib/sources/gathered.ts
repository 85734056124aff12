// A view of several dimensions whose elements are not evenly spaced, as one line in row-major order.
//
// A long row is read in place, as a block of its own. A view with many short rows, such as the RGB of RGBA
// pixels, would then need a native call for each row. So the addon copies many such rows at a time into a
// tile, end to end.
import { gatherNatively } from '../addon/entries';
import { addon } from '../addon/load';
import { asIndex } from '../base/checks';
import { classOf } from '../base/dtypes';
import type { ElementType } from '../base/element-types';
import type { Domain, Key, Kind } from '../base/kinds';
import { allocateScratch } from '../base/memory';
import { type Block, blockOf } from '../geometry/block';
import { type Strip, stepped, stripWithin } from '../geometry/strip';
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

/** Whether the addon should copy many of a view's rows at a time, to read them as one strip. */
export function suitsGathering(source: Source, axes: readonly Axis[]): source is TypedSource {
  const hasShortRows = axes.length > 1 && axes[0].count < LONG_ROW && axes[1].count >= 4;
  return hasShortRows && addon !== undefined && source instanceof TypedSource && !source.valid;
}

export class GatheredSource extends Source {
  readonly domain: Domain;
  /** The index of the first element of the row that was reached last, and that element's position. */
  private rowStart = 0;
  private rowOffset: number;
  /** The latest tile holds `tileLength` elements, from index `tileStart` on. */
  private tile: TypedArray | undefined = undefined;
  private tileStart = 0;
  private tileLength = 0;

  /** `axes` are the view's, the innermost first. */
  constructor(
    private readonly source: Source,
    private readonly offset: number,
    private readonly axes: readonly Axis[],
  ) {
    super();
    this.domain = source.domain;
    this.rowOffset = offset;
  }

  override get readBy(): ReadBy {
    return this.source.readBy;
  }

  override get elementType(): ElementType | undefined {
    return this.source.elementType;
  }

  private positionOf(index: number): number {
    const { axes } = this;
    if (index < this.rowStart || index >= this.rowStart + axes[0].count) {
      this.rowStart = index - (index % axes[0].count);
      let position = this.offset;
      for (let i = 1; i < axes.length; i++)
        position += (Math.floor(index / axes[i].step) % axes[i].count) * axes[i].stride;
      this.rowOffset = asIndex(position);
    }
    return stepped(this.rowOffset, index - this.rowStart, axes[0].stride);
  }

  value(index: number): unknown {
    return this.source.value(this.positionOf(index));
  }

  key(index: number, kind: Kind): Key | undefined {
    return this.source.key(this.positionOf(index), kind);
  }

  override imaginary(index: number): number {
    return this.source.imaginary?.(this.positionOf(index)) ?? 0;
  }

  checkIntact(): void {
    this.source.checkIntact();
  }

  /** A block in a tile is valid only until a strip that starts outside that tile is asked for. */
  override block(strip: Strip, kind: Kind, most: number): Block | undefined {
    const { source, axes } = this;
    if (suitsGathering(source, axes)) {
      const place = strip.offset - this.tileStart;
      if (place < 0 || place >= this.tileLength) this.gather(source, strip, most);
      const { offset, stride, count } = stripWithin(strip, this.tileStart, this.tileLength);
      return blockOf(this.tile as TypedArray, source.type, undefined, offset, stride, count);
    }
    if (axes[0].count < LONG_ROW) return super.block(strip, kind, most);
    const offset = this.positionOf(strip.offset);
    const { count } = stripWithin(strip, this.rowStart, axes[0].count);
    return source.block(
      { offset, stride: stepped(0, strip.stride, axes[0].stride), count },
      kind,
      most,
    );
  }

  private gather(source: TypedSource, strip: Strip, most: number): void {
    const [{ count, stride }, rows] = this.axes;
    const wanted = Math.max(TILE_FACTOR * most, LEAST_ROWS * count);
    const length = Math.min(wanted, TILE_BYTES / source.type.bytes, strip.count);
    const row = Math.floor(strip.offset / count);
    // The rows of a tile must be evenly spaced, so the tile ends where the second axis does.
    const before = row % rows.count;
    const width = Math.min(
      Math.ceil(length / count),
      strip.stride < 0 ? before + 1 : rows.count - before,
    );
    this.tileStart = (strip.stride < 0 ? row - width + 1 : row) * count;
    this.tileLength = width * count;
    if (this.tile === undefined || this.tile.length < this.tileLength)
      this.tile = allocateScratch(classOf(source.data), this.tileLength);
    const lane = source.block({ offset: this.positionOf(this.tileStart), stride, count });
    gatherNatively(lane, rows.stride, width, this.tile);
  }
}
