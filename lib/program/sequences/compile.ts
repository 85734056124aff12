// Compiles `{ sequence }`, and the sequences of an `any`.
import { UINT8 } from '../../base/element-types';
import { typeError } from '../../base/errors';
import { Kind } from '../../base/kinds';
import { NEVER } from '../../conditions/comparison';
import type { Sequences } from '../../conditions/criterion';
import { type Input, mayRefuse, requireKind } from '../../input/input';
import { requireReal } from '../../sources/complex';
import type { Draft } from '../draft';
import { Method, type Node, NodeType, reachOf, type SequenceLeaf } from '../nodes';
import { Role } from '../operands';
import { comparisonLeaf } from '../test-leaf';
import type { SequenceList } from './sequence-list';
import type { SequenceSet } from './sequence-set';

/** Each window takes a pass of its own. On bytes, the automaton's filter costs about as much as this many. */
const MOST_WINDOWS_OF_BYTES = 2;
/** On other types, more passes than this would cost as much as the plain evaluator does. */
const MOST_WINDOWS = 64;

export const FOR_SEVERAL_TEXTS =
  "to find one of several texts in bytes, write { any: [{ sequence: 'one' }, { sequence: 'other' }] }";

/** The leaves of which one must match. There is usually one. */
export function sequenceLeaves(draft: Draft, sequences: Sequences, input: Input): Node[] {
  draft.requireLine('a sequence');
  const list = draft.scope.sequencesOf(sequences);
  checkSuits(list, input);
  const sets = list.setsFor(input);
  if (sets.length === 0) return [comparisonLeaf(draft, NEVER, input)];
  return sets.map((set) => leafOf(draft, set, input));
}

function checkSuits({ kinds, text, caseless }: SequenceList, input: Input): void {
  const isBytes = input.source.elementType === UINT8;
  for (const [kind, path] of kinds) {
    if (input.domain === 'complex')
      requireReal(input.source, `${path}`, 'use `all` of `eq` and `previous`');
    if (kind === Kind.String && isBytes)
      throw typeError(
        `each of ${path} must be one byte, as the elements are, but is a string: ${FOR_SEVERAL_TEXTS}`,
      );
    if (caseless && !isBytes)
      throw typeError(
        `${caseless} has ignore_case, so the data must be unsigned bytes, such as a Buffer or a Uint8Array`,
      );
    if (text && !isBytes) {
      throw typeError(
        `${text} is a string, which stands for its UTF-8 bytes, so the data must be a Buffer or a Uint8Array: for other data, pass an array of elements`,
      );
    }
    requireKind(input, kind, mayRefuse(input, kind) ? `each of ${path}` : undefined);
  }
}

/** How the addon looks for the set, in data that is bytes or is not. */
export function methodFor(
  { kind, count, areBytes, foldsCase }: SequenceSet,
  isOnBytes: boolean,
): Method {
  if (isOnBytes && areBytes && (foldsCase || count > MOST_WINDOWS_OF_BYTES))
    return Method.Automaton;
  return kind === Kind.String || count > MOST_WINDOWS ? Method.Plainly : Method.Windows;
}

function leafOf(draft: Draft, set: SequenceSet, input: Input): SequenceLeaf {
  const method = methodFor(set, input.source.elementType === UINT8);
  const data = set.areTicks || !input.units ? input : draft.scope.numbersOf(input);
  const shift = method === Method.Windows ? set.windows[0].start : 0;
  const subject = draft.operands.get(
    input,
    data,
    input.units ? Kind.Number : set.kind,
    shift,
    Role.Sequence,
  );
  const leaf: SequenceLeaf = {
    type: NodeType.Sequence,
    subject,
    set,
    method,
    number: draft.sequences.length,
  };
  subject.window = {
    shortest: set.shortest,
    reach: reachOf(leaf),
    needsBytes: method === Method.Automaton,
  };
  subject.isLoaded = method !== Method.Plainly;
  draft.sequences.push(leaf);
  return leaf;
}
