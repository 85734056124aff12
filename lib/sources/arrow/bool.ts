import type { Kind, Numeric } from '../../base/kinds';
import type { Closest } from '../../conditions/closest';
import type { Comparison } from '../../conditions/comparison';
import type { Goal } from '../../conditions/goal';
import { matches } from '../../conditions/matches';
import type { Run } from '../../geometry/run';
import { type Bitmap, findNull } from '../bitmap';
import { Source } from '../source';

/** A chunk of packed booleans. With only two values, every search is a search for one bit. */
export class BoolSource extends Source {
  readonly domain = 'integer';

  constructor(
    private readonly bits: Bitmap,
    private readonly valid: Bitmap | undefined,
  ) {
    super();
  }

  value(position: number): boolean | undefined {
    return this.valid?.get(position) === false ? undefined : this.bits.get(position);
  }

  key(position: number): number | undefined {
    const value = this.value(position);
    return value === undefined ? undefined : Number(value);
  }

  checkIntact(): void {
    this.bits.checkIntact();
    this.valid?.checkIntact();
  }

  override find({ op, limit, upper, nulls }: Comparison, run: Run): number {
    if (nulls) return findNull(this.valid, run);
    const onTrue = matches(1, op, limit, upper);
    if (onTrue !== matches(0, op, limit, upper)) return this.bits.find(onTrue, run, this.valid);
    return onTrue && run.count > 0 ? (this.valid?.find(true, run) ?? 0) : -1;
  }

  override extreme({ greatest }: Goal, run: Run): number {
    const index = this.bits.find(greatest, run, this.valid);
    return index >= 0 ? index : this.bits.find(!greatest, run, this.valid);
  }

  override neighbours(_target: Numeric, run: Run, _kind: Kind, closest: Closest): number {
    for (const bit of [0, 1])
      if (this.bits.find(bit === 1, run, this.valid) >= 0) closest.offer(bit);
    return -1;
  }
}
