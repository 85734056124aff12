// What `scanner` returns.

import { codedError } from '../../base/errors';
import type { Cursor } from '../../program/search/cursor';
import { MatchList } from '../../program/search/match-list';
import { searchRows } from '../../program/search/search';
import { StreamSearch } from './stream-search';

enum State {
  Open,
  /** It is inside `push` or `end`, or one of them has thrown in the middle of a chunk. */
  Searching,
  Ended,
}

export class Scanner {
  readonly #search: StreamSearch;
  #state = State.Open;

  constructor(search: StreamSearch) {
    // Bytes are decoded piece by piece, so a condition that their type cannot meet is refused beforehand.
    const sample = search.chunks.sample();
    if (sample !== undefined) search.check(sample);
    this.#search = search;
  }

  get length(): number {
    return this.#search.length;
  }

  push(chunk: unknown): Float64Array {
    if (this.#state === State.Ended)
      throw invalidState('push() cannot follow end(): make a new scanner');
    const search = this.#search;
    return this.#listMatches((found) => {
      for (const batch of search.chunks.open(chunk)) {
        if (search.isAtEnd) break;
        this.#searchAll(search.begin(batch, found), found);
        search.finish();
      }
    });
  }

  end(): Float64Array {
    if (this.#state === State.Ended) return new Float64Array(0);
    const search = this.#search;
    const matches = this.#listMatches((found) => {
      if (!search.isAtEnd) search.chunks.checkWhole();
      const cursor = search.beginRest(found);
      if (cursor !== undefined) this.#searchAll(cursor, found);
    });
    this.#state = State.Ended;
    return matches;
  }

  /** If `fill` throws before it has searched a row, the scanner is as it was. */
  #listMatches(fill: (found: MatchList) => void): Float64Array {
    if (this.#state === State.Searching)
      throw invalidState(
        'the scanner is in the middle of a chunk, since a search has thrown or is still running',
      );
    const found = new MatchList(Infinity);
    try {
      fill(found);
      const matches = found.toArray();
      this.#state = State.Open;
      return matches;
    } finally {
      found.release();
    }
  }

  #searchAll(cursor: Cursor, found: MatchList): void {
    this.#state = State.Searching;
    const before = found.length;
    searchRows(cursor);
    const shift = StreamSearch.indexOf(cursor, 0);
    const { data, length } = found;
    for (let i = before; i < length; i++) data[i] += shift;
  }
}

function invalidState(message: string): Error {
  return codedError(message, 'ERR_INVALID_STATE');
}
