// What `scanner` returns.
import type { MatchList } from '../../program/search/match-list';
import type { Matches } from '../../types/results';
import { toMatches } from '../result';
import { Feed } from './feed';
import type { StreamSearch } from './stream-search';

function present(found: MatchList): Float64Array | Matches {
  return toMatches(found.toArray(), found);
}

export class Scanner {
  readonly #feed: Feed;

  constructor(search: StreamSearch) {
    this.#feed = new Feed(search, 'scanner');
  }

  get length(): number {
    return this.#feed.search.length;
  }

  get settled(): number {
    return this.#feed.search.firstUndecided;
  }

  push(chunk: unknown): Float64Array | Matches {
    return this.#feed.push(chunk, present);
  }

  end(): Float64Array | Matches {
    return this.#feed.end(present);
  }
}
