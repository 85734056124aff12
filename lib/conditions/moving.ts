// A limit that follows a series: at each row, `base * times + plus`.

import { type Fields, toFields, toInteger } from '../base/checks';
import { mustBe, rangeError, typeError } from '../base/errors';
import type { Numeric } from '../base/kinds';

/** What a moving limit is computed from. native/program/node.h has the same codes. */
export enum Base {
  /** The series' element, at the row or some way from it. */
  Element,
  /** The extreme of the rows that the search has passed. */
  Greatest,
  Least,
}

export interface Scale {
  readonly times: number | undefined;
  readonly plus: Numeric;
}

export interface Movement {
  /** The name of its function. */
  readonly name: 'previous' | 'running_max' | 'running_min' | 'same_row';
  readonly base: Base;
  /** The array to follow, or the name of a table's column. Undefined means the array that the condition tests. */
  readonly series: unknown;
  /** The base of row `r` is element `r + shift` of the series. */
  readonly shift: number;
  /** Undefined if the base is used as it is. */
  readonly scale: Scale | undefined;
}

const SCALE_OPTIONS = ['times', 'plus'];
const KINDS = {
  previous: { base: Base.Element, options: ['of', 'rows', ...SCALE_OPTIONS] },
  running_max: { base: Base.Greatest, options: ['of', ...SCALE_OPTIONS] },
  running_min: { base: Base.Least, options: ['of', ...SCALE_OPTIONS] },
  same_row: { base: Base.Element, options: ['of', ...SCALE_OPTIONS] },
};
const NAMES = Object.keys(KINDS) as Movement['name'][];

/** The one parser of a moving limit's options, for the four functions and for the plain form. `where` names them in errors. */
export function toMovement(name: Movement['name'], options: unknown, where: string): Movement {
  const { base, options: known } = KINDS[name];
  const { of: series, rows = 1, times, plus } = toFields(options, known, where);
  const shift = name === 'previous' ? 0 - toInteger(rows, `${where}.rows`) : 0;
  if (times !== undefined) checkFinite(times, `${where}.times`, 'a number');
  if (plus !== undefined && typeof plus !== 'bigint')
    checkFinite(plus, `${where}.plus`, 'a number or a bigint');
  if (name === 'same_row' && series === undefined)
    throw typeError(mustBe(`${where}.of`, "an array or a column's name", series));
  const scale =
    times === undefined && plus === undefined ? undefined : ({ times, plus: plus ?? 0 } as Scale);
  return { name, base, series, shift, scale };
}

/**
 * What `previous`, `running_max`, `running_min` and `same_row` return. Its one own property is the plain form,
 * such as `{ previous: { plus: 5 } }`, which is what `JSON.stringify` and `structuredClone` keep.
 */
export class MovingLimit {
  readonly #movement: Movement;

  constructor(movement: Movement) {
    const { name, series, shift, scale } = movement;
    const options: Record<string, unknown> = {};
    if (series !== undefined) options.of = series;
    if (name === 'previous' && shift !== -1) options.rows = 0 - shift;
    if (scale?.times !== undefined) options.times = scale.times;
    // Even a `plus` of 0 is kept where it is the only arithmetic, since it turns the base into a number.
    if (scale !== undefined && (scale.plus !== 0 || scale.times === undefined))
      options.plus = scale.plus;
    this.#movement = movement;
    Object.defineProperty(this, name, { value: Object.freeze(options), enumerable: true });
  }

  get [Symbol.toStringTag](): string {
    return 'MovingLimit';
  }

  /** JavaScript calls this for `previous() - 20`, which would otherwise be NaN and match nothing. */
  valueOf(): never {
    const { name } = this.#movement;
    throw typeError(
      `${name}() is a limit that moves, and takes no arithmetic: use its options \`times\` and \`plus\`, as in ${name}(${name === 'same_row' ? 'series, ' : ''}{ times: 0.9, plus: -20 })`,
    );
  }

  /** The movement of a MovingLimit or of the plain form. Undefined for any other object. */
  static open(value: Fields, path: { toString(): string }): Movement | undefined {
    if (#movement in value) return (value as unknown as MovingLimit).#movement;
    const name = NAMES.find((key) => Object.hasOwn(value, key));
    const isPlainForm = name !== undefined && Object.keys(value).length === 1;
    return isPlainForm ? toMovement(name, value[name] ?? null, `${path}.${name}`) : undefined;
  }
}

function checkFinite(value: unknown, name: string, expected: string): void {
  if (typeof value !== 'number') throw typeError(mustBe(name, expected, value));
  if (!Number.isFinite(value)) throw rangeError(mustBe(name, 'finite', value));
}
