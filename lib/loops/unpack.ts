// Copies the numbers of plain arrays to a Float64Array. These loops are fast while they have seen
// only arrays of floats, or only others, so sources/number-tile.ts has a copy of them for each.

const { findIndex } = Array.prototype;

/** Up to the first other value; returns how many. V8 may box `array`: see base/plain-array.ts. */
export function unpackRun(
  array: readonly unknown[],
  offset: number,
  stride: number,
  count: number,
  numbers: Float64Array,
  at: number,
): number {
  let i = 0;
  for (let position = offset; i < count; i++, position += stride) {
    const value = array[position];
    if (typeof value !== 'number') break;
    numbers[at + i] = value;
  }
  return i;
}

/** The same for all of a short array, which V8 never boxes here. */
export function unpackRow(row: readonly unknown[], numbers: Float64Array, at: number): number {
  // This look-up also tells V8 the array's kind, so that it inlines `findIndex`.
  const { length } = row;
  const other = findIndex.call(row, (value, i) => {
    if (typeof value !== 'number') return true;
    numbers[at + i] = value;
    return false;
  });
  return other < 0 ? length : other;
}
