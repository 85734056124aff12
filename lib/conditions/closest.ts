import type { Numeric } from '../base/kinds';
import type { Clock } from './clock';
import { distance } from './distance';

/** The least distance from a target of the keys that it is offered, if one is within reach. */
export class Closest {
  least: Numeric | undefined;

  constructor(
    private readonly target: Numeric,
    private readonly reach: Numeric,
    /** Turns keys into the target's unit. */
    private readonly clock: Clock | undefined,
  ) {}

  gapOf(key: Numeric): Numeric {
    const { clock, target } = this;
    return distance(clock && !Number.isNaN(key) ? clock.toMilliseconds(key) : key, target);
  }

  offer(key: Numeric): void {
    const gap = this.gapOf(key);
    if (this.least === undefined ? gap <= this.reach : gap < this.least) this.least = gap;
  }
}
