// Reads a stream until its first match, and gives the event loop its turns meanwhile.

import { StreamSearch } from '../calls/stream/stream-search';
import type { Cursor } from '../program/search/cursor';
import type { MatchList } from '../program/search/match-list';
import type { Pacer } from './pacer';
import type { Reader } from './reader';
import { searchInSlices } from './sliced-search';

/** The index of the first match, or -1. `found` takes its details, if they are wanted. */
export async function firstIndexInStream(
  search: StreamSearch,
  reader: Reader,
  pacer: Pacer,
  found: MatchList | undefined,
): Promise<number> {
  while (!search.isAtEnd) {
    const step = await reader.next(pacer.signal);
    if (step.done) break;
    for (const batch of search.chunks.open(step.value)) {
      const index = await firstIndexIn(search, search.begin(batch, found), pacer);
      if (index >= 0) return index;
      search.finish();
      search.commit();
      if (search.isAtEnd) break;
    }
    // A source that never waits, even one of empty chunks, must not starve the loop.
    pacer.chargeStep();
    if (pacer.isDue()) await pacer.giveTurn();
  }
  const rest = search.beginRest(found);
  const index = rest === undefined ? -1 : await firstIndexIn(search, rest, pacer);
  if (index < 0 && !search.isAtEnd) search.chunks.checkWhole();
  return index;
}

async function firstIndexIn(search: StreamSearch, cursor: Cursor, pacer: Pacer): Promise<number> {
  do {
    const row = await searchInSlices(cursor, pacer);
    if (row >= 0) return StreamSearch.indexOf(cursor, row);
  } while (search.goesOn());
  return -1;
}
