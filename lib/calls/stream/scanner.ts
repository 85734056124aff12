// What `scanner` returns.

import { toCount } from '../../base/checks';
import { valueError } from '../../base/errors';
import type { MatchList } from '../../program/search/match-list';
import type { GroupKey, Matches } from '../../types/results';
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

  forget_before(row: unknown): GroupKey[] {
    const first = row === Infinity ? row : toCount(row, 'row');
    this.#feed.checkIdle();
    const keys = this.#feed.search.memory?.forgetBefore(first);
    if (keys !== undefined) return keys as GroupKey[];
    throw valueError('forget_before needs options.by, but this scanner has no keys to forget');
  }

  end(): Float64Array | Matches {
    return this.#feed.end(present);
  }
}
