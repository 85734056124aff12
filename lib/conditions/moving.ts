// A limit that follows a series: at each row, `base * times + plus`.

import { type Fields, toInteger } from '../base/checks';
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
  /** The function that made it. */
  readonly name: 'previous' | 'running_max' | 'running_min' | 'same_row';
  readonly base: Base;
  /** The array to follow. Undefined means the array that the condition tests. */
  readonly series: unknown;
  /** The base of row `r` is element `r + shift` of the series. */
  readonly shift: number;
  /** Undefined if the base is used as it is. */
  readonly scale: Scale | undefined;
}

/** What `previous`, `running_max`, `running_min` and `same_row` return. It holds no state of a search. */
export class MovingLimit {
  readonly #movement: Movement;

  constructor(name: Movement['name'], base: Base, series: unknown, fields: Fields) {
    const { rows = 1, times, plus } = fields;
    const shift = name === 'previous' ? 0 - toInteger(rows, 'options.rows') : 0;
    if (times !== undefined) checkFinite(times, 'options.times', 'a number');
    if (plus !== undefined && typeof plus !== 'bigint')
      checkFinite(plus, 'options.plus', 'a number or a bigint');
    const scale =
      times === undefined && plus === undefined ? undefined : ({ times, plus: plus ?? 0 } as Scale);
    this.#movement = { name, base, series, shift, scale };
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

  /** The movement of a MovingLimit, or undefined for any other object. */
  static open(value: object): Movement | undefined {
    return #movement in value ? value.#movement : undefined;
  }
}

function checkFinite(value: unknown, name: string, expected: string): void {
  if (typeof value !== 'number') throw typeError(mustBe(name, expected, value));
  if (!Number.isFinite(value)) throw rangeError(mustBe(name, 'finite', value));
}
