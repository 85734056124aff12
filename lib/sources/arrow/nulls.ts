// Chunks of which only the nulls can be read.

import { type Domain, Kind } from '../../base/kinds';
import type { Comparison } from '../../conditions/comparison';
import { positionIn, type Run } from '../../geometry/run';
import { type Bitmap, findNull } from '../bitmap';
import { PiecewiseSource, shareIn } from '../piecewise';
import { type Share, Source } from '../source';

/** Nothing but nulls. */
class NullSource extends Source {
  readonly domain = 'mixed';

  value(): undefined {}
  key(): undefined {}
  checkIntact(): void {}

  override find({ nulls }: Comparison, { count }: Run): number {
    return nulls && count > 0 ? 0 : -1;
  }

  override extreme(): number {
    return -1;
  }

  override neighbours(): number {
    return -1;
  }
}

export const NULLS = new NullSource();

/** Another source's elements, and nulls after them. */
export class PaddedSource extends PiecewiseSource {
  readonly domain: Domain;

  constructor(
    private readonly head: Source,
    private readonly length: number,
  ) {
    super();
    this.domain = head.domain;
  }

  protected shareOf(run: Run, from: number): Share {
    return positionIn(run, from) < this.length
      ? shareIn(this.head, 0, this.length, run, from)
      : shareIn(NULLS, this.length, Infinity, run, from);
  }

  checkIntact(): void {
    this.head.checkIntact();
  }
}

/** Lists, structs and the like. `refuse` throws, for any question but 'null' and 'valid'. */
export class OpaqueSource extends Source {
  readonly domain = 'mixed';

  constructor(
    private readonly valid: Bitmap | ((position: number) => boolean) | undefined,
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
    return (typeof valid === 'function' ? valid(position) : valid?.get(position)) === false
      ? undefined
      : 1;
  }

  checkIntact(): void {
    if (typeof this.valid !== 'function') this.valid?.checkIntact();
  }

  override find(comparison: Comparison, run: Run): number {
    const { valid } = this;
    if (typeof valid === 'function' || !comparison.nulls) return super.find(comparison, run);
    return findNull(valid, run);
  }
}
