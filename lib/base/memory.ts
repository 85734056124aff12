// Results whose size the caller chooses. An allocation that the system merely promises would get
// the process killed when it is filled, so these refuse it beforehand.
import { rangeError } from './errors';

const ALWAYS_TRIED = 2 ** 28;

function memoryBytes(): number {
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

// V8 ends the process when its heap is full. Its limit includes the room for young objects, which
// cannot hold a result: up to 48 MB in Node 20, and 192 MB later.
const YOUNG_BYTES = 2 ** 20 * (Number.parseInt(process.versions.v8, 10) < 12 ? 56 : 200);
const LOOK_EVERY = 2 ** 20;
let claimedSinceLook = 0;

function heapLeft(): number {
  try {
    const v8: typeof import('node:v8') = require('node:v8');
    const { heap_size_limit: limit, used_heap_size: used } = v8.getHeapStatistics();
    return 0.9 * (limit - Math.min(YOUNG_BYTES, 0.9 * limit)) - used;
  } catch {
    return Infinity;
  }
}

/** How many things of this size, up to `wanted`, have room on V8's heap. */
export function roomOnHeap(wanted: number, bytes: number): number {
  claimedSinceLook += wanted * bytes;
  // Bun's heap has no fixed limit, whatever it reports.
  if (claimedSinceLook < LOOK_EVERY || 'bun' in process.versions) return wanted;
  claimedSinceLook = 0;
  return Math.max(Math.min(Math.floor(heapLeft() / bytes), wanted), 0);
}

/** Call it before making so many plain objects or elements. */
export function claimHeap(count: number, bytes: number): void {
  if (roomOnHeap(count, bytes) === count) return;
  throw rangeError(
    'the result must fit in the heap that is left, but is too large to allocate: use a TypedArray, or raise --max-old-space-size',
  );
}

export function allocateIndices(length: number): Float64Array {
  return allocate(Float64Array, length);
}
