// The options that the searches share.
//
// Read them before the array: a getter among them may shrink or detach it.
import {
  asIndex,
  type Fields,
  isAmong,
  isObject,
  notAnOption,
  toFields,
  toFlag,
  toInteger,
} from '../base/checks';
import { mustBe, rangeError, typeError } from '../base/errors';
import type { Reporting } from '../conditions/reporting';
import { EVERY_MATCH, toReporting } from '../conditions/reporting';
import type { Range } from '../geometry/range';
import { Order } from '../strips/bisect';

export interface Settings extends Range {
  readonly sorted: Order;
  readonly axis: number | undefined;
  /** With `axis`: `start` and `end` if they are objects, which may hold an index for each lane. */
  readonly laneStarts: object | undefined;
  readonly laneEnds: object | undefined;
  readonly missing: unknown;
  readonly raises: boolean;
  readonly reporting: Reporting;
  /** The options object itself, for the options that only one function has. */
  readonly fields: Fields;
}

export const RANGE_OPTIONS = ['start', 'end', 'reverse'];
export const ANSWER_OPTIONS = ['missing', 'raises'];
export const AXIS_OPTIONS = [...RANGE_OPTIONS, ...ANSWER_OPTIONS, 'axis'];
export const ALL_OPTIONS = [...AXIS_OPTIONS, 'sorted'];
/** The options of conditions/reporting.ts that make sense where only one match is wanted. */
export const ONE_MATCH_OPTIONS = ['run', 'details', 'by', 'hold'];

export function toSettings(options: unknown, known: readonly string[]): Settings {
  return options === undefined ? DEFAULTS : readSettings(options, known);
}

function readSettings(options: unknown, known: readonly string[]): Settings {
  const fields = toFields(options, known);
  // `toFields` sees only enumerable keys, so a class's getters could get this far.
  const { axis, sorted, start, end } = fields;
  const laneStarts = axis !== undefined && isObject(start) ? start : undefined;
  const laneEnds = axis !== undefined && isObject(end) ? end : undefined;
  if (axis !== undefined && !isAmong('axis', known)) throw notAnOption('axis', known);
  if (sorted !== undefined && !isAmong('sorted', known)) throw notAnOption('sorted', known);
  return {
    start: laneStarts ? undefined : toBound(start, 'options.start'),
    end: laneEnds ? undefined : toBound(end, 'options.end'),
    laneStarts,
    laneEnds,
    reverse: toFlag(fields.reverse, 'options.reverse'),
    sorted: toOrder(sorted),
    axis: axis === undefined ? undefined : toInteger(axis, 'options.axis'),
    missing: fields.missing,
    raises: toFlag(fields.raises, 'options.raises'),
    reporting: toReporting(fields, known),
    fields,
  };
}

function toOrder(sorted: unknown): Order {
  if (sorted === undefined || sorted === false) return Order.Unknown;
  if (sorted === true || sorted === 'ascending') return Order.Ascending;
  if (sorted === 'descending') return Order.Descending;
  throw typeError(mustBe('options.sorted', "true or false, 'ascending' or 'descending'", sorted));
}

const DEFAULTS = toSettings({}, []);

export function toBound(value: unknown, name: string): number | undefined {
  if (value === undefined) return undefined;
  if (typeof value !== 'number') throw typeError(mustBe(name, 'an integer', value));
  if (Math.floor(value) !== value) throw rangeError(mustBe(name, 'an integer', value));
  return asIndex(value);
}

/** The settings for one search that a call makes internally. */
export function searchSettings(
  start: number | undefined,
  end: number | undefined,
  reverse: boolean,
  sorted: Order,
): Settings {
  return {
    start,
    end,
    laneStarts: undefined,
    laneEnds: undefined,
    reverse,
    sorted,
    axis: undefined,
    missing: undefined,
    raises: false,
    reporting: EVERY_MATCH,
    fields: DEFAULTS.fields,
  };
}
