import { toMovingLimit } from '../input/moving-limit';
import type { MovingLimit } from '../types/conditions';
import type { MovingOptions } from '../types/options';

/**
 * A limit from the greatest of the rows that the search has passed: `max * times + plus`.
 *
 * @example
 * first([100, 110, 120, 107, 130], { lte: running_max({ times: 0.9 }) }); // 3
 */
export function running_max(options?: MovingOptions): MovingLimit<'running_max'> {
  return toMovingLimit('running_max', options) as MovingLimit<'running_max'>;
}
