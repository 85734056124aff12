import { rangeError } from '../../base/errors';
import { type Domain, type Key, Kind } from '../../base/kinds';
import { between, type Comparison } from '../../conditions/comparison';
import { Op } from '../../conditions/opcodes';
import { positionIn, type Run } from '../../geometry/run';
import { Store } from '../store';

/** The values that codes stand for, and what is known of them for the condition in hand. */
export class Dictionary {
  private comparison: Comparison | undefined;
  private verdicts = new Map<number, boolean>();
  private matching: Float64Array | undefined;

  constructor(
    readonly source: unknown,
    readonly values: Store,
    readonly length: number,
  ) {}

  private use(comparison: Comparison): void {
    if (comparison === this.comparison) return;
    this.comparison = comparison;
    this.verdicts = new Map();
    this.matching = undefined;
  }

  matches(comparison: Comparison, code: number): boolean {
    this.use(comparison);
    let verdict = this.verdicts.get(code);
    if (verdict === undefined) {
      verdict = this.values.find(comparison, { offset: code, stride: 1, count: 1 }) === 0;
      // A Map has a limit, and a dictionary does not.
      if (this.verdicts.size < 2 ** 20) this.verdicts.set(code, verdict);
    }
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
export class DictionaryStore extends Store {
  readonly domain: Domain;

  constructor(
    private readonly codes: Store,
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
    // If one value matches, the kernels can look for its code. A large dictionary is not worth reading to learn that.
    if (!comparison.nulls && dictionary.length <= Math.min(run.count, 4096)) {
      const codes = dictionary.firstMatching(comparison);
      if (codes.length === 0) return -1;
      if (codes.length === 1) {
        return this.codes.find(between(Op.Equal, codes[0], codes[0], Kind.Number), run);
      }
    }
    for (let i = 0; i < run.count; i++) {
      const code = this.code(positionIn(run, i));
      if (code === undefined ? comparison.nulls : dictionary.matches(comparison, code)) return i;
    }
    return -1;
  }
}
