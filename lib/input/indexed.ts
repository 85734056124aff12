import type { ElementType } from '../base/element-types';
import { valueError } from '../base/errors';
import { lineOf } from '../geometry/range';
import type { Share } from '../sources/source';
import { SummarisedSource, summaryTypeOf } from '../sources/summarised';
import { Summary } from '../sources/summary';
import { type Input, lineInput } from './input';
import { toBound } from './options';

export function lineShareOf({ source, shape, stride, offset }: Input): Share {
  return { source, offset, stride: stride[0], count: shape[0] };
}

/** What `indexed` returns. */
export class Indexed {
  /** An Arrow column is opened for each search, since a write may give it new buffers. */
  readonly #open: () => Input;
  readonly #length: number;
  readonly #summary: Summary | undefined;
  readonly #type: ElementType | undefined;

  constructor(open: () => Input) {
    const line = lineShareOf(open());
    this.#open = open;
    this.#length = line.count;
    this.#type = summaryTypeOf(line);
    this.#summary = this.#type && new Summary(line, this.#type);
  }

  get length(): number {
    return this.#length;
  }

  update(start?: unknown, end?: unknown): void {
    const range = { start: toBound(start, 'start'), end: toBound(end, 'end'), reverse: false };
    const { index, count } = lineOf(this.#length, 1, 0, range);
    const input = this.#data();
    this.#summary?.update(lineShareOf(input), index, index + count);
  }

  #data(): Input {
    const input = this.#open();
    if (input.shape[0] !== this.#length || summaryTypeOf(lineShareOf(input)) !== this.#type) {
      throw valueError('an indexed column must keep its length and its type, but has changed');
    }
    input.source.checkIntact();
    return input;
  }

  static is(value: unknown): value is Indexed {
    return typeof value === 'object' && value !== null && #open in value;
  }

  static open(indexed: Indexed): Input {
    const input = indexed.#data();
    return indexed.#summary ? withSummary(input, indexed.#summary) : input;
  }
}

export function withSummary(input: Input, summary: Summary): Input {
  return lineInput(new SummarisedSource(lineShareOf(input), summary), input.shape[0], input.units);
}
