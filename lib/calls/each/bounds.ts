// Turns the options `start`, `end` and `relative` into a range for each query, or for each lane.

import { isObject, toFlag } from '../../base/checks';
import { mustBe, rangeError, typeError } from '../../base/errors';
import { Kind } from '../../base/kinds';
import { allocateScratch } from '../../base/memory';
import { Path } from '../../conditions/criterion';
import { isBare } from '../../geometry/block';
import { sizeOf } from '../../geometry/layout';
import { clampBound, endOf, startOf } from '../../geometry/range';
import type { Edge, Ranges } from '../../geometry/ranges';
import { positionIn } from '../../geometry/strip';
import { stretched } from '../../input/broadcast';
import { asNumbers, flattened, wholeLine } from '../../input/input';
import {
  checkStillThere,
  type NamedInput,
  named,
  openArgument,
  requireLength,
  toNamedInput,
} from '../../input/named-input';
import type { Settings } from '../../input/options';
import { toBound } from '../../input/options';
import { copyBlock } from '../../sources/copy';
import { blockInPlace } from '../../strips/blocks';

type Bound = number | NamedInput | undefined;

/** The options `start`, `end` and `relative`. */
export interface Bounds {
  readonly start: Bound;
  readonly end: Bound;
  readonly relative: boolean;
}

const START = new Path(undefined, 'options.start');
const END = new Path(undefined, 'options.end');

const AN_INDEX = 'an integer or an array of indices';

export function toBounds(start: unknown, end: unknown, relative: unknown): Bounds {
  return {
    start: boundOf(start, START),
    end: boundOf(end, END),
    relative: toFlag(relative, 'options.relative'),
  };
}

function boundOf(given: unknown, path: Path): Bound {
  if (!isObject(given)) return toBound(given, path.toString());
  return toNamedInput({ array: given, path }, AN_INDEX);
}

/** The ranges of lanes of this length, in row-major order. `shape` is that of the result. */
export function rangesOfLanes(
  settings: Settings,
  shape: readonly number[],
  length: number,
): Ranges {
  const edge = (array: object | undefined, path: Path, row: number): Edge => {
    if (array === undefined) return { base: row, slope: 0 };
    const indices = stretched(openArgument({ array, path }, AN_INDEX), shape, 'the result');
    return readIndices(named(flattened(indices), path), length);
  };
  return {
    count: sizeOf(shape),
    start: edge(settings.laneStarts, START, startOf(settings, length)),
    end: edge(settings.laneEnds, END, endOf(settings, length)),
    reverse: settings.reverse,
  };
}

/**
 * The ranges of the queries, in an array of this length. `limits` are the other arrays that have an
 * element for each query. Undefined if no array and no `relative` gives the number of queries.
 */
export function rangesOf(
  { start, end, relative }: Bounds,
  length: number,
  reverse: boolean,
  limits: readonly NamedInput[] = [],
): Ranges | undefined {
  const starts = typeof start === 'object' ? start : undefined;
  const ends = typeof end === 'object' ? end : undefined;
  const model = relative ? undefined : (limits[0] ?? starts ?? ends);
  if (!relative && model === undefined) return undefined;
  const count = model ? model.shape[0] : length;
  const check = (list: NamedInput) => {
    requireLength(list, count, model ? model.path : 'array');
    checkStillThere(list);
  };
  for (let i = 0; i < limits.length; i++) check(limits[i]);
  if (starts) check(starts);
  if (ends) check(ends);
  return {
    count,
    start: edgeOf(start, 0, relative, length),
    end: edgeOf(end, length, relative, length),
    reverse,
  };
}

function edgeOf(bound: Bound, usual: number, relative: boolean, length: number): Edge {
  if (typeof bound === 'object') return readIndices(bound, length);
  if (bound === undefined) return { base: usual, slope: 0 };
  if (!relative) return { base: clampBound(bound, length), slope: 0 };
  return { base: Math.max(Math.min(bound, length), 0 - length), slope: 1 };
}

function readIndices(bound: NamedInput, length: number): Float64Array {
  const { path } = bound;
  // A Decimal's ticks are not the index that it holds.
  const { source } = bound.units?.isTime === false ? asNumbers(bound) : bound;
  const line = wholeLine(bound);
  const rows = allocateScratch(Float64Array, line.count);
  const block = blockInPlace(source, line, Kind.Number);
  const isCopied = block !== undefined && isBare(block) && !block.type.big;
  if (isCopied) copyBlock(block, rows, 0);
  const copied = isCopied ? line.count : (source.copyNumbers?.(line, 0, line.count, rows) ?? 0);
  const refuse = (k: number, value: unknown) => mustBe(`${path}[${k}]`, 'an index or -1', value);
  for (let k = 0; k < copied; k++) {
    if (!isIndexOrNone(rows[k])) throw rangeError(refuse(k, rows[k]));
    rows[k] = rowFor(rows[k], length);
  }
  for (let k = copied; k < line.count; k++) {
    // A source gives undefined for a null.
    const value = source.value(positionIn(line, k)) ?? null;
    if (typeof value !== 'number' && typeof value !== 'bigint') throw typeError(refuse(k, value));
    if (!isIndexOrNone(Number(value))) throw rangeError(refuse(k, value));
    rows[k] = rowFor(Number(value), length);
  }
  return rows;
}

function isIndexOrNone(index: number): boolean {
  return index >= -1 && Math.floor(index) === index;
}

/** A start of -1 leaves an empty range, and an end of -1 sets no bound: both are then `length`. */
function rowFor(index: number, length: number): number {
  return Math.min(index < 0 ? Infinity : index, length);
}
