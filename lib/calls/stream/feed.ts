// A search of a stream whose caller hands it each chunk. `scanner` and `splitter` share it.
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

/** Turns the matches of one `push` or `end` into its result. They are indices in the stream. */
type Present<T> = (found: MatchList) => T;

export class Feed {
  private state = State.Open;

  /** `name` is that of the function that the caller used. */
  constructor(
    readonly search: StreamSearch,
    private readonly name: string,
  ) {
    // Bytes are decoded piece by piece, so a condition that their type cannot meet is refused beforehand.
    const sample = search.chunks.sample();
    if (sample !== undefined) search.check(sample);
  }

  push<T>(chunk: unknown, present: Present<T>): T {
    if (this.state === State.Ended)
      throw invalidState(`push() cannot follow end(): make a new ${this.name}`);
    const { search } = this;
    return this.listMatches(present, (found) => {
      for (const batch of search.chunks.open(chunk)) {
        if (search.isAtEnd) break;
        this.searchAll(search.begin(batch, found), found);
        search.finish();
      }
    });
  }

  end<T>(present: Present<T>): T {
    const { search } = this;
    const matches = this.listMatches(present, (found) => {
      if (!search.isAtEnd) search.chunks.checkWhole();
      const cursor = search.beginRest(found);
      if (cursor !== undefined) this.searchAll(cursor, found);
    });
    this.state = State.Ended;
    return matches;
  }

  checkIdle(): void {
    if (this.state === State.Searching)
      throw invalidState(
        `the ${this.name} is in the middle of a chunk, so its own callbacks cannot use it`,
      );
  }

  /** If anything throws, the search is as it was. */
  private listMatches<T>(present: Present<T>, fill: (found: MatchList) => void): T {
    this.checkIdle();
    const { state, search } = this;
    this.state = State.Searching;
    const found = new MatchList(Infinity, search.reporting);
    try {
      const matches = search.attempt(() => {
        fill(found);
        return present(found);
      });
      search.commit();
      return matches;
    } finally {
      this.state = state;
      found.release();
    }
  }

  private searchAll(cursor: Cursor, found: MatchList): void {
    const before = found.length;
    do searchRows(cursor);
    while (this.search.goesOn());
    const shift = StreamSearch.indexOf(cursor, 0);
    const { data, length } = found;
    for (let i = before; i < length; i++) data[i] += shift;
  }
}

function invalidState(message: string): Error {
  return codedError(message, 'ERR_INVALID_STATE');
}
