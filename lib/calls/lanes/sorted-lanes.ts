// The options `sorted` and `axis` together: a bisection in each lane.
import type { Output } from '../../addon/entries';
import { toAxis } from '../../base/checks';
import { FLOAT64 } from '../../base/element-types';
import { valueError } from '../../base/errors';
import { Kind } from '../../base/kinds';
import { allocateScratch } from '../../base/memory';
import { type Comparison, NEVER } from '../../conditions/comparison';
import { type Criterion, type Limits, withArrays } from '../../conditions/criterion';
import { Form, Op } from '../../conditions/opcodes';
import { filtersMatches } from '../../conditions/reporting';
import { type Block, blockOf } from '../../geometry/block';
import { positionOfIndex } from '../../geometry/layout';
import type { IndexedStrip } from '../../geometry/strip';
import { stretched } from '../../input/broadcast';
import type { Input } from '../../input/input';
import { A_LIMIT, limitAt, type NamedInput, openArgument } from '../../input/named-input';
import type { Settings } from '../../input/options';
import { requireOrder } from '../../sources/complex';
import { TypedSource } from '../../sources/typed';
import { bisect, bisectLanesNatively } from '../../strips/bisect';
import { wholeBlock } from '../../strips/blocks';
import { asOneComparison, checkConditionBisects, refuseSorted } from '../sorted';
import { inSharedRange, type LaneGroup, partOfLane } from './lanes';

/** Vectors scan across the columns of a matrix, and up to this many rows that is faster than bisection. */
const MOST_SCANNED_ACROSS = 128;

/**
 * Refuses a condition that is not one comparison in each lane. Undefined for a limit with `times` or `plus`,
 * whose lanes are scanned, since only a program can work such a limit out.
 */
export function bisectionOfLanes(
  input: Input,
  criterion: Criterion,
  settings: Settings,
): LaneBisection | undefined {
  const { reporting } = settings;
  const axis = toAxis(settings.axis as number, input.shape.length);
  const hasArrays = typeof criterion !== 'function' && criterion.form === Form.Limits;
  if (!hasArrays || filtersMatches(reporting)) checkConditionBisects(criterion, reporting);
  requireOrder(input, 'options.sorted');
  let isScaled = false;
  const lists: NamedInput[] = [];
  const opened = withArrays(criterion, (argument) => {
    const { array, path, movement } = argument;
    if (movement !== undefined && movement.name !== 'same_row') throw refuseSorted();
    isScaled ||= movement?.scale !== undefined;
    const limits = stretched(openArgument(argument, A_LIMIT), input.shape, 'array', axis);
    lists.push(limits);
    if (limits.stride[axis] === 0) return { array, path, opened: limits };
    throw valueError(
      `options.sorted needs limits that are the same all along a lane, but ${path} has ${input.shape[axis]} along axis ${axis}: give that axis the length 1`,
    );
  });
  return isScaled
    ? undefined
    : new LaneBisection(input, opened as Comparison | Limits, lists, settings);
}

class LaneBisection {
  /** `lists` are the criterion's arrays of limits, stretched to the input's shape. */
  constructor(
    private readonly input: Input,
    private readonly criterion: Comparison | Limits,
    readonly lists: readonly NamedInput[],
    private readonly settings: Settings,
  ) {}

  /** The index along the axis of the first match in a range of one lane. */
  searchOne(lane: IndexedStrip, start: number, end: number): number {
    const { sorted, reverse } = this.settings;
    const comparison = this.comparisonAt(lane.index);
    const line = partOfLane(lane, start, end, reverse);
    return comparison === NEVER ? -1 : bisect(this.input.source, comparison, line, sorted);
  }

  /** Has the addon bisect all the lanes in one call, and returns whether it could. */
  searchTogether(group: LaneGroup, out: Output): boolean {
    const { source, units } = this.input;
    const { op } = this.criterion;
    const lanes = inSharedRange(group);
    if (!lanes || !(source instanceof TypedSource) || units || op >= Op.NotEqual) return false;
    const { count, stride } = group.strip;
    if (count <= MOST_SCANNED_ACROSS && Math.abs(group.gap) < Math.abs(stride)) return false;
    const limits = this.limitsOf(group);
    if (limits === undefined) return false;
    return bisectLanesNatively(source, lanes, this.settings.sorted, op, limits, out);
  }

  /** The comparison for the lane that holds the element with this row-major index. */
  private comparisonAt(index: number): Comparison {
    const own = withArrays(this.criterion, (limits, op) =>
      limitAt(limits.opened as NamedInput, index, op as Op),
    );
    return asOneComparison(this.input, own);
  }

  /** A limit for each lane of the group, if they can be had as typed data. */
  private limitsOf({ strip, width, across }: LaneGroup): Block | undefined {
    const list = this.lists.at(0);
    if (list !== undefined && list.stride[across] !== 0) {
      const offset = positionOfIndex(list, strip.index);
      const row = { offset, stride: list.stride[across], count: width };
      return list.units ? undefined : wholeBlock(list.source, row, Kind.Number);
    }
    const { op, limit, refine } = this.comparisonAt(strip.index);
    if (op !== this.criterion.op || typeof limit !== 'number' || refine) return undefined;
    const repeated = allocateScratch(Float64Array, width).fill(limit);
    return blockOf(repeated, FLOAT64, undefined, 0, 1, width);
  }
}
