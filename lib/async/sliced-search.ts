import type { Criterion } from '../conditions/criterion';
import { forWholeSearch } from '../engine/first';
import { endOf, type Range, startOf } from '../geometry/range';
import { indexIn } from '../geometry/strip';
import { Walk } from '../geometry/walk';
import type { Input } from '../input/input';
import { compile } from '../program/compile';
import type { Program } from '../program/program';
import { searchRows } from '../program/search/search';
import { ReadBy } from '../sources/source';
import type { Pacer, SliceSizes } from './pacer';

/** The caller's code may turn slow at any element, so the clock is never far away. */
const FOR_CALLBACKS: SliceSizes = { first: 1, most: 32 };
const FOR_LOOPS: SliceSizes = { first: 2 ** 8, most: 2 ** 14 };
const FOR_KERNELS: SliceSizes = { first: 2 ** 16, most: 2 ** 21 };

function sizesFor({ readBy, nodes, hasTable }: Program): SliceSizes {
  if (readBy === ReadBy.Callbacks) return FOR_CALLBACKS;
  const { first, most } = readBy === ReadBy.Kernels ? FOR_KERNELS : FOR_LOOPS;
  return { first: Math.ceil(first / (hasTable ? nodes + 8 : nodes)), most };
}

/** `searchRows`, in slices. */
export async function searchInSlices(
  program: Program,
  from: number,
  to: number,
  reverse: boolean,
  pacer: Pacer,
): Promise<number> {
  const sizes = sizesFor(program);
  for (let done = 0; done < to - from; ) {
    if (pacer.isDue()) {
      await pacer.giveTurn();
      program.checkIntact();
    }
    const count = Math.min(pacer.startSlice(sizes), to - from - done);
    const low = reverse ? to - done - count : from + done;
    try {
      const row = searchRows(program, low, low + count, reverse);
      if (row >= 0) return row;
      // Left for later, this could take longer than any slice may.
      program.catchUp(reverse ? low - 1 : low + count);
    } finally {
      pacer.endSlice(count);
    }
    done += count;
  }
  return -1;
}

/** `firstIndex`, in slices. */
export async function firstIndexInSlices(
  input: Input,
  criterion: Criterion,
  range: Range,
  pacer: Pacer,
): Promise<number> {
  const whole = forWholeSearch(input, criterion);
  const program = compile(whole, criterion);
  if (input.shape.length === 1 && !program.hasRowsAlike(input.stride[0])) {
    const { length } = program;
    const row = await searchInSlices(
      program,
      startOf(range, length),
      endOf(range, length),
      range.reverse,
      pacer,
    );
    return program.beginningOf(row, range.reverse);
  }
  const walk = new Walk(whole, range, program.needsRepeats);
  do {
    program.aim(walk);
    const row = await searchInSlices(program, 0, walk.count, false, pacer);
    if (row >= 0) return indexIn(walk, row);
  } while (walk.next());
  return -1;
}
