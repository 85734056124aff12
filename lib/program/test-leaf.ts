// Makes the leaves that test an element against a constant.

import type { Comparison, Test } from '../conditions/comparison';
import { Form } from '../conditions/opcodes';
import { adaptComparison } from '../input/adapt';
import { type Input, mayRefuse } from '../input/input';
import type { Draft } from './draft';
import { NodeType, type TestLeaf } from './nodes';
import { Role } from './operands';

/** `data` is `input` or its ticks as numbers, and the test is already in the unit of `data`. */
export function testLeaf(
  draft: Draft,
  test: Test,
  input: Input,
  data: Input,
  shift: number,
): TestLeaf {
  const role = data.source.givesMarks(test.kind) ? Role.Marks : Role.Elements;
  const subject = draft.operands.get(input, data, test.kind, shift, role);
  subject.isLoaded = true;
  if (role === Role.Marks) subject.test = test;
  else subject.canSkip ||= test.form === Form.Comparison && !test.nulls;
  return { type: NodeType.Test, subject, test };
}

/** Refuses a comparison whose limit is of another kind than the input's elements. */
export function comparisonLeaf(
  draft: Draft,
  comparison: Comparison,
  input: Input,
  shift = 0,
): TestLeaf {
  const isNamed = mayRefuse(input, comparison.kind) && 'path' in input;
  const name = isNamed ? `the limit for ${input.path}` : undefined;
  return testLeaf(draft, adaptComparison(input, comparison, name), input, input, shift);
}
