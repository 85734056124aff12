// A sequence's keys, and what is worked out from them once so that they can be searched for.
//
// The addon compares a window of at most 64 of the keys. It first tests three of those, the anchors, with
// vectors. Neither choice can change an answer: a good one only leaves fewer candidates to check.

import { SequenceLimit } from '../../addon/protocol';
import { exactArrayOf } from '../../base/dtypes';
import type { ElementType } from '../../base/element-types';
import { type Key, numberIfExact } from '../../base/kinds';
import type { Direction } from '../../geometry/direction';
import type { TypedArray } from '../../types/arrays';

/** The keys in the order in which a search meets them. */
export interface OrderedKeys {
  readonly keys: readonly Key[];
  /** For each length of a prefix: the length of its longest shorter suffix that is also a prefix. */
  readonly borders: Int32Array;
}

/** Equality under which NaN finds NaN. Both keys have been through `numberIfExact`. */
export function isSameKey(one: Key | undefined, other: Key): boolean {
  return one === other || (Number.isNaN(one) && Number.isNaN(other));
}

export class Pattern {
  readonly length: number;
  /** The window has `windowLength` of the keys, from index `windowStart` on. */
  readonly windowStart: number;
  readonly windowLength: number;
  /** Three indices in the window. */
  readonly anchors: readonly number[];
  private readonly keys: readonly Key[];
  private forwards: OrderedKeys | undefined = undefined;
  private backwards: OrderedKeys | undefined = undefined;
  private readonly windows = new Map<ElementType, TypedArray | undefined>();

  constructor(keys: readonly Key[]) {
    this.keys = keys.map(numberIfExact);
    this.length = keys.length;
    this.windowLength = Math.min(keys.length, SequenceLimit.Window);
    this.windowStart = keys.length > SequenceLimit.Window ? chooseWindowStart(this.keys) : 0;
    this.anchors = chooseAnchors(this.window());
  }

  inOrder({ reverse }: Direction): OrderedKeys {
    if (reverse) this.backwards ??= withBorders(this.keys.toReversed());
    else this.forwards ??= withBorders(this.keys);
    return (reverse ? this.backwards : this.forwards) as OrderedKeys;
  }

  /** The window as elements of this type. Undefined if the type lacks one of the keys, so that nothing matches. */
  windowAs(type: ElementType): TypedArray | undefined {
    if (!this.windows.has(type)) this.windows.set(type, exactArrayOf(type, this.window()));
    return this.windows.get(type);
  }

  private window(): Key[] {
    return this.keys.slice(this.windowStart, this.windowStart + this.windowLength);
  }
}

function withBorders(keys: readonly Key[]): OrderedKeys {
  const borders = new Int32Array(keys.length + 1);
  for (let i = 1, border = 0; i < keys.length; i++) {
    while (border > 0 && !isSameKey(keys[i], keys[border])) border = borders[border];
    if (isSameKey(keys[i], keys[border])) border++;
    borders[i + 1] = border;
  }
  return { keys, borders };
}

/**
 * A window that repeats a short period, such as 'aaaa' or 'abab', matches everywhere in data that repeats it
 * too. So if the keys begin that way, the window is moved on to end at the first key that breaks the period.
 */
function chooseWindowStart(keys: readonly Key[]): number {
  const { Window } = SequenceLimit;
  const period = Window - withBorders(keys.slice(0, Window)).borders[Window];
  if (2 * period > Window) return 0;
  const odd = keys.findIndex((key, i) => i >= period && !isSameKey(key, keys[i - period]));
  return odd < 0 ? 0 : odd + 1 - Window;
}

/** The first key, the last, and one between them. The middle one differs from both if possible, since that leaves fewer candidates. */
function chooseAnchors(window: readonly Key[]): number[] {
  const last = window.length - 1;
  const middle = last >> 1;
  const isNew = (key: Key) => !isSameKey(key, window[0]) && !isSameKey(key, window[last]);
  const other = isNew(window[middle]) ? middle : window.findIndex(isNew);
  return [0, other < 0 ? middle : other, last];
}
