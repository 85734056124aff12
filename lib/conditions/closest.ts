import type { Numeric } from '../base/kinds';
import { distance } from './distance';
import type { Units } from './units';

/** The least distance from a target of the keys that it is offered, if one is within reach. */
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
