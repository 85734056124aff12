import { findInBlockNatively, findSkippingNatively, suitsKernels } from '../addon/calls';
import type { Numeric } from '../base/kinds';
import type { Comparison } from '../conditions/comparison';
import { BITS, type Block, isBare } from '../geometry/block';
import type { IndexedStrip } from '../geometry/strip';
import { Shortcut } from '../loops/head';
import { scan } from '../loops/scan';
import type { Summary } from './summary';

/**
 * The index in the block of the first element within the comparison's limits, or -1; or Declined,
 * where that takes a program.
 */
export function findInBlock(block: Block, comparison: Comparison): number {
  const { data, type, offset, stride, count } = block;
  const { op, limit, upper, nulls } = comparison;
  if (nulls || type === BITS || stride === 0) return Shortcut.Declined;
  if (isBare(block))
    return scan(type, data, offset, stride, count, op, limit as Numeric, upper as Numeric);
  return suitsKernels(block) ? findInBlockNatively(block, comparison) : Shortcut.Declined;
}

/** The same for the first block of a strip of an array that has a summary. */
export function findSkipping(
  block: Block,
  strip: IndexedStrip,
  comparison: Comparison,
  { type, bytes, length }: Summary,
): number {
  const suits = !comparison.nulls && block.type.code === type.code && suitsKernels(block);
  return suits ? findSkippingNatively(block, strip, comparison, bytes, length) : Shortcut.Declined;
}
