// Reads the caller's plain arrays without changing how V8 stores them.
//
// Once an `array[i]` in the source has seen both an array of unboxed floats and a general one, V8
// boxes each array of floats that comes by, for good: three times the memory, and slower for its
// owner. So no `array[i]` may see a caller's array that could be of floats, but the one in `read`.

// It has seen a name as well as indices, so V8 has given up on specialising it.
function read(array: ArrayLike<unknown>, key: number | 'length'): unknown {
  return array[key];
}

// V8 keeps no notes on a function's first calls.
for (let i = 0; i < 32; i++) read([], i % 2 === 0 ? 'length' : 0);

/** Call it before reading the array: V8 may have dropped its notes on `read`, and this renews them. */
export function lengthOfPlain(array: readonly unknown[]): number {
  return read(array, 'length') as number;
}

export function elementAt(array: ArrayLike<unknown>, index: number): unknown {
  return read(array, index);
}

/** Whether an array that holds this value is a general one, which `elementOfGeneral` may read. */
export function provesGeneral(value: unknown): boolean {
  return typeof value !== 'number' && value !== undefined;
}

export function elementOfGeneral(array: readonly unknown[], index: number): unknown {
  return array[index];
}

const { includes, slice } = Array.prototype;

/**
 * Writes elements that are neighbours to `out`, from `at` on, while they are numbers, and returns how
 * many. It reads a copy, which V8 may box; after that it is about as slow as `elementAt`.
 */
export function unpackNumbers(
  array: readonly unknown[],
  first: number,
  step: number,
  count: number,
  out: Float64Array,
  at: number,
): number {
  // A subclass would have its constructor called.
  if (array.constructor !== Array) return 0;
  const low = step < 0 ? first - count + 1 : first;
  const copy = slice.call(array, low, low + count);
  // Most general arrays of numbers have nulls, and so can be kept from the loop.
  if (copy.length !== count || includes.call(copy, null)) return 0;
  let i = 0;
  for (let index = first - low; i < count; i++, index += step) {
    const value = copy[index];
    if (typeof value !== 'number') break;
    out[at + i] = value;
  }
  return i;
}
