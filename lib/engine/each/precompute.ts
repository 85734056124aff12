// A copy of an array that is not one block, and a summary to skip by. Many queries share them.

import type { Kind } from '../../base/kinds';
import { lengthOf } from '../../base/typed-array';
import type { Block } from '../../geometry/block';
import type { Strip } from '../../geometry/strip';
import { wholeLine } from '../../input/input';
import type { Program } from '../../program/program';
import type { Aid, Scope } from '../../program/scope';
import { blockInPlace, wholeBlock } from '../../scans/blocks';
import { Summary, summaryTypeOf } from '../../scans/summary';
import type { Source } from '../../sources/source';
import { TypedSource } from '../../sources/typed';

/** Making them takes about as long as so many scans of the array. */
export const SCANS_PER_AID = 2;

export function sourceOfCopy({ data, type, valid }: Block): Source {
  return new TypedSource(data, type, lengthOf(data), valid);
}

export function aidOf(
  source: Source,
  line: Strip,
  kind: Kind,
  wantsSummary: boolean,
  wantsCopy = true,
): Aid {
  const copy =
    !wantsCopy || blockInPlace(source, line, kind) ? undefined : wholeBlock(source, line, kind);
  const held = copy ? sourceOfCopy(copy) : source;
  const type = wantsSummary ? summaryTypeOf(held, copy ?? line) : undefined;
  return { kind, copy, summary: type && new Summary(held, copy ?? line, type) };
}

/** Returns whether it has made anything. Without a copy, a column's ticks get the summary that its numbers would have. */
export function aidOperands({ operands }: Program, scope: Scope, wantsCopy: boolean): boolean {
  let isAided = false;
  for (const operand of operands) {
    if (operand.isPerQuery || operand.test !== undefined) continue;
    const { kind, input } = operand;
    const source = wantsCopy ? operand.source : input.source;
    const skips =
      (source !== input.source || input.summary === undefined) &&
      operands.some(
        (other) => other.source === operand.source && other.skips && other.summary === undefined,
      );
    const aid =
      scope.aidFor(source, kind) ?? aidOf(source, wholeLine(input), kind, skips, wantsCopy);
    scope.keepAid(source, aid);
    isAided ||= (aid.copy ?? aid.summary) !== undefined;
    if (source !== operand.source) continue;
    operand.copy = aid.copy;
    operand.summary ??= aid.summary;
  }
  return isAided;
}
