// A program while it is compiled. The functions that make nodes note here what they need of the
// searched array, and that array is refused if it does not have it.

import type { ArrayArgument } from '../conditions/criterion';
import { Base } from '../conditions/moving';
import type { Reporting } from '../conditions/reporting';
import { asTypedLimits, stretched } from '../input/broadcast';
import { flattened, type Input, requireOneDimension } from '../input/input';
import {
  checkedLine,
  type NamedInput,
  named,
  openArgument,
  paddingAdvice,
  requireLength,
} from '../input/named-input';
import { TypedSource } from '../sources/typed';
import type { PairLeaf, SequenceLeaf } from './nodes';
import { OperandList } from './operands';
import type { Part } from './program';
import type { Scope } from './scope';

/** With the option `by`, this makes a column that has, at each row, a value from the earlier rows of that row's key. */
export interface EarlierByKey {
  /** For Base.Element, that value is the one `rows` rows back. */
  columnOf(series: Input, base: Base, rows: number): Input;
}

export class Draft {
  readonly operands: OperandList;
  // Program says what each of these means.
  readonly runningPairs: PairLeaf[] = [];
  readonly sequences: SequenceLeaf[] = [];
  readonly parts: Part[] = [];
  /** The array that the cursor goes along. Without an axis it has one dimension, in row-major order. */
  readonly searched: Input;

  /** `whole` is the searched array in its own shape, and `axis` counts from 0. */
  constructor(
    private readonly whole: Input,
    readonly axis: number | undefined,
    readonly reporting: Reporting,
    readonly scope: Scope,
    readonly byKey: EarlierByKey | undefined,
  ) {
    this.searched = axis === undefined ? flattened(whole) : whole;
    this.operands = new OperandList(scope);
  }

  /** For a part that reads neighbouring rows, and so needs to know along which axis they lie. */
  requireLine(who: string): void {
    if (this.axis === undefined) requireOneDimension(this.whole, who, 'pass an axis');
  }

  /** An array and a shift, with which each row reads the element that lies `shift` rows on in its own series. */
  shifted(input: Input, shift: number): [Input, number] {
    return this.byKey && shift < 0
      ? [this.byKey.columnOf(input, Base.Element, 0 - shift), 0]
      : [input, shift];
  }

  /** Opens an array that a pair tests. */
  openColumn(argument: ArrayArgument): NamedInput {
    return this.beside(openArgument(argument));
  }

  /** Opens an array that limits are made from. */
  openLimits(argument: ArrayArgument, expected?: string, lengthAdvice?: string): NamedInput {
    const { source, shape } = this.whole;
    const limits = openArgument(argument, expected);
    const mayBeCopied = shape.length > 1 && source instanceof TypedSource;
    return this.beside(mayBeCopied ? asTypedLimits(limits, shape) : limits, lengthAdvice);
  }

  /** The array with an element for each of the searched one's, and in the same shape as `searched`. */
  private beside(other: NamedInput, lengthAdvice?: string): NamedInput {
    const { whole, axis } = this;
    const { shape } = whole;
    if (shape.length === 1 && other.shape.length > 0) {
      requireLength(
        checkedLine(other),
        shape[0],
        'array',
        lengthAdvice ?? paddingAdvice(other, whole),
      );
      return other;
    }
    if (axis !== undefined) return stretched(other, shape, 'array', axis);
    return named(flattened(stretched(other, shape, 'array')), other.path);
  }
}
