import { type Criterion, isPlain } from '../conditions/criterion';
import { forWholeSearch } from '../engine/first';
import {
  answerOf,
  findIn,
  isMatcher,
  needsRepeats,
  type Prepared,
  prepare,
} from '../engine/prepared';
import type { Range } from '../geometry/range';
import { indexedRestOf } from '../geometry/run';
import { Walk } from '../geometry/walk';
import type { Input } from '../input/input';
import type { Context } from '../program/context';
import { Pace, type Source } from '../sources/source';
import type { Pacer, SliceSizes } from './pacer';

/** The caller's code may turn slow at any element, so the clock is never far away. */
const FOR_CALLBACKS: SliceSizes = { first: 1, most: 32 };
const FOR_LOOPS: SliceSizes = { first: 2 ** 8, most: 2 ** 14 };
const FOR_KERNELS: SliceSizes = { first: 2 ** 16, most: 2 ** 21 };

function sizesFor(source: Source, prepared: Prepared): SliceSizes {
  if (typeof prepared === 'function') return FOR_CALLBACKS;
  const isTree = isMatcher(prepared);
  const { pace } = isTree ? prepared : source;
  if (pace === Pace.Callbacks) return FOR_CALLBACKS;
  const sizes = pace === Pace.Kernels && (isTree || isPlain(prepared)) ? FOR_KERNELS : FOR_LOOPS;
  return isTree
    ? { first: Math.ceil(sizes.first / (prepared.leaves + 1)), most: sizes.most }
    : sizes;
}

/** `firstIndex`, in slices. With a stream's context, its indices count from the stream's start. */
export async function firstIndexInSlices(
  input: Input,
  criterion: Criterion,
  range: Range,
  pacer: Pacer,
  context?: Context,
): Promise<number> {
  const base = context?.base ?? 0;
  const whole = forWholeSearch(input, criterion);
  const { source } = whole;
  const inStream: Criterion =
    typeof criterion === 'function' && base > 0
      ? (value, index) => criterion(value, base + index)
      : criterion;
  const prepared = prepare(whole, inStream, undefined, context);
  const sizes = sizesFor(source, prepared);
  const walk = new Walk(whole, range, needsRepeats(prepared));
  do {
    for (let from = 0; from < walk.count; ) {
      if (pacer.isDue()) {
        await pacer.giveTurn();
        (isMatcher(prepared) ? prepared : source).checkIntact();
      }
      const slice = indexedRestOf(walk, from, pacer.startSlice(sizes));
      let found: number;
      try {
        found = findIn(source, prepared, slice, false);
      } finally {
        pacer.endSlice(slice.count);
      }
      if (found >= 0) return base + answerOf(prepared, slice, found);
      from += slice.count;
    }
  } while (walk.next());
  return -1;
}
