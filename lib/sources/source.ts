import { type ElementType, UINT8 } from '../base/element-types';
import { typeError } from '../base/errors';
import {
  type Domain,
  hasLimits,
  type Key,
  KIND_NAMES,
  Kind,
  kindOf,
  takesNumbers,
} from '../base/kinds';
import { keyPasses, type Test } from '../conditions/comparison';
import type { Block } from '../geometry/block';
import { positionIn, type Strip } from '../geometry/strip';
import { type Marks, marksOf, tileOf } from './tile';

/** What reads a source's elements, from the fastest to the slowest. */
export enum ReadBy {
  Kernels,
  Loops,
  /** The user's own code, such as an accessor, which may take any amount of time. */
  Callbacks,
}

/** The distinct values that the codes of a Dictionary column stand for. */
export interface CodedValues {
  readonly length: number;
  /** Whether equal values are known to have equal codes, and none to be null. `rows` will be compared if so. */
  areDistinct(rows: number): boolean;
}

export interface Codes extends Block {
  readonly dictionary: CodedValues;
}

/** Whether two rows of these blocks have equal values exactly if they have equal codes. */
export function areComparable(one: Codes, other: Codes): boolean {
  return one.dictionary === other.dictionary && one.dictionary.areDistinct(one.count);
}

/**
 * Elements by position, whatever holds them. A source supplies data. It may test its elements where the
 * addon cannot, as with strings, but it never decides which rows are searched. A subclass
 * needs only the abstract members, and overrides others where it has a faster way.
 */
export abstract class Source {
  abstract readonly domain: Domain;

  /** The element as a predicate sees it; undefined for a null. */
  abstract value(position: number): unknown;

  /** The element as it is compared; undefined for a null. Throws if it is not of this kind. */
  abstract key(position: number, kind: Kind): Key | undefined;

  /** Throws if the elements are no longer all there. */
  abstract checkIntact(): void;

  /**
   * Copies a strip's elements from `from` up to `to`, to the same indices of `out`. It stops at the
   * first that is not a number, and returns that index.
   */
  copyNumbers?(strip: Strip, from: number, to: number, out: Float64Array): number;

  /** The imaginary part of a complex element. The element's key is its real part. */
  imaginary?(position: number): number;

  /** The codes of the first elements of a non-empty strip, if they are stored as codes. */
  codes?(strip: Strip): Codes | undefined;

  /** Whether `codes` is worth asking. */
  get hasCodes(): boolean {
    return false;
  }

  get readBy(): ReadBy {
    return ReadBy.Loops;
  }

  /** The element type of its blocks, if they all have the same one. */
  get elementType(): ElementType | undefined {
    return undefined;
  }

  /** Whether every element is 0, 1 or null. */
  get isBoolean(): boolean {
    return false;
  }

  passes(test: Test, position: number): boolean {
    const key = this.key(position, test.kind);
    return key === undefined ? test.nulls : keyPasses(test, key, this.imaginary?.(position) ?? 0);
  }

  /**
   * How many of a strip's elements from `from` on, up to `to`, are sure to fail the test. A source
   * overrides this if it has a faster loop than calling `passes` for each.
   */
  countFailing(_test: Test, _strip: Strip, _from: number, _to: number): number {
    return 0;
  }

  /**
   * The first elements of a non-empty strip as typed data: in place, or else copied to a tile of at
   * most `most` elements. Undefined if they must be read one by one.
   */
  block(strip: Strip, kind: Kind, most: number): Block | undefined {
    const hasNumbers = kind !== Kind.String && this.domain !== 'complex';
    return hasNumbers && most > 0 ? tileOf(this, strip, kind, most) : undefined;
  }

  /** Whether a test of this kind is better served by `marks` than by `block`. */
  givesMarks(kind: Kind): boolean {
    return kind === Kind.String;
  }

  /**
   * Like `block`, for elements that the kernels cannot read: it gives a block that says which of
   * them pass the test.
   */
  marks(test: Test, strip: Strip, most: number): Marks | undefined {
    return most > 0 ? marksOf(this, test, strip, most) : undefined;
  }

  /** Throws if no element could be compared with a limit of this kind. */
  requireKind(kind: Kind, name: string): void {
    if (this.domain === 'mixed' || !hasLimits(kind)) return;
    const held = this.domain === 'string' ? Kind.String : Kind.Number;
    if (held === Kind.String ? kind === held : takesNumbers(kind)) return;
    let advice = kind === Kind.Date && held === Kind.Number ? ': pass date.getTime()' : '';
    if (kind === Kind.String && this.elementType === UINT8)
      advice = ': to find text in bytes, use { sequence: text }';
    throw typeError(
      `${name} must be ${KIND_NAMES[held]}, as the elements are, but is ${KIND_NAMES[kind]}${advice}`,
    );
  }

  /** The kind of the elements: for a plain array, that of the first that is not null. */
  kindIn(strip: Strip): Kind | undefined {
    if (this.domain !== 'mixed') return this.domain === 'string' ? Kind.String : Kind.Number;
    for (let i = 0; i < strip.count; i++) {
      const position = positionIn(strip, i);
      if (this.key(position, Kind.Any) !== undefined) return kindOf(this.value(position));
    }
    return undefined;
  }
}
