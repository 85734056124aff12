/** How many of the first `length` numbers of a rising list are less than the value. It bisects. */
export function countLess(list: ArrayLike<number>, length: number, value: number): number {
  let below = 0;
  for (let past = length; below < past; ) {
    const middle = (below + past) >>> 1;
    if (list[middle] < value) below = middle + 1;
    else past = middle;
  }
  return below;
}
