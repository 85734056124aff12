import type { Criterion } from '../conditions/comparison';
import { adapt, findIn, forWholeSearch } from '../engine/first';
import type { Range } from '../geometry/range';
import { indexedRestOf, indexIn } from '../geometry/run';
import { Walk } from '../geometry/walk';
import type { Input } from '../input/input';
import type { Store } from '../stores/store';
import type { Pacer } from './pacer';

// What it costs to set out on a run, in elements.
const RUN_COST = 64;

/** About as many elements as take a tenth of a millisecond. */
function firstSlice({ domain }: Store, criterion: Criterion): number {
  if (typeof criterion === 'function') return 2 ** 10;
  return domain === 'mixed' || domain === 'string' ? 2 ** 12 : 2 ** 16;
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
  const walk = new Walk(whole, range, typeof criterion === 'function');
  walk.index += base;
  do {
    for (let from = 0; from < walk.count; ) {
      const slice = indexedRestOf(walk, from, pacer.room(firstSlice(store, criterion)));
      const found = findIn(store, criterion, slice, false);
      if (found >= 0) return indexIn(slice, found);
      from += slice.count;
      if (pacer.advance(slice.count + RUN_COST)) {
        await pacer.giveTurn();
        store.checkIntact();
      }
    }
  } while (walk.next());
  return -1;
}
