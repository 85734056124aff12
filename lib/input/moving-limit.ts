import { toFields } from '../base/checks';
import { Path } from '../conditions/criterion';
import { type Base, type Movement, MovingLimit } from '../conditions/moving';
import { toNamedInput } from './named-input';

const SCALE_OPTIONS = ['times', 'plus'];
const OPTIONS = {
  previous: ['of', 'rows', ...SCALE_OPTIONS],
  running_max: ['of', ...SCALE_OPTIONS],
  running_min: ['of', ...SCALE_OPTIONS],
  same_row: SCALE_OPTIONS,
};

/**
 * Checks the arguments of the function with this name. Only `same_row` has its series as a separate
 * argument, `given`.
 */
export function toMovingLimit(
  name: Movement['name'],
  base: Base,
  options: unknown,
  given?: unknown,
): unknown {
  const fields = toFields(options, OPTIONS[name]);
  const series = name === 'same_row' ? given : fields.of;
  if (name === 'same_row' || series !== undefined) {
    toNamedInput({
      array: series,
      path: new Path(undefined, name === 'same_row' ? 'series' : 'options.of'),
    });
  }
  return new MovingLimit(name, base, series, fields);
}
