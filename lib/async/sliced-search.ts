import { type Criterion, isPlain } from '../conditions/comparison';
import { adapt, findIn, forWholeSearch } from '../engine/first';
import type { Range } from '../geometry/range';
import { indexedRestOf, indexIn } from '../geometry/run';
import { Walk } from '../geometry/walk';
import type { Input } from '../input/input';
import { Pace, type Store } from '../stores/store';
import type { Pacer, SliceSizes } from './pacer';

/** The caller's code may turn slow at any element, so the clock is never far away. */
const FOR_CALLBACKS: SliceSizes = { first: 1, most: 32 };
const FOR_LOOPS: SliceSizes = { first: 2 ** 8, most: 2 ** 14 };
const FOR_KERNELS: SliceSizes = { first: 2 ** 16, most: 2 ** 21 };

function sizesFor(store: Store, criterion: Criterion): SliceSizes {
  if (typeof criterion === 'function' || store.pace === Pace.Callbacks) return FOR_CALLBACKS;
  return store.pace === Pace.Kernels && isPlain(criterion) ? FOR_KERNELS : FOR_LOOPS;
}

/** `firstIndex`, in slices. Its indices count from `base`. */
export async function firstIndexInSlices(
  input: Input,
  given: Criterion,
  range: Range,
  pacer: Pacer,
  base = 0,
): Promise<number> {
  const criterion = adapt(input, given);
  const whole = forWholeSearch(input, criterion);
  const { store } = whole;
  const sizes = sizesFor(store, criterion);
  const walk = new Walk(whole, range, typeof criterion === 'function');
  walk.index += base;
  do {
    for (let from = 0; from < walk.count; ) {
      if (pacer.isDue()) {
        await pacer.giveTurn();
        store.checkIntact();
      }
      const slice = indexedRestOf(walk, from, pacer.startSlice(sizes));
      let found: number;
      try {
        found = findIn(store, criterion, slice, false);
      } finally {
        pacer.endSlice(slice.count);
      }
      if (found >= 0) return indexIn(slice, found);
      from += slice.count;
    }
  } while (walk.next());
  return -1;
}
