// `first` and `first_n` with the option `axis`.

import type { Criterion } from '../../conditions/criterion';
import { directionOf } from '../../geometry/direction';
import { extentOf } from '../../geometry/ranges';
import type { Input } from '../../input/input';
import type { Settings } from '../../input/options';
import { compile } from '../../program/compile';
import { blocksSuitAddon } from '../../program/pairs/type-check';
import type { Program } from '../../program/program';
import { Cursor } from '../../program/search/cursor';
import { executeRanges } from '../../program/search/encode';
import { loadSegment } from '../../program/search/load';
import { MatchList } from '../../program/search/match-list';
import { firstRow, searchRows } from '../../program/search/search';
import { TypedSource } from '../../sources/typed';
import type { IndexView } from '../../types/results';
import type { LaneGroup } from './lanes';
import { searchLanes } from './lanes';
import type { PlaneOutput } from './planes';
import { bisectionOfLanes } from './sorted-lanes';

/** A look-up in a hash table takes about as long as this many comparisons in a vector kernel. */
const LOOKUP_COST = 32;

/** The addon scans sorted lanes of up to this many rows in less time than JavaScript bisects them. */
const MOST_SCANNED_IF_SORTED = 4096;

/** The index along the axis of the first match in each lane. */
export function firstByLane(input: Input, criterion: Criterion, settings: Settings): IndexView {
  const bisection = settings.sorted ? bisectionOfLanes(input, criterion, settings) : undefined;
  const cursor = new Cursor(compile(input, criterion, settings), directionOf(settings.reverse));
  const mayScan = bisection === undefined || cursor.length <= MOST_SCANNED_IF_SORTED;
  return searchLanes(input, settings, undefined, {
    answersRepeat: cursor.program.answersRepeat,
    others: [...inputsOf(cursor.program), ...(bisection?.lists ?? [])],
    searchTogether: (group, out) =>
      bisection?.searchTogether(group, out) || (mayScan && executeLanes(cursor, group, out)),
    searchOne(lane, start, end, report) {
      cursor.aim(lane);
      report(bisection ? bisection.searchOne(lane, start, end) : firstRow(cursor, start, end));
    },
  });
}

function inputsOf({ operands }: Program): Input[] {
  return operands.map(({ data }) => data);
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
    others: inputsOf(program),
    searchTogether: (group, out) => executeLanes(cursor, group, out),
    searchOne(lane, start, end, report) {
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
  { strip, width, across, ranges }: LaneGroup,
  out: PlaneOutput,
): boolean {
  const { program } = cursor;
  const { suitsAddon, needsRecheck, reporting, operands, sequences } = program;
  if (!suitsAddon || needsRecheck || reporting.spacing > 1 || width < 2 || cursor.hasRowsAlike)
    return false;
  // Only in a TypedArray does each lane lie at a fixed distance from the one before.
  if (!operands.every(({ data }) => data.source instanceof TypedSource)) return false;
  // A sequence must end inside its lane's range, and the addon knows only one such end for all.
  if (sequences.length > 0 && ranges.end instanceof Float64Array) return false;
  cursor.aim(strip);
  cursor.select(...extentOf(ranges, strip.count));
  cursor.across = across;
  const isLoaded = loadSegment(cursor, cursor.left, 0) === cursor.left && blocksSuitAddon(cursor);
  cursor.across = undefined;
  if (!isLoaded) return false;
  const { data, at, most, plane } = out;
  const searched = program.matchesNothing
    ? { ...ranges, end: { base: 0, slope: 0 } as const }
    : ranges;
  executeRanges(cursor, searched, {
    data,
    at,
    most,
    plane,
    index: cursor.reporter.beginningOf(0),
    step: 1,
  });
  return true;
}
