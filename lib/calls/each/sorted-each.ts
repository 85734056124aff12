// The queries of `first_each` in sorted data.

import { Kind } from '../../base/kinds';
import { type Comparison, NEVER } from '../../conditions/comparison';
import type { Limits } from '../../conditions/criterion';
import { Op } from '../../conditions/opcodes';
import { lineIn } from '../../geometry/range';
import { type Edge, type Ranges, rowAt } from '../../geometry/ranges';
import type { IndexedStrip } from '../../geometry/strip';
import { type Input, wholeLine } from '../../input/input';
import type { Settings } from '../../input/options';
import { bisect, bisectNatively, type Order } from '../../strips/bisect';
import { wholeBlock } from '../../strips/blocks';
import { NumberFinder } from '../../strips/number-finder';
import { asOneComparison } from '../sorted';
import type { QueryLimits } from './limits';

/**
 * Writes each query's answer. The criterion has passed `checkBisects`, or is one comparison with a
 * limit for each query.
 */
export function bisectQueries(
  input: Input,
  limits: QueryLimits,
  ranges: Ranges,
  { sorted, reverse }: Settings,
  indices: Float64Array,
): void {
  const { criterion, lists } = limits;
  const { op } = criterion as Comparison | Limits;
  const [length] = input.shape;
  const lineOfQuery = (k: number) =>
    lineIn(input, {
      start: rowAt(ranges.start, k, length),
      end: rowAt(ranges.end, k, length),
      reverse,
    });
  if (lists.length > 0 && op < Op.NotEqual && isFixed(ranges.start) && isFixed(ranges.end)) {
    if (bisectAllLimits(input, op, lists[0], lineOfQuery(0), sorted, indices)) return;
  }
  const finder = new NumberFinder(input.source, wholeLine(input));
  for (let k = 0; k < ranges.count; k++) {
    const comparison = asOneComparison(input, limits.ofQuery(criterion, k));
    indices[k] =
      comparison === NEVER ? -1 : bisect(input.source, comparison, lineOfQuery(k), sorted, finder);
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
  line: IndexedStrip,
  order: Order,
  data: Float64Array,
): boolean {
  if (input.units !== limits.units || input.source.elementType === undefined) return false;
  const typed = wholeBlock(limits.source, wholeLine(limits), Kind.Number);
  return typed !== undefined && bisectNatively(input.source, line, order, op, typed, data);
}
