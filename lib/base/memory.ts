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
