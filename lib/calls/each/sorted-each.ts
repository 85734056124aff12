// The queries of `first_each` in sorted data.

import { Kind } from '../../base/kinds';
import { type Comparison, NEVER } from '../../conditions/comparison';
import type { ArrayArgument, Criterion, Limits } from '../../conditions/criterion';
import { Form, Op } from '../../conditions/opcodes';
import { lineIn } from '../../geometry/range';
import { type Edge, type Ranges, rowAt } from '../../geometry/ranges';
import { type Input, wholeLine } from '../../input/input';
import type { NamedInput } from '../../input/named-input';
import { type Settings, searchSettings } from '../../input/options';
import type { Scope } from '../../program/scope';
import { bisectNatively } from '../../strips/bisect';
import { wholeBlock } from '../../strips/blocks';
import { NumberFinder } from '../../strips/number-finder';
import { firstInSorted } from '../sorted';
import { comparisonOf } from './limits';

/**
 * Writes each query's answer. The criterion has passed `checkBisects`, or is one comparison with a
 * limit for each query.
 */
export function bisectQueries(
  input: Input,
  criterion: Criterion,
  scope: Scope,
  ranges: Ranges,
  { sorted, reverse }: Settings,
  indices: Float64Array,
): void {
  const part = criterion as Comparison | Limits;
  const [length] = input.shape;
  const settingsOf = (k: number) =>
    searchSettings(rowAt(ranges.start, k, length), rowAt(ranges.end, k, length), reverse, sorted);
  if (
    part.form === Form.Limits &&
    part.op < Op.NotEqual &&
    isFixed(ranges.start) &&
    isFixed(ranges.end)
  ) {
    const limits = scope.queryLimits?.get(part.low as ArrayArgument) as NamedInput;
    if (bisectAllLimits(input, part.op, limits, settingsOf(0), indices)) return;
  }
  const finder = new NumberFinder(input.source, wholeLine(input));
  for (let k = 0; k < ranges.count; k++) {
    scope.query = k;
    const comparison = part.form === Form.Limits ? comparisonOf(part, input, scope, k) : part;
    indices[k] =
      comparison === NEVER ? -1 : firstInSorted(input, comparison, settingsOf(k), finder);
  }
}

function isFixed(edge: Edge): boolean {
  return edge instanceof Float64Array ? edge.every((row) => row === edge[0]) : edge.slope === 0;
}

/** Has the addon bisect for all the limits in one call, and returns whether it could. */
function bisectAllLimits(
  input: Input,
  op: Op,
  limits: Input,
  settings: Settings,
  data: Float64Array,
): boolean {
  if (input.units !== limits.units || input.units?.isTime === false) return false;
  if (input.source.elementType === undefined) return false;
  const typed = wholeBlock(limits.source, wholeLine(limits), Kind.Number);
  const line = lineIn(input, settings);
  return (
    typed !== undefined && bisectNatively(input.source, line, settings.sorted, op, typed, data)
  );
}
