// Reads the caller's plain arrays without changing how V8 stores them.
//
// V8 stores an array of floats unboxed, and any other array as "general" pointers. Once one
// `array[i]` in our source has seen both kinds, V8 converts every array of floats that reaches it
// to the general kind, permanently. That triples the array's memory, and slows its owner's code. So
// only the `array[i]` in `read` may see a caller's array that could hold floats.

// This access sees a property name as well as indices, so V8 keeps it generic and converts nothing.
function read(array: ArrayLike<unknown>, key: number | 'length'): unknown {
  return array[key];
}

// V8 collects no type feedback on a function's first calls, so `read` is warmed up here.
for (let i = 0; i < 32; i++) read([], i % 2 === 0 ? 'length' : 0);

/**
 * Call this before reading the array. V8 may have discarded its feedback on `read`, and this call
 * restores it.
 */
export function lengthOfPlain(array: readonly unknown[]): number {
  return read(array, 'length') as number;
}

export function elementAt(array: ArrayLike<unknown>, index: number): unknown {
  return read(array, index);
}

/**
 * Whether an array that holds this value must be a general one, which `elementOfGeneral` may then
 * read.
 */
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

/**
 * Guesses whether V8 stores an array as general, since only such an array keeps the bits of a
 * signalling NaN. A wrong guess costs speed, and cannot change a result.
 */
function looksGeneral(copy: readonly unknown[]): boolean {
  const sample = copy.slice(0, 1);
  Reflect.set(sample, 0, nans[0]);
  // Maglev, V8's middle compiler, would quiet the NaN in a plain assignment.
  Reflect.set(nans, 1, read(sample, 0));
  return nanBits[1] === SIGNALLING_NAN;
}

/**
 * Copies up to `count` consecutive elements to `out[at]` and on, stopping at the first that is not
 * a number. Returns how many it copied.
 *
 * It reads from a slice, so V8 can convert only that copy. It copies nothing from a general array:
 * once its loop had seen one, it would convert every later slice, and be far slower.
 */
export function unpackNumbers(
  array: readonly unknown[],
  first: number,
  step: number,
  count: number,
  out: Float64Array,
  at: number,
): number {
  // On a subclass, `slice` would call the subclass's constructor.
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
