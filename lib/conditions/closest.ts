import type { Numeric } from '../base/kinds';
import { distance } from './distance';
import type { Units } from './units';

/**
 * Keeps the least distance between a target and the keys offered to it. Keys further than `reach`
 * are ignored.
 */
export class Closest {
  least: Numeric | undefined;

  constructor(
    private readonly target: Numeric,
    private readonly reach: Numeric,
    /** Turns keys into the target's unit. */
    private readonly units: Units | undefined,
  ) {}

  /** Returns the key's distance. */
  offer(key: Numeric): Numeric {
    const { units, target } = this;
    const gap = distance(units && !Number.isNaN(key) ? units.toNumber(key) : key, target);
    if (this.least === undefined ? gap <= this.reach : gap < this.least) this.least = gap;
    return gap;
  }
}
