// What `scanner` returns.

import { codedError } from '../../base/errors';
import type { Cursor } from '../../program/search/cursor';
import { MatchList } from '../../program/search/match-list';
import { searchRows } from '../../program/search/search';
import { StreamSearch } from './stream-search';

enum State {
  Open,
  /** It is inside `push` or `end`, which may run the caller's predicates and getters. */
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

  /** If `fill` throws, the scanner is as it was. */
  #listMatches(fill: (found: MatchList) => void): Float64Array {
    if (this.#state === State.Searching)
      throw invalidState(
        'the scanner is in the middle of a chunk, so its own callbacks cannot use it',
      );
    this.#state = State.Searching;
    const found = new MatchList(Infinity);
    try {
      const matches = this.#search.attempt(() => {
        fill(found);
        return found.toArray();
      });
      this.#search.commit();
      return matches;
    } finally {
      this.#state = State.Open;
      found.release();
    }
  }

  #searchAll(cursor: Cursor, found: MatchList): void {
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
