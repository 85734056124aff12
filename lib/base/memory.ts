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

const POOL_BYTES = 2 ** 16;
let pool: ArrayBuffer | undefined;
let pooled = 0;

interface ViewClass<T> {
  new (length: number): T;
  new (buffer: ArrayBuffer, byteOffset: number, length: number): T;
  BYTES_PER_ELEMENT: number;
}

/**
 * For an array that the caller never gets, and that does not outlive the call. A buffer of its own takes
 * as long to make as a short search, so short ones are cut from a shared buffer. No byte is used twice.
 */
export function allocateScratch<T>(Type: ViewClass<T>, length: number): T {
  const bytes = 8 * Math.ceil((length * Type.BYTES_PER_ELEMENT) / 8);
  if (bytes > POOL_BYTES / 8) return allocate(Type, length);
  if (pool === undefined || pooled + bytes > POOL_BYTES) {
    pool = new ArrayBuffer(POOL_BYTES);
    pooled = 0;
  }
  pooled += bytes;
  return new Type(pool, pooled - bytes, length);
}
