// The first several matches.

import type { Criterion } from '../conditions/criterion';
import type { Input } from '../input/input';
import type { Settings } from '../input/options';
import { MatchList } from '../program/search/match-list';
import { searchRows } from '../program/search/search';
import type { Matches } from '../types/results';
import { checkMissingIsNumber, notFound, toMatches } from './result';
import { WholeSearch } from './whole-search';

/** The row-major indices of up to `most` matches. */
export function firstIndices(
  input: Input,
  criterion: Criterion,
  most: number,
  settings: Settings,
): Float64Array | Matches {
  const list = new MatchList(most, settings.reporting);
  const search = new WholeSearch(input, criterion, settings, list);
  checkMissingIsNumber(settings);
  if (most > 0) searchRows(search.cursor);
  if (list.length === 0 && most > 0 && settings.raises) throw notFound();
  const matches = toMatches(search.indicesOf(list.toArray(), most), list);
  list.release();
  return matches;
}
