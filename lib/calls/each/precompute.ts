// What many queries of one array can share: a copy of the array in one block, and a summary to skip by.

import type { Kind } from '../../base/kinds';
import { lengthOf } from '../../base/typed-array';
import { type Input, inputOf, wholeLine } from '../../input/input';
import { readsElements } from '../../program/operands';
import type { Program } from '../../program/program';
import type { Scope } from '../../program/scope';
import { TypedSource } from '../../sources/typed';
import { blockInPlace, wholeBlock } from '../../strips/blocks';
import { Summary, summaryTypeOf } from '../../strips/summary';

/** Making the copy and the summary takes about as long as this many scans of the array. */
export const PRECOMPUTE_COST_IN_SCANS = 2;

/** The keys of a 1-D input, in one block if a TypedArray can hold them. The result has no units. */
export function precompute(input: Input, kind: Kind, wantsSummary: boolean): Input {
  const line = wholeLine(input);
  const copy = blockInPlace(input.source, line, kind)
    ? undefined
    : wholeBlock(input.source, line, kind);
  const source = copy
    ? new TypedSource(copy.data, copy.type, lengthOf(copy.data), copy.valid)
    : input.source;
  const strip = copy ?? line;
  const type = wantsSummary ? summaryTypeOf(source, strip) : undefined;
  const geometry = { shape: input.shape, stride: [strip.stride], offset: strip.offset };
  return inputOf(source, geometry, undefined, type && new Summary(source, strip, type));
}

/** Precomputes every array that the program reads by row. Programs that are compiled later use the results. */
export function precomputeOperands({ operands }: Program, scope: Scope): void {
  const lacksSummary = new Set(
    operands.filter(({ canSkip, summary }) => canSkip && !summary).map(({ data }) => data.source),
  );
  for (const { data, kind, role } of operands) {
    if (!readsElements(role) || scope.precomputedFor(data, kind)) continue;
    scope.keepPrecomputed(data, kind, precompute(data, kind, lacksSummary.has(data.source)));
  }
}
