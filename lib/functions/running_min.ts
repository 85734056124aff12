import { toMovingLimit } from '../input/moving-limit';
import type { MovingLimit } from '../types/conditions';
import type { MovingOptions } from '../types/options';

/**
 * A limit from the least of the rows that the search has passed: `min * times + plus`.
 *
 * @example
 * first([100, 90, 80, 85, 93], { gte: running_min({ plus: 10 }) }); // 4
 */
export function running_min(options?: MovingOptions): MovingLimit<'running_min'> {
  return toMovingLimit('running_min', options) as MovingLimit<'running_min'>;
}
