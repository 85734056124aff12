// Compiles a comparison of which one limit, or both, is an array or a moving limit.

import { elementTypeOf } from '../../base/element-types';
import { Kind } from '../../base/kinds';
import { type Comparison, NEVER, NOT_NULL } from '../../conditions/comparison';
import type { ArrayArgument, Limits } from '../../conditions/criterion';
import { sidesOf } from '../../conditions/criterion';
import { Base, type Scale } from '../../conditions/moving';
import { Op } from '../../conditions/opcodes';
import type { Input } from '../../input/input';
import { A_LIMIT, FOR_A_SEQUENCE, toNamedInput } from '../../input/named-input';
import { requireOrder } from '../../sources/complex';
import type { Draft } from '../draft';
import { type Conversion, groupOf, type Node, NodeType, type PairLeaf } from '../nodes';
import { type DraftOperand, Role } from '../operands';
import { comparisonLeaf } from '../test-leaf';
import { checkComparable, checkScaleOf } from './checks';
import { BY_CODES, conversionOf, scaledConversionOf } from './conversion';

/** Row `r` tests element `r + shift` of the input. */
export function limitsNode(
  draft: Draft,
  { op, low, high }: Limits,
  input: Input,
  shift: number,
): Node {
  // A null limit rules its row out, whatever the other limit says.
  if (low === NEVER || high === NEVER) return comparisonLeaf(draft, NEVER, input);
  const side = (sideOp: Op, bound: Comparison | ArrayArgument): Node =>
    'array' in bound
      ? pairLeaf(draft, sideOp, bound, bound.movement?.scale, input, shift)
      : comparisonLeaf(draft, bound, ...draft.shifted(input, shift));
  if (op < Op.Range) return side(op, low);
  const [lowOp, highOp] = sidesOf(op);
  const sides = [side(lowOp, low), side(highOp, high)];
  if (op !== Op.Outside) return groupOf(NodeType.All, sides);
  const present = [low, high].flatMap((bound) =>
    'array' in bound ? notNullNodes(draft, bound, input) : [],
  );
  const either = groupOf(NodeType.Any, sides);
  return groupOf(
    NodeType.All,
    draft.scope.asksEveryPart ? [either, ...present] : [...present, either],
  );
}

/** The array that a limit is made from. */
function seriesOf(draft: Draft, op: Op, bound: ArrayArgument, input: Input): Input {
  const { array, movement } = bound;
  if (bound.isPerQuery) return toNamedInput(bound);
  if (movement === undefined) {
    const advice = op === Op.Equal ? FOR_A_SEQUENCE : undefined;
    return draft.openLimits(bound, A_LIMIT, advice);
  }
  if (movement.name !== 'same_row') draft.requireLine('a moving limit');
  return array === undefined ? input : draft.openLimits(bound);
}

function pairLeaf(
  draft: Draft,
  op: Op,
  bound: ArrayArgument,
  scale: Scale | undefined,
  tested: Input,
  rowShift: number,
): PairLeaf {
  const { movement, path, isPerQuery = false } = bound;
  const followed = seriesOf(draft, op, bound, tested);
  if (!isPerQuery) checkComparable(tested, op, followed, path);
  if (scale !== undefined) checkScaleOf(followed, scale, path);
  const base = movement?.base ?? Base.Element;
  if (base !== Base.Element) requireOrder(followed, 'a running extreme');

  // With the option `by`, a moving limit is just a column of limits.
  const { byKey } = draft;
  const isRunning = base !== Base.Element && byKey === undefined;
  const [input, shift] = draft.shifted(tested, rowShift);
  const [series, limitShift] =
    byKey && base !== Base.Element
      ? [byKey.columnOf(followed, base, 0), 0]
      : draft.shifted(followed, rowShift + (movement?.shift ?? 0));

  const byCodes = !isPerQuery && !isRunning && comparesCodes(input, op, series);
  const conversion = scale
    ? scaledConversionOf(input, op, series, scale)
    : byCodes
      ? BY_CODES
      : conversionOf(input, series);
  const role = byCodes ? Role.Codes : Role.Elements;
  const subject = convertedOperand(draft, input, conversion, shift, role);
  const limit = isPerQuery
    ? convertedOperand(draft, series, conversion, 0, Role.PerQuery)
    : convertedOperand(
        draft,
        series,
        conversion,
        limitShift,
        isRunning ? Role.RunningSeries : role,
      );
  subject.canSkip ||= isPerQuery || isRunning;
  limit.canSkip ||= isRunning;

  const running = isRunning
    ? { greatest: base === Base.Greatest, number: draft.runningPairs.length }
    : undefined;
  const leaf: PairLeaf = {
    type: NodeType.Pair,
    subject,
    op,
    limit,
    running,
    scale,
    conversion,
    path,
  };
  if (isRunning) draft.runningPairs.push(leaf);
  return leaf;
}

/** Whether a string column is tested for equality with itself, which its codes may decide if it has any. */
function comparesCodes({ source, domain }: Input, op: Op, series: Input): boolean {
  const isEquality = op === Op.Equal || op === Op.NotEqual;
  return isEquality && domain === 'string' && source === series.source && source.hasCodes;
}

function convertedOperand(
  draft: Draft,
  input: Input,
  { kind, inNumbers }: Conversion,
  shift: number,
  role: Role,
): DraftOperand {
  const data = inNumbers && input.units ? draft.scope.numbersOf(input) : input;
  const operand = draft.operands.get(input, data, kind, shift, role);
  operand.isLoaded = true;
  return operand;
}

/** Nodes that all match the rows whose limit is not null. There are none if no limit can be null. */
function notNullNodes(draft: Draft, bound: ArrayArgument, input: Input): Node[] {
  if (bound.movement !== undefined) {
    // A base that exists is either equal to the element or not.
    const either = [Op.Equal, Op.NotEqual].map((op) =>
      pairLeaf(draft, op, bound, undefined, input, 0),
    );
    return [groupOf(NodeType.Any, either)];
  }
  if (elementTypeOf(bound.array) !== undefined) return [];
  if (!bound.isPerQuery) return [comparisonLeaf(draft, NOT_NULL, draft.openLimits(bound))];
  const limits = toNamedInput(bound);
  const subject = draft.operands.get(limits, limits, Kind.Any, 0, Role.PerQuery);
  return [{ type: NodeType.Test, subject, test: NOT_NULL }];
}
