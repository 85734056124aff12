import type { ElementType } from '../base/element-types';
import { valueError } from '../base/errors';
import { Kind } from '../base/kinds';
import { lineOf } from '../geometry/range';
import { positionIn } from '../geometry/strip';
import { Summary, summaryTypeOf } from '../strips/summary';
import { type Input, inputOf, wholeLine } from './input';
import { toBound } from './options';

/** What `indexed` returns. */
export class Indexed {
  /** An Arrow column is opened for each search, since a write may give it new buffers. */
  readonly #open: () => Input;
  readonly #length: number;
  readonly #summary: Summary | undefined;
  readonly #type: ElementType | undefined;

  constructor(open: () => Input) {
    const input = open();
    const line = wholeLine(input);
    const type = summaryTypeOf(input.source, line);
    this.#open = open;
    this.#length = line.count;
    this.#type = input.source.elementType;
    this.#summary = type && new Summary(input.source, line, type);
  }

  get length(): number {
    return this.#length;
  }

  update(start?: unknown, end?: unknown): void {
    const range = { start: toBound(start, 'start'), end: toBound(end, 'end'), reverse: false };
    const { index, count } = lineOf(this.#length, 1, 0, range);
    const input = this.#data();
    // An Arrow chunk is checked only when it is read. This read reports a bad chunk even if there
    // is no summary.
    if (count > 0) input.source.key(positionIn(wholeLine(input), index), Kind.Number);
    this.#summary?.update(input.source, wholeLine(input), index, index + count);
  }

  #data(): Input {
    const input = this.#open();
    if (input.shape[0] !== this.#length || input.source.elementType !== this.#type) {
      throw valueError('an indexed column must keep its length and its type, but has changed');
    }
    input.source.checkIntact();
    return input;
  }

  static is(value: object): value is Indexed {
    // `#open in value` alone would do, but V8 is slow at it when it fails.
    return value instanceof Indexed && #open in value;
  }

  static open(indexed: Indexed): Input {
    const input = indexed.#data();
    return inputOf(input.source, input, input.units, indexed.#summary);
  }
}
