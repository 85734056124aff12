// The part of a sequence that the addon compares by itself: at most 64 of its keys.
//
// The addon first tests three of those, the anchors, with vectors. Neither choice can change an answer: a good
// one only leaves fewer candidates to check.
import { SequenceLimit } from '../../addon/protocol';
import { exactArrayOf } from '../../base/dtypes';
import type { ElementType } from '../../base/element-types';
import type { Key } from '../../base/kinds';
import type { TypedArray } from '../../types/arrays';

/** Equality under which NaN finds NaN. Both keys have been through `numberIfExact`. */
function isSameKey(one: Key, other: Key): boolean {
  return one === other || (Number.isNaN(one) && Number.isNaN(other));
}

export class Window {
  /** It has `length` of the sequence's keys, from index `start` on. */
  readonly start: number;
  readonly length: number;
  /** Three indices in the window. */
  readonly anchors: readonly number[];
  private readonly keys: Key[] = [];
  private readonly byType: (TypedArray | undefined | null)[] = [];

  /** Unless it `mayMove`, it starts where the sequence does. */
  constructor(sequence: ArrayLike<Key>, mayMove: boolean) {
    this.length = Math.min(sequence.length, SequenceLimit.Window);
    this.start = mayMove && sequence.length > this.length ? chooseStart(sequence) : 0;
    for (let i = 0; i < this.length; i++) this.keys.push(sequence[this.start + i]);
    this.anchors = chooseAnchors(this.keys);
  }

  /** The keys as elements of this type. Undefined if the type lacks one of them, so that nothing matches. */
  as(type: ElementType): TypedArray | undefined {
    if (this.byType[type.code] === undefined)
      this.byType[type.code] = exactArrayOf(type, this.keys) ?? null;
    return this.byType[type.code] ?? undefined;
  }
}

/**
 * A window that repeats a short period, such as 'aaaa' or 'abab', matches everywhere in data that repeats it
 * too. So if the keys begin that way, the window is moved on to end at the first key that breaks the period.
 */
function chooseStart(keys: ArrayLike<Key>): number {
  for (let period = 1; 2 * period <= SequenceLimit.Window; period++) {
    let odd = period;
    while (odd < keys.length && isSameKey(keys[odd], keys[odd - period])) odd++;
    if (odd >= SequenceLimit.Window)
      return odd === keys.length ? 0 : odd + 1 - SequenceLimit.Window;
  }
  return 0;
}

/** The first key, the last, and one between them. The middle one differs from both if possible, since that leaves fewer candidates. */
function chooseAnchors(window: readonly Key[]): number[] {
  const last = window.length - 1;
  const middle = last >> 1;
  const isNew = (key: Key) => !isSameKey(key, window[0]) && !isSameKey(key, window[last]);
  const other = isNew(window[middle]) ? middle : window.findIndex(isNew);
  return [0, other < 0 ? middle : other, last];
}
