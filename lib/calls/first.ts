// The first match in an array.

import type { Criterion } from '../conditions/criterion';
import { withTracking } from '../conditions/tracking';
import type { Input } from '../input/input';
import type { Settings } from '../input/options';
import { openSearched } from '../input/searched';
import type { MatchList } from '../program/search/match-list';
import { searchRows } from '../program/search/search';
import { firstByLane } from './lanes/matches';
import { listForDetails, noMatch, type Result, toResult, withDetails } from './result';
import { shortcutWithSettings } from './shortcut';
import { firstInSorted } from './sorted';
import { WholeSearch } from './whole-search';

/** The row-major index of the first match, or -1. */
export function firstIndex(
  input: Input,
  criterion: Criterion,
  settings: Settings,
  found?: MatchList,
): number {
  if (settings.sorted) return firstInSorted(input, criterion, settings);
  const search = new WholeSearch(input, criterion, settings, found);
  return search.indexOf(searchRows(search.cursor));
}

/** `locate` for an array that has not been opened yet, and that the shortcut may therefore take. */
export function locateInArray(array: unknown, condition: Criterion, settings: Settings): Result {
  const criterion = withTracking(condition, settings.reporting.tracking);
  const index = shortcutWithSettings(array, criterion, settings);
  if (index !== undefined) return index < 0 ? noMatch(settings) : index;
  const searched = openSearched(array, criterion);
  return locate(searched.input, searched.criterion, settings);
}

/** What `first` returns. */
export function locate(input: Input, criterion: Criterion, settings: Settings): Result {
  if (settings.axis !== undefined) return firstByLane(input, criterion, settings);
  const found = listForDetails(settings);
  const index = firstIndex(input, criterion, settings, found);
  return withDetails(toResult(index, input, settings), index, found);
}
