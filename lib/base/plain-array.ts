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

const { slice } = Array.prototype;
const SIGNALLING_NAN = 0x7ff4000000000000n;
const nanBits = BigUint64Array.of(SIGNALLING_NAN, 0n);
const nans = new Float64Array(nanBits.buffer);

/** In V8 a signalling NaN keeps its bits only in a general array. Only the speed depends on the answer. */
function looksGeneral(copy: readonly unknown[]): boolean {
  const sample = copy.slice(0, 1);
  Reflect.set(sample, 0, nans[0]);
  // Maglev, V8's middle compiler, would quiet the NaN in a plain assignment.
  Reflect.set(nans, 1, read(sample, 0));
  return nanBits[1] === SIGNALLING_NAN;
}

/**
 * Writes `count` neighbours to `out`, from `at` on, while they are numbers, and returns how many. It reads
 * a copy, and declines a general one: after that its loop would box every other, and be far slower.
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
  if (copy.length !== count || looksGeneral(copy)) return 0;
  let i = 0;
  for (let index = first - low; i < count; i++, index += step) {
    const value = copy[index];
    if (typeof value !== 'number') break;
    out[at + i] = value;
  }
  return i;
}
