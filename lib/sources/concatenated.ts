import type { ElementType } from '../base/element-types';
import type { Domain, Key, Kind } from '../base/kinds';
import type { Test } from '../conditions/comparison';
import type { Block } from '../geometry/block';
import { positionIn, type Strip, stepped, stripWithin } from '../geometry/strip';
import type { Codes } from './source';
import { type ReadBy, Source } from './source';
import type { Marks } from './tile';

/**
 * Two strips of two sources, end to end: the rows that a stream has kept, and its new chunk. A condition is
 * compiled for the chunk, so this source describes itself as the chunk does.
 */
export class ConcatenatedSource extends Source {
  readonly domain: Domain;

  constructor(
    private readonly head: Source,
    private readonly headStrip: Strip,
    private readonly tail: Source,
    private readonly tailStrip: Strip,
  ) {
    super();
    this.domain = tail.domain;
  }

  override get readBy(): ReadBy {
    return this.tail.readBy;
  }

  override get elementType(): ElementType | undefined {
    return this.tail.elementType;
  }

  override get hasCodes(): boolean {
    return this.tail.hasCodes;
  }

  override codes(strip: Strip): Codes | undefined {
    return this.sourceAt(strip.offset).codes?.(this.startOf(strip));
  }

  override givesMarks(kind: Kind): boolean {
    return this.tail.givesMarks(kind);
  }

  override requireKind(kind: Kind, name: string): void {
    this.tail.requireKind(kind, name);
  }

  value(index: number): unknown {
    return this.sourceAt(index).value(this.positionAt(index));
  }

  key(index: number, kind: Kind): Key | undefined {
    return this.sourceAt(index).key(this.positionAt(index), kind);
  }

  override imaginary(index: number): number {
    return this.sourceAt(index).imaginary?.(this.positionAt(index)) ?? 0;
  }

  override passes(test: Test, index: number): boolean {
    return this.sourceAt(index).passes(test, this.positionAt(index));
  }

  checkIntact(): void {
    this.tail.checkIntact();
  }

  override block(strip: Strip, kind: Kind, most: number): Block | undefined {
    return this.givesBlocksAt(strip.offset)
      ? this.sourceAt(strip.offset).block(this.startOf(strip), kind, most)
      : undefined;
  }

  override marks(test: Test, strip: Strip, most: number): Marks | undefined {
    return this.givesBlocksAt(strip.offset)
      ? this.sourceAt(strip.offset).marks(test, this.startOf(strip), most)
      : undefined;
  }

  /** A block does not say what kind its numbers stand for. So kept rows of another sort than the chunk's are read one by one. */
  private givesBlocksAt(index: number): boolean {
    return index >= this.headStrip.count || this.head.domain === this.domain;
  }

  private sourceAt(index: number): Source {
    return index < this.headStrip.count ? this.head : this.tail;
  }

  private positionAt(index: number): number {
    const { headStrip, tailStrip } = this;
    return index < headStrip.count
      ? positionIn(headStrip, index)
      : positionIn(tailStrip, index - headStrip.count);
  }

  /** The leading part of a strip that lies in one of the two sources, by that source's own positions. */
  private startOf(strip: Strip): Strip {
    const isInHead = strip.offset < this.headStrip.count;
    const whole = isInHead ? this.headStrip : this.tailStrip;
    const { offset, stride, count } = stripWithin(
      strip,
      isInHead ? 0 : this.headStrip.count,
      whole.count,
    );
    return { offset: positionIn(whole, offset), stride: stepped(0, whole.stride, stride), count };
  }
}
