// `prepared`: checks a condition, and reads into it all the values that it names.
import { isArray } from '../base/checks';
import { mustBe, typeError } from '../base/errors';
import { columnNamesIn } from '../conditions/columns';
import { type Criterion, eachArrayIn } from '../conditions/criterion';
import { Form } from '../conditions/opcodes';
import { FORWARDS } from '../geometry/direction';
import { refuseSecondArray } from '../input/named-input';
import { unknownColumn } from '../input/table';
import { Method } from '../program/nodes';
import { Scope } from '../program/scope';
import { methodFor } from '../program/sequences/compile';

/** `columns` is the option of that name. */
export function prepare(criterion: Criterion, columns: unknown): Criterion {
  const known = toNames(columns);
  eachArrayIn(criterion, (argument) =>
    refuseSecondArray(
      argument,
      'a prepared condition holds no second one, but it may name the columns of a table',
    ),
  );
  const names = columnNamesIn(criterion);
  if (known !== undefined && names !== undefined) {
    const odd = names.list.findIndex((name) => !known.has(name));
    if (odd >= 0)
      throw unknownColumn([...known], names.list[odd], names.paths[odd], 'options.columns');
  }
  return withValuesRead(criterion, new Scope());
}

function toNames(columns: unknown): Set<unknown> | undefined {
  if (columns === undefined) return undefined;
  if (!isArray(columns)) throw typeError(mustBe('options.columns', 'an array of names', columns));
  const odd = columns.findIndex((name) => typeof name !== 'string');
  if (odd >= 0) throw typeError(mustBe(`options.columns[${odd}]`, 'a string', columns[odd]));
  return new Set(columns);
}

/** The result no longer refers to the caller's arrays. */
function withValuesRead(part: Criterion, scope: Scope): Criterion {
  if (typeof part === 'function') return part;
  if ('parts' in part)
    return { ...part, parts: part.parts.map((each) => withValuesRead(each, scope)) };
  if (part.form === Form.Column) return { ...part, part: withValuesRead(part.part, scope) };
  if (part.form === Form.Members)
    return {
      ...part,
      values: { array: undefined, path: part.values.path },
      read: scope.setOf(part),
    };
  if (part.form !== Form.Sequence) return part;
  const list = scope.sequencesOf(part);
  // Bytes are the usual data, so what they need is built now. Anything else is built at its first use.
  for (const set of list.impliesBytes ? list.setsFor(undefined) : []) {
    set.automatonFor(FORWARDS);
    if (methodFor(set, true) === Method.Automaton) void set.filter;
  }
  // Only the paths of the first two members are still needed, for errors.
  const members = part.members
    .slice(0, 2)
    .map((member) => ({ ...member, values: { array: undefined, path: member.values.path } }));
  return { form: part.form, members, read: list };
}
