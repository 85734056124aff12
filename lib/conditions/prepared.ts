import type { Criterion } from './criterion';

/** What `prepared` returns. */
export class Prepared {
  readonly #criterion: Criterion;

  constructor(criterion: Criterion) {
    this.#criterion = criterion;
  }

  get [Symbol.toStringTag](): string {
    return 'PreparedCondition';
  }

  /** The criterion of a Prepared, or undefined for any other object. */
  static open(value: object): Criterion | undefined {
    return value instanceof Prepared && #criterion in value ? value.#criterion : undefined;
  }
}
