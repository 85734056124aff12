import { adapt, findIn, type Test } from '../engine/first';
import { Walk } from '../geometry/walk';
import type { View } from '../input/input';
import type { Range } from '../input/options';
import { indexedRestOf, type Store } from '../stores/store';
import type { Pacer } from './pacer';

// What it costs to set out on a run, in elements.
const RUN_COST = 64;

/** About as many elements as take a tenth of a millisecond. */
function firstSlice({ domain }: Store, test: Test): number {
  if (typeof test === 'function') return 2 ** 10;
  return domain === 'mixed' || domain === 'string' ? 2 ** 12 : 2 ** 16;
}

/** `firstIndex`, in slices. Its indices count from `base`. */
export async function pacedFirstIndex(
  view: View,
  given: Test,
  range: Range,
  pacer: Pacer,
  base = 0,
): Promise<number> {
  const { store } = view;
  const test = adapt(view, given);
  const walk = new Walk(view, range, typeof test === 'function');
  walk.index += base;
  do {
    for (let from = 0; from < walk.count; ) {
      const slice = indexedRestOf(walk, from, pacer.room(firstSlice(store, test)));
      const found = findIn(store, test, slice, false);
      if (found >= 0) return slice.index + found * slice.step;
      from += slice.count;
      if (pacer.advance(slice.count + RUN_COST)) {
        await pacer.giveTurn();
        store.checkIntact();
      }
    }
  } while (walk.next());
  return -1;
}
