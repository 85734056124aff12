// Reads the options `by`, `hold`, `until`, `ends`, and a `spacing` that goes with them.
import { isArray, isObject, toFlag, toPositiveInteger } from '../base/checks';
import { mustBe, rangeError, typeError, valueError } from '../base/errors';
import { elementAt, lengthOfPlain } from '../base/plain-array';
import {
  type ArrayArgument,
  type Criterion,
  eachArrayIn,
  eachPart,
  type Interval,
  Path,
  type Tracked,
  type Tracking,
  UNTIL,
} from './criterion';
import { Form } from './opcodes';
import { toCriterion } from './parse';

/** What the caller gave for each of those options. */
type Given = Record<keyof Tracking, unknown>;

/** The first option that needs a state for each key. A `spacing` of so many rows needs none by itself. */
export function trackingOptionIn({ by, hold, spacing, until, ends }: Given): string | undefined {
  if (toFlag(ends, 'options.ends') && until === undefined)
    throw valueError(
      "options.ends needs options.until, which says where an episode ends: pass a condition, or 'clear'",
    );
  if (by !== undefined) return 'options.by';
  if (hold !== undefined) return 'options.hold';
  if (until !== undefined) return 'options.until';
  if (spacing === Infinity) return 'options.spacing: Infinity';
  return isObject(spacing) ? 'options.spacing in time' : undefined;
}

export function toTracking({ by, hold, spacing, until, ends }: Given): Tracking {
  return {
    by: by === undefined ? by : toColumn(by, new Path(undefined, 'options.by')),
    hold: toInterval(hold, 'options.hold'),
    spacing:
      spacing === Infinity
        ? { times: undefined, length: spacing }
        : toInterval(spacing, 'options.spacing'),
    until: until === undefined || until === 'clear' ? until : toCriterion(until, UNTIL),
    ends: ends === true,
  };
}

function toColumn(array: unknown, path: Path): ArrayArgument {
  if (typeof array === 'string' || isObject(array)) return { array, path };
  throw typeError(mustBe(`${path}`, "a column's name or an array", array));
}

/** Undefined for no option, and for one row, which sets no bound. */
function toInterval(given: unknown, name: string): Interval | undefined {
  if (given === undefined || given === 1) return undefined;
  if (typeof given === 'number')
    return { times: undefined, length: toPositiveInteger(given, name) };
  if (!isArray(given) || lengthOfPlain(given) !== 2)
    throw typeError(mustBe(name, 'a number of rows, or a pair [times, duration]', given));
  const path = new Path(undefined, name);
  const times = toColumn(elementAt(given, 0), path.to(0));
  const length = elementAt(given, 1);
  if (typeof length !== 'number' && typeof length !== 'bigint')
    throw typeError(mustBe(`${name}[1]`, 'a duration, as a number or a bigint', length));
  if (length >= 0) return { times, length };
  throw rangeError(mustBe(`${name}[1]`, '0 or more', length));
}

/** The whole of what a call searches for: its condition, and its tracking options if it has any. */
export function withTracking(part: Criterion, tracking: Tracking | undefined): Criterion {
  if (tracking === undefined) return part;
  const tracked: Tracked = { form: Form.Tracked, part, ...tracking };
  if (tracking.by !== undefined) refuseLaterRows(tracked);
  return tracked;
}

/** A key's next row may be any distance away, so a stream could not wait for it. */
function refuseLaterRows(tracked: Tracked): void {
  eachPart(tracked, (part) => {
    if (typeof part !== 'function' && part.form === Form.Sequence)
      throw valueError(
        `options.by cannot go with a sequence, as at ${part.members[0].values.path}: use \`all\` of \`eq\` and \`previous\``,
      );
  });
  eachArrayIn(tracked, ({ movement, path }) => {
    if (movement !== undefined && movement.shift > 0)
      throw valueError(
        `options.by cannot go with a look-ahead, as at ${path}: test the later row against \`previous\``,
      );
  });
}
