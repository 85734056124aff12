// Runs a search in slices, so that the event loop gets its turns in between.

import { WholeSearch } from '../calls/whole-search';
import type { Criterion } from '../conditions/criterion';
import type { Input } from '../input/input';
import type { Settings } from '../input/options';
import { checkArraysIntact, slowestReader } from '../program/program';
import type { Cursor } from '../program/search/cursor';
import type { MatchList } from '../program/search/match-list';
import { searchRows } from '../program/search/search';
import { ReadBy } from '../sources/source';
import type { Pacer, SliceSizes } from './pacer';

/**
 * A predicate or accessor may turn slow at any element, so its slices stay short and the clock is
 * read often.
 */
const FOR_CALLBACKS: SliceSizes = { first: 1, most: 32 };
const FOR_LOOPS: SliceSizes = { first: 2 ** 8, most: 2 ** 14 };
const FOR_KERNELS: SliceSizes = { first: 2 ** 16, most: 2 ** 21 };
/** A look-up in a hash table shortens the first slice as much as this many more nodes would. */
const LOOKUP_COST = 8;

function sizesFor({ program, stage }: Cursor): SliceSizes {
  const reader = stage?.readBy ?? slowestReader(program);
  if (reader === ReadBy.Callbacks) return FOR_CALLBACKS;
  const { first, most } = reader === ReadBy.Kernels ? FOR_KERNELS : FOR_LOOPS;
  const rowCost = program.nodeCount + (program.hasHashTable ? LOOKUP_COST : 0);
  return { first: Math.ceil(first / rowCost), most };
}

/** `searchRows` for all the rows that the cursor has left. */
export async function searchInSlices(cursor: Cursor, pacer: Pacer): Promise<number> {
  const sizes = sizesFor(cursor);
  while (cursor.left > 0) {
    if (pacer.isDue()) {
      await pacer.giveTurn();
      checkArraysIntact(cursor.program);
    }
    const count = Math.min(pacer.startSlice(sizes), cursor.left);
    try {
      const row = searchRows(cursor, count);
      if (row >= 0) return row;
      // If the running extremes fell behind, catching up later could take longer than a slice may.
      cursor.catchUp();
    } finally {
      pacer.endSlice(count);
    }
  }
  return -1;
}

/** `firstIndex`, in slices. */
export async function firstIndexInSlices(
  input: Input,
  criterion: Criterion,
  settings: Settings,
  pacer: Pacer,
  found: MatchList | undefined,
): Promise<number> {
  const search = new WholeSearch(input, criterion, settings, found);
  return search.indexOf(await searchInSlices(search.cursor, pacer));
}
