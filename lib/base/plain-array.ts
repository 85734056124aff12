// Reads the caller's plain arrays without changing how V8 stores them.
//
// Once an `array[i]` in the source has seen both an array of unboxed floats and a general one, V8
// boxes each array of floats that comes by, for good: three times the memory, and slower for its
// owner. So no `array[i]` may see a caller's array that could be of floats, but the one below.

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
