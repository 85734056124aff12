// Queries go through in batches, so that nothing but the answers is as long as their number.

export const QUERY_BATCH = 2048;

export class Scratch {
  /** The starts of a batch, and then its ends. */
  readonly ranges = new Float64Array(2 * QUERY_BATCH);
  /** Its limits, and then its upper limits. */
  readonly numbers = new Float64Array(2 * QUERY_BATCH);
  readonly bigints = new BigInt64Array(this.numbers.buffer);
  readonly answers = new Float64Array(QUERY_BATCH);
}

let spare: Scratch | undefined;

/** A getter or an accessor may start another search meanwhile, which then gets its own. */
export function withScratch<T>(work: (scratch: Scratch) => T): T {
  const scratch = spare ?? new Scratch();
  spare = undefined;
  try {
    return work(scratch);
  } finally {
    spare = scratch;
  }
}
