// Gathers the sequences of an `any`, so that all those on one array are found in one pass.
import { type ArrayArgument, type Criterion, GATHERED, type SequenceMember } from './criterion';
import { Form } from './opcodes';

interface Gathered {
  /** Undefined for the array that the `any` itself tests. */
  readonly column: ArrayArgument | undefined;
  readonly members: SequenceMember[];
}

/** The criterion for an `any` of these parts. */
export function anyOf(given: readonly Criterion[]): Criterion {
  let byArray: Map<unknown, Gathered> | undefined;
  const parts: Criterion[] = [];
  const places: number[] = [];
  for (let place = 0; place < given.length; place++) {
    const part = given[place];
    const isOnColumn = typeof part !== 'function' && part.form === Form.Column;
    const inner = isOnColumn ? part.part : part;
    if (typeof inner === 'function' || inner.form !== Form.Sequence) {
      parts.push(part);
      places.push(place);
      continue;
    }
    const column = isOnColumn ? part.column : undefined;
    const key = column ? column.array : given;
    byArray ??= new Map();
    let gathered = byArray.get(key);
    if (gathered === undefined) {
      gathered = { column, members: [] };
      byArray.set(key, gathered);
      const sequences = { form: Form.Sequence, members: gathered.members } as const;
      parts.push(column ? { form: Form.Column, column, part: sequences } : sequences);
      places.push(GATHERED);
    }
    for (const { values, ignoresCase } of inner.members)
      gathered.members.push({ values, ignoresCase, place });
  }
  if (byArray === undefined) return { form: Form.Any, parts: given, places: undefined };
  return parts.length === 1 ? parts[0] : { form: Form.Any, parts, places };
}
