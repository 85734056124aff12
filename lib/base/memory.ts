// Results whose size the caller chooses. An allocation that the system merely promises would get
// the process killed when it is filled, so these refuse it beforehand.
import { rangeError } from './errors';

const ALWAYS_TRIED = 2 ** 28;

export function memoryBytes(): number {
  try {
    const os: typeof import('node:os') = require('node:os');
    return Math.min(os.totalmem(), process.constrainedMemory() || Infinity);
  } catch {
    // A bundle may have no `require`.
    return 2 ** 33;
  }
}

export function allocate<T>(
  Type: { new (length: number): T; BYTES_PER_ELEMENT: number },
  length: number,
): T {
  const bytes = length * Type.BYTES_PER_ELEMENT;
  try {
    if (bytes <= ALWAYS_TRIED || bytes <= memoryBytes() / 2) return new Type(length);
  } catch {
    // Reported below.
  }
  throw rangeError(
    `the result must fit in half of the memory, but ${length} elements are too large to allocate`,
  );
}

export function allocateIndices(length: number): Float64Array {
  return allocate(Float64Array, length);
}

const POOL_LENGTH = 1024;
let pool: ArrayBuffer | undefined;
let pooled = 0;

/**
 * For a list that the caller never gets. A buffer of its own takes as long to make as a short search,
 * so short lists are cut from a shared one. No place in it is used twice.
 */
export function allocateScratch(length: number): Float64Array {
  if (length > POOL_LENGTH / 8) return allocateIndices(length);
  if (pool === undefined || pooled + length > POOL_LENGTH) {
    pool = new ArrayBuffer(8 * POOL_LENGTH);
    pooled = 0;
  }
  pooled += length;
  return new Float64Array(pool, 8 * (pooled - length), length);
}
