import { toMovingLimit } from '../input/moving-limit';
import type { MovingLimit } from '../types/conditions';
import type { PreviousOptions } from '../types/options';

/**
 * A limit from the row before, or from so many `rows` before: `of[i - rows] * times + plus`. A row
 * with no such element does not match.
 *
 * @example
 * first([0, 60, 120, 300], { gt: previous({ plus: 60 }) }); // 3
 */
export function previous(options?: PreviousOptions): MovingLimit<'previous'> {
  return toMovingLimit('previous', options) as MovingLimit<'previous'>;
}
