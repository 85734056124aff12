// The options that the searches share.
//
// Read them before the array: a getter among them may shrink or detach it.
import { mustBe, rangeError, typeError } from '../errors';
import { type Fields, toFields, toFlag } from './checks';

export interface Settings {
  readonly start: number | undefined;
  readonly end: number | undefined;
  readonly reverse: boolean;
  readonly sorted: boolean;
  /** For the options that only one function has. */
  readonly fields: Fields;
}

export const RANGE_OPTIONS = ['start', 'end', 'reverse'];

export function toSettings(options: unknown, known: readonly string[]): Settings {
  const fields = toFields(options, known);
  return {
    start: toBound(fields.start, 'options.start'),
    end: toBound(fields.end, 'options.end'),
    reverse: toFlag(fields.reverse, 'options.reverse'),
    sorted: toFlag(fields.sorted, 'options.sorted'),
    fields,
  };
}

function toBound(value: unknown, name: string): number | undefined {
  if (value === undefined) return undefined;
  if (typeof value !== 'number') throw typeError(mustBe(name, 'an integer', value));
  if (Math.floor(value) !== value) throw rangeError(mustBe(name, 'an integer', value));
  return value + 0; // turns -0 into 0
}

/** `start` or `end` as `subarray` reads it. */
export function clampBound(bound: number, length: number): number {
  return bound < 0 ? Math.max(length + bound, 0) : Math.min(bound, length);
}
