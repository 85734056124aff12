// Allocates results whose size the caller controls. The system may grant more memory than it has,
// and kill the process when that memory is written. So sizes that cannot fit are refused
// beforehand.
import { rangeError } from './errors';

/**
 * Up to this many bytes are allocated without asking how much memory the machine has, which is
 * slow.
 */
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

/** A larger pool is replaced less often, but one live array keeps all of it from being collected. */
const POOL_BYTES = 2 ** 16;
let pool: ArrayBuffer | undefined;
let pooled = 0;

interface ViewClass<T> {
  new (length: number): T;
  new (buffer: ArrayBuffer, byteOffset: number, length: number): T;
  BYTES_PER_ELEMENT: number;
}

/**
 * Allocates a zeroed array for internal use during one call. Making an ArrayBuffer takes as long as
 * a short search, so small arrays are cut from a shared pool. No byte of the pool is handed out
 * twice.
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
