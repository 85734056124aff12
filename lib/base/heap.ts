// V8 ends the process when its heap is full, so plain results that would fill it are refused. V8 does
// not say how much of the heap is garbage, so this is a best effort.
import { rangeError } from './errors';
import { memoryBytes } from './memory';

const MB = 2 ** 20;
/** Asking V8 for its heap statistics is slow, so it is asked only once per this many bytes claimed. */
const LOOK_EVERY = MB;
let claimedSinceLook = 0;
/** The bytes claimed since the running code last returned to the event loop or awaited. */
let claimedInTurn = 0;
let oldLimit: number | undefined;

/** The value that a V8 flag was last given, or 0. */
function flag(name: string): number {
  const given = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ').replaceAll('_', '-');
  return Number([...given.matchAll(new RegExp(`-${name}[= ]"?([\\d.]+)`, 'g'))].at(-1)?.[1] ?? 0);
}

/**
 * The size limit of V8's old generation. V8 reports only the total with the young generation, which
 * is too small to hold a result.
 */
function oldPartOf(limit: number): number {
  const { resourceLimits }: typeof import('node:worker_threads') = require('node:worker_threads');
  const share = flag('max-old-space-size-percentage') / 100;
  const old = share > 0 ? share * memoryBytes() : MB * flag('max-old-space-size');
  if (old > 0 && old < limit) return old;
  const young =
    MB * (3 * flag('max-semi-space-size') || (resourceLimits?.maxYoungGenerationSizeMb ?? 0));
  // By default, V8 gives the young generation less than a sixth of the heap.
  return young > 0 && young < limit ? limit - young : (limit * 5) / 6;
}

function heapLeft(): number {
  try {
    const v8: typeof import('node:v8') = require('node:v8');
    const { heap_size_limit: limit, used_heap_size: used } = v8.getHeapStatistics();
    oldLimit ??= oldPartOf(limit);
    const young = v8.getHeapSpaceStatistics().find((space) => space.space_name === 'new_space');
    // Young objects count as garbage, except for those of the result that is being built.
    return 0.9 * oldLimit - used + Math.max((young?.space_used_size ?? 0) - claimedInTurn, 0);
  } catch {
    // A bundle may have no `require`.
    return Infinity;
  }
}

/** How many objects of this size, up to `wanted`, fit on V8's heap. */
export function roomOnHeap(wanted: number, bytes: number): number {
  claimedSinceLook += wanted * bytes;
  // Bun's heap has no fixed limit, whatever it reports.
  if (claimedSinceLook < LOOK_EVERY || 'bun' in process.versions) return wanted;
  const room = Math.max(Math.min(Math.floor(heapLeft() / bytes), wanted), 0);
  if (claimedInTurn === 0) Promise.resolve().then(endTurn);
  claimedInTurn += claimedSinceLook;
  claimedSinceLook = 0;
  return room;
}

/**
 * Notes that this share of the objects claimed so far is garbage now. Claims are otherwise forgotten only when
 * the running code yields, which a long synchronous loop never does.
 */
export function releaseClaims(share: number): void {
  claimedInTurn *= 1 - share;
}

function endTurn(): void {
  claimedInTurn = 0;
}

/** Throws unless `count` objects of this size fit on V8's heap. Call it before allocating them. */
export function claimHeap(count: number, bytes: number): void {
  if (roomOnHeap(count, bytes) === count) return;
  throw rangeError(
    'the result must fit in the heap that is left, but is too large to allocate: use a TypedArray, or raise --max-old-space-size',
  );
}
