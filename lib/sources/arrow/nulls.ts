// Chunks of which only the nulls can be read.

import { Bitmap } from '../../base/bitmap';
import { FLOAT64 } from '../../base/element-types';
import { type Domain, type Key, Kind } from '../../base/kinds';
import { keyPasses, NEVER, NOT_NULL, type Test } from '../../conditions/comparison';
import { type Block, blockOf } from '../../geometry/block';
import { type Strip, stripWithin } from '../../geometry/strip';
import { Source } from '../source';
import type { Marks } from '../tile';
import { blockOfBits } from './bool';

const ONE = Float64Array.of(1);
const NONE_VALID = new Bitmap(new Uint8Array(1), 0, 1);

/** The marks of elements that all pass, or all fail. */
function constantMarks(passes: boolean, count: number): Marks {
  return { block: blockOf(ONE, FLOAT64, undefined, 0, 0, count), test: passes ? NOT_NULL : NEVER };
}

/** The marks for 'null' or 'valid', in a chunk that cannot hold NaN. */
export function marksOfNulls(valid: Bitmap | undefined, test: Test, strip: Strip): Marks {
  return valid
    ? { block: blockOfBits(valid, valid, strip), test }
    : constantMarks(keyPasses(test, 1, 0), strip.count);
}

/** Nothing but nulls. */
class NullSource extends Source {
  readonly domain = 'mixed';

  value(): undefined {}
  key(): undefined {}
  checkIntact(): void {}

  override block({ count }: Strip): Block {
    return blockOf(ONE, FLOAT64, NONE_VALID, 0, 0, count);
  }

  override marks({ nulls }: Test, { count }: Strip): Marks {
    return constantMarks(nulls, count);
  }
}

export const NULLS: Source = new NullSource();

/** Another source's elements, and nulls after them. */
export class PaddedSource extends Source {
  readonly domain: Domain;

  constructor(
    private readonly head: Source,
    private readonly length: number,
  ) {
    super();
    this.domain = head.domain;
  }

  private holderOf(position: number): Source {
    return position < this.length ? this.head : NULLS;
  }

  private startOf(strip: Strip): Strip {
    const { length } = this;
    return strip.offset < length
      ? stripWithin(strip, 0, length)
      : stripWithin(strip, length, Infinity);
  }

  value(position: number): unknown {
    return this.holderOf(position).value(position);
  }

  key(position: number, kind: Kind): Key | undefined {
    return this.holderOf(position).key(position, kind);
  }

  checkIntact(): void {
    this.head.checkIntact();
  }

  override block(strip: Strip, kind: Kind, most: number): Block | undefined {
    return this.holderOf(strip.offset).block(this.startOf(strip), kind, most);
  }

  override marks(test: Test, strip: Strip, most: number): Marks | undefined {
    return this.holderOf(strip.offset).marks(test, this.startOf(strip), most);
  }
}

/**
 * A chunk of lists, structs or the like, of which only the nulls can be read. `valid` is its
 * bitmap, or a function that gets an element from the library. `refuse` throws the error for any
 * condition but 'null' and 'valid'.
 */
export class OpaqueSource extends Source {
  readonly domain = 'mixed';

  constructor(
    private readonly valid: Bitmap | ((position: number) => unknown) | undefined,
    private readonly refuse: () => never,
  ) {
    super();
  }

  value(): never {
    this.refuse();
  }

  key(position: number, kind: Kind): number | undefined {
    if (kind !== Kind.Present) this.refuse();
    const { valid } = this;
    if (typeof valid !== 'function') return valid?.get(position) === false ? undefined : 1;
    const value = valid(position) ?? undefined;
    return value === undefined ? value : Number.isNaN(value) ? NaN : 1;
  }

  checkIntact(): void {
    if (typeof this.valid !== 'function') this.valid?.checkIntact();
  }

  override marks(test: Test, strip: Strip): Marks | undefined {
    return typeof this.valid === 'function' ? undefined : marksOfNulls(this.valid, test, strip);
  }
}
