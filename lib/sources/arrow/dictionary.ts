import { rangeError } from '../../base/errors';
import { type Domain, type Key, Kind } from '../../base/kinds';
import { allocate } from '../../base/memory';
import { between, type Comparison } from '../../conditions/comparison';
import { Op } from '../../conditions/opcodes';
import { positionIn, type Run, restOf } from '../../geometry/run';
import { Source } from '../source';

/** The values that codes stand for, and what is known of them for the condition in hand. */
export class Dictionary {
  private comparison: Comparison | undefined;
  /** By code: 0 until it is known, and then 1 for a miss and 2 for a match. */
  private verdicts: Uint8Array | undefined;
  /** How many codes have been tested one by one. */
  private tested = 0;
  private matching: Float64Array | undefined;

  constructor(
    readonly source: unknown,
    readonly values: Source,
    readonly length: number,
  ) {}

  private use(comparison: Comparison): void {
    if (comparison === this.comparison) return;
    this.comparison = comparison;
    this.verdicts = undefined;
    this.tested = 0;
    this.matching = undefined;
  }

  matches(comparison: Comparison, code: number): boolean {
    this.use(comparison);
    if (this.verdicts?.[code]) return this.verdicts[code] === 2;
    const verdict = this.values.find(comparison, { offset: code, stride: 1, count: 1 }) === 0;
    if (++this.tested > 8) this.verdicts ??= allocate(Uint8Array, this.length);
    if (this.verdicts) this.verdicts[code] = verdict ? 2 : 1;
    return verdict;
  }

  /** Up to two of the codes that match. */
  firstMatching(comparison: Comparison): Float64Array {
    this.use(comparison);
    if (this.matching === undefined) {
      const data = new Float64Array(2);
      this.matching = data.slice(
        0,
        this.values.collect(
          comparison,
          { offset: 0, stride: 1, count: this.length },
          { data, at: 0 },
          2,
        ),
      );
    }
    return this.matching;
  }
}

/** A chunk of codes into a dictionary. */
export class DictionarySource extends Source {
  readonly domain: Domain;

  constructor(
    private readonly codes: Source,
    private readonly dictionary: Dictionary,
  ) {
    super();
    this.domain = dictionary.values.domain;
  }

  private code(position: number): number | undefined {
    const stored = this.codes.value(position);
    if (stored === undefined) return undefined;
    const code = Number(stored);
    if (code >= 0 && code < this.dictionary.length) return code;
    throw rangeError(
      `a code of array must be below its dictionary's length of ${this.dictionary.length}, but is ${code}`,
    );
  }

  value(position: number): unknown {
    const code = this.code(position);
    return code === undefined ? undefined : this.dictionary.values.value(code);
  }

  key(position: number, kind: Kind): Key | undefined {
    const code = this.code(position);
    return code === undefined ? undefined : this.dictionary.values.key(code, kind);
  }

  checkIntact(): void {
    this.codes.checkIntact();
  }

  override find(comparison: Comparison, run: Run): number {
    const { dictionary } = this;
    // If one value matches, the kernels can look for its code. A large dictionary is worth reading
    // to learn that only once the search has gone some way.
    const isWorthIt = !comparison.nulls && dictionary.length <= run.count;
    const head = !isWorthIt
      ? run.count
      : dictionary.length <= 4096
        ? 0
        : Math.floor(dictionary.length / 32);
    let index = this.findOneByOne(comparison, restOf(run, 0, head));
    if (index >= 0 || head === run.count) return index;
    const rest = restOf(run, head);
    const codes = dictionary.firstMatching(comparison);
    if (codes.length > 1) index = this.findOneByOne(comparison, rest);
    else if (codes.length === 1)
      index = this.codes.find(between(Op.Equal, codes[0], codes[0], Kind.Number), rest);
    return index < 0 ? -1 : head + index;
  }

  private findOneByOne(comparison: Comparison, run: Run): number {
    for (let i = 0; i < run.count; i++) {
      const code = this.code(positionIn(run, i));
      if (code === undefined ? comparison.nulls : this.dictionary.matches(comparison, code))
        return i;
    }
    return -1;
  }
}
