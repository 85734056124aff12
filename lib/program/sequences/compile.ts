// Compiles `{ sequence }`.

import { UINT8 } from '../../base/element-types';
import { typeError } from '../../base/errors';
import { Kind } from '../../base/kinds';
import { NEVER } from '../../conditions/comparison';
import type { ArrayArgument } from '../../conditions/criterion';
import { type Input, mayRefuse, requireKind } from '../../input/input';
import { requireReal } from '../../sources/complex';
import type { Draft } from '../draft';
import type { Node } from '../nodes';
import { NodeType, type SequenceLeaf } from '../nodes';
import { Role } from '../operands';
import { comparisonLeaf } from '../test-leaf';

export const FOR_SEVERAL_TEXTS =
  "to find one of several texts in bytes, write { any: [{ sequence: 'one' }, { sequence: 'other' }] }";

export function sequenceLeaf(draft: Draft, values: ArrayArgument, input: Input): Node {
  const { path } = values;
  draft.requireLine('a sequence');
  const sequence = draft.scope.sequenceOf(values);
  if (input.domain === 'complex')
    requireReal(input.source, `${path}`, 'use `all` of `eq` and `previous`');
  if (sequence.isText && input.source.elementType !== UINT8) {
    throw typeError(
      `${path} is a string, which stands for its UTF-8 bytes, so the data must be a Buffer or a Uint8Array: for other data, pass an array of elements`,
    );
  }
  const { kind } = sequence;
  if (kind === Kind.String && input.source.elementType === UINT8)
    throw typeError(
      `each of ${path} must be one byte, as the elements are, but is a string: ${FOR_SEVERAL_TEXTS}`,
    );
  requireKind(input, kind, mayRefuse(input, kind) ? `each of ${path}` : undefined);

  const adapted = sequence.patternFor(input);
  if (adapted === undefined) return comparisonLeaf(draft, NEVER, input);
  const { pattern, areTicks } = adapted;
  const data = areTicks || !input.units ? input : draft.scope.numbersOf(input);
  const subject = draft.operands.get(
    input,
    data,
    input.units ? Kind.Number : kind,
    pattern.windowStart,
    Role.Sequence,
  );
  subject.pattern = pattern;
  // The addon cannot read strings, so the plain evaluator takes every row.
  subject.isLoaded = kind !== Kind.String;
  const leaf: SequenceLeaf = {
    type: NodeType.Sequence,
    subject,
    pattern,
    number: draft.sequences.length,
  };
  draft.sequences.push(leaf);
  return leaf;
}
