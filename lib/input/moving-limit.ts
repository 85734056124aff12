// The four functions that make a moving limit. Unlike the plain form, they check a series at once.

import { toFields } from '../base/checks';
import { Path } from '../conditions/criterion';
import { type Movement, MovingLimit, toMovement } from '../conditions/moving';
import { openArgument } from './named-input';

const OF = new Path(undefined, 'options.of');
const SERIES = new Path(undefined, 'series');

/** A column's name can be checked only when the limit meets a table. */
function checkSeries(series: unknown, path: Path): void {
  if (typeof series !== 'string') openArgument({ array: series, path });
}

export function toMovingLimit(name: Movement['name'], options: unknown): unknown {
  const movement = toMovement(name, options, 'options');
  if (movement.series !== undefined) checkSeries(movement.series, OF);
  return new MovingLimit(movement);
}

export function sameRowOf(series: unknown, options: unknown): unknown {
  const { times, plus } = toFields(options, ['times', 'plus']);
  checkSeries(series, SERIES);
  return new MovingLimit(toMovement('same_row', { of: series, times, plus }, 'options'));
}
