// Compiles `in` and `not_in`. A small set becomes a comparison for each value, and a larger one a
// look-up in a table.

import { backendName } from '../../addon/load';
import type { Kind } from '../../base/kinds';
import { differentFrom, type Lookup, NEVER, NOT_NULL, sameAs } from '../../conditions/comparison';
import type { Membership } from '../../conditions/criterion';
import { Form } from '../../conditions/opcodes';
import { type Input, mayRefuse, measureOf, requireKind } from '../../input/input';
import type { Draft } from '../draft';
import { groupOf, type Node, NodeType } from '../nodes';
import { comparisonLeaf, testLeaf } from '../test-leaf';
import { checkSuitsSet, type ValueSet } from './value-set';

// Each comparison is a pass of a vector kernel, and a look-up costs as much as 16 such passes. Each
// also takes time to compile, which only a long line makes up for.
const MOST_COMPARISONS = 8;
const MOST_COMPARISONS_ON_LONG_LINE = 16;
const LONG_LINE = 4096;

// A look-up of bytes is a vector kernel, and costs about as much as 3 comparisons. SSE2 lacks the shuffle
// instruction that this kernel needs, so there a look-up costs more.
const MOST_COMPARISONS_OF_BYTES = backendName === 'sse2' ? MOST_COMPARISONS : 3;

export function membershipNode(draft: Draft, membership: Membership, input: Input): Node {
  const { values, wanted } = membership;
  checkSuitsSet(input.source);
  const set = draft.scope.setOf(membership);
  requireKind(input, set.kind, mayRefuse(input, set.kind) ? `each of ${values.path}` : undefined);

  let parts: Node[];
  if (!input.units && !set.units) parts = leavesOf(draft, set, wanted, input, false);
  else {
    const [numbers, ticks] = set.split(measureOf(input));
    parts = [
      ...leavesOf(draft, numbers, wanted, input, false),
      ...leavesOf(draft, ticks, wanted, input, true),
    ];
  }
  if (parts.length === 0) return comparisonLeaf(draft, wanted ? NEVER : NOT_NULL, input);
  return groupOf(wanted ? NodeType.Any : NodeType.All, parts);
}

/** Up to how many values, a comparison for each is faster than one look-up. */
function mostComparisons(draft: Draft, input: Input, kind: Kind, wanted: boolean): number {
  const { source, summary } = input;
  // Nearly every value differs from any one of the set's. So in a Dictionary or a column of strings, each
  // comparison would mark every row in JavaScript, where one look-up may not need to read a row at all.
  if (!wanted && source.givesMarks(kind)) return 1;
  if (draft.axis !== undefined || draft.searched.shape[0] < LONG_LINE) return MOST_COMPARISONS;
  // Only comparisons can skip by a summary.
  const areBytes = source.elementType?.bytes === 1 && summary === undefined;
  return areBytes ? MOST_COMPARISONS_OF_BYTES : MOST_COMPARISONS_ON_LONG_LINE;
}

/** With `wanted`, an element of the set passes one of the leaves. Without it, any other element passes them all. */
function leavesOf(
  draft: Draft,
  values: ValueSet,
  wanted: boolean,
  input: Input,
  areTicks: boolean,
): Node[] {
  const { keys, kind } = values;
  if (keys.length > mostComparisons(draft, input, kind, wanted)) {
    const data = input.units && !areTicks ? draft.scope.numbersOf(input) : input;
    const lookup: Lookup = { form: Form.Members, kind, nulls: false, wanted, values };
    return [testLeaf(draft, lookup, input, data, 0)];
  }
  const leaves: Node[] = [];
  for (let i = 0; i < keys.length; i++) {
    const test = wanted ? sameAs(keys[i], kind) : differentFrom(keys[i], kind);
    leaves.push(
      areTicks ? testLeaf(draft, test, input, input, 0) : comparisonLeaf(draft, test, input),
    );
  }
  return leaves;
}
