// The options `sorted` and `axis` together: a bisection in each lane.
import { toAxis } from '../../base/checks';
import { valueError } from '../../base/errors';
import { NEVER } from '../../conditions/comparison';
import { type Criterion, withArrays } from '../../conditions/criterion';
import { Form, type Op } from '../../conditions/opcodes';
import { filtersMatches } from '../../conditions/reporting';
import { lineOf } from '../../geometry/range';
import type { IndexedStrip } from '../../geometry/strip';
import { stretched } from '../../input/broadcast';
import type { Input } from '../../input/input';
import { A_LIMIT, limitAt, type NamedInput, openArgument } from '../../input/named-input';
import type { Settings } from '../../input/options';
import { requireOrder } from '../../sources/complex';
import { bisect } from '../../strips/bisect';
import { asOneComparison, checkConditionBisects, refuseSorted } from '../sorted';

/** Gives the index along the axis of the first match in a range of one lane. */
type Bisection = (lane: IndexedStrip, start: number, end: number) => number;

/**
 * Refuses a condition that is not one comparison in each lane. Undefined for a limit with `times` or `plus`,
 * whose lanes are scanned, since only a program can work such a limit out.
 */
export function bisectionOfLanes(
  input: Input,
  criterion: Criterion,
  settings: Settings,
): Bisection | undefined {
  const { sorted, reverse, reporting } = settings;
  const axis = toAxis(settings.axis as number, input.shape.length);
  const hasArrays = typeof criterion !== 'function' && criterion.form === Form.Limits;
  if (!hasArrays || filtersMatches(reporting)) checkConditionBisects(criterion, reporting);
  requireOrder(input, 'options.sorted');
  let isScaled = false;
  const opened = withArrays(criterion, (argument) => {
    const { array, path, movement } = argument;
    if (movement !== undefined && movement.name !== 'same_row') throw refuseSorted();
    isScaled ||= movement?.scale !== undefined;
    const limits = stretched(openArgument(argument, A_LIMIT), input.shape, 'array', axis);
    if (limits.stride[axis] === 0) return { array, path, opened: limits };
    throw valueError(
      `options.sorted needs limits that are the same all along a lane, but ${path} has ${input.shape[axis]} along axis ${axis}: give that axis the length 1`,
    );
  });
  if (isScaled) return undefined;
  return ({ count, stride, offset, index }, start, end) => {
    const own = withArrays(opened, (limits, op) =>
      limitAt(limits.opened as NamedInput, index, op as Op),
    );
    const comparison = asOneComparison(input, own);
    const line = lineOf(count, stride, offset, { start, end, reverse });
    return comparison === NEVER ? -1 : bisect(input.source, comparison, line, sorted);
  };
}
