// A program while it is compiled. The functions that make nodes note here what they need of the
// searched array, and that array is refused if it does not have it.

import { toAxis } from '../base/checks';
import type { ArrayArgument } from '../conditions/criterion';
import type { Reporting } from '../conditions/reporting';
import { flattened, type Input, requireOneDimension } from '../input/input';
import { type NamedInput, paddingAdvice, requireLength, toNamedInput } from '../input/named-input';
import type { PairLeaf, SequenceLeaf } from './nodes';
import { OperandList } from './operands';
import type { Scope } from './scope';

export class Draft {
  readonly operands: OperandList;
  // Program says what each of these means.
  readonly runningPairs: PairLeaf[] = [];
  readonly sequences: SequenceLeaf[] = [];
  /** The array that the cursor goes along. Without an axis it has one dimension, in row-major order. */
  readonly searched: Input;

  /** `whole` is the searched array in its own shape. */
  constructor(
    private readonly whole: Input,
    readonly axis: number | undefined,
    readonly reporting: Reporting,
    readonly scope: Scope,
  ) {
    this.searched = axis === undefined ? flattened(whole) : whole;
    this.operands = new OperandList(scope);
  }

  /** For a part that reads neighbouring rows, and so needs to know along which axis they lie. */
  requireLine(who: string): void {
    const { whole, axis } = this;
    if (axis === undefined) requireOneDimension(whole, who, 'pass an axis');
    else toAxis(axis, whole.shape.length);
  }

  /** Opens another array, which must have an element for each row of the searched one. */
  openColumn(argument: ArrayArgument, expected?: string, lengthAdvice?: string): NamedInput {
    const searched = this.whole;
    const column = toNamedInput(argument, expected);
    if (searched.shape.length !== 1) {
      const advice = this.axis === undefined ? 'flatten it' : 'search each lane by itself';
      requireOneDimension(searched, `an array as ${argument.path}`, advice);
    }
    requireLength(
      column,
      searched.shape[0],
      'array',
      lengthAdvice ?? paddingAdvice(column, searched),
    );
    return column;
  }
}
