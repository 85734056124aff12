// `first` and `first_n` with the option `axis`.

import type { Criterion } from '../../conditions/criterion';
import { directionOf } from '../../geometry/direction';
import { endOf, type Range, startOf } from '../../geometry/range';
import type { Lanes } from '../../geometry/strip';
import type { Input } from '../../input/input';
import type { Settings } from '../../input/options';
import { compile } from '../../program/compile';
import { blocksSuitAddon } from '../../program/pairs/type-check';
import { Cursor } from '../../program/search/cursor';
import { executeRanges } from '../../program/search/encode';
import { loadSegment } from '../../program/search/load';
import { MatchList } from '../../program/search/match-list';
import { firstRow, searchRows } from '../../program/search/search';
import { TypedSource } from '../../sources/typed';
import type { IndexView } from '../../types/results';
import { checkBisects, firstInSorted } from '../sorted';
import { searchLanes } from './lanes';
import type { PlaneOutput } from './planes';

/** A look-up in a hash table takes about as long as this many comparisons in a vector kernel. */
const LOOKUP_COST = 32;

/** The index along the axis of the first match in each lane. */
export function firstByLane(input: Input, criterion: Criterion, settings: Settings): IndexView {
  const { sorted, reverse } = settings;
  if (sorted) checkBisects(input, criterion, settings.reporting);
  const cursor = new Cursor(compile(input, criterion, settings), directionOf(reverse));
  return searchLanes(input, settings, undefined, {
    answersRepeat: cursor.program.answersRepeat,
    searchTogether: (lanes, out) => !sorted && executeLanes(cursor, lanes, settings, out),
    searchOne(lane, report) {
      cursor.aim(lane);
      report(
        sorted
          ? firstInSorted(input, criterion, settings)
          : firstRow(cursor, startOf(settings, lane.count), endOf(settings, lane.count)),
      );
    },
  });
}

/** The indices along the axis of up to `most` matches in each lane. */
export function firstIndicesByLane(
  input: Input,
  criterion: Criterion,
  most: number,
  settings: Settings,
): IndexView {
  const program = compile(input, criterion, settings);
  const list = new MatchList(most);
  const cursor = new Cursor(program, directionOf(settings.reverse), list);
  const found = searchLanes(input, settings, most, {
    answersRepeat: program.answersRepeat,
    rowCost: program.hasHashTable ? LOOKUP_COST : program.nodeCount,
    searchTogether: (lanes, out) => executeLanes(cursor, lanes, settings, out),
    searchOne(lane, report) {
      const [start, end] = [startOf(settings, lane.count), endOf(settings, lane.count)];
      list.length = 0;
      cursor.aim(lane);
      cursor.select(start, end);
      searchRows(cursor);
      for (let i = 0; i < list.length; i++) report(cursor.reporter.beginningOf(list.data[i]));
    },
  });
  list.release();
  return found;
}

/** Has the addon search all the lanes in one call, and returns whether it could. */
function executeLanes(
  cursor: Cursor,
  { strip, gap, width }: Lanes,
  range: Range,
  out: PlaneOutput,
): boolean {
  const { program } = cursor;
  // Only in a TypedArray does each lane lie at a fixed distance from the one before.
  const areEven = program.searched.source instanceof TypedSource && width > 1 && strip.stride !== 0;
  if (!areEven || !program.suitsAddon || program.needsRecheck || program.reporting.spacing > 1)
    return false;
  const start = startOf(range, strip.count);
  const end = program.matchesNothing ? start : endOf(range, strip.count);
  cursor.aim(strip);
  cursor.select(start, end);
  cursor.gap = gap;
  if (loadSegment(cursor, cursor.left, 0) < cursor.left || !blocksSuitAddon(cursor)) return false;
  const { data, at, most, plane } = out;
  executeRanges(
    cursor,
    {
      count: width,
      start: { base: start, slope: 0 },
      end: { base: end, slope: 0 },
      reverse: range.reverse,
    },
    { data, at, most, plane, index: cursor.reporter.beginningOf(0), step: 1 },
  );
  return true;
}
