import { findInBlockNatively, suitsKernels } from '../addon/calls';
import type { Numeric } from '../base/kinds';
import type { Comparison } from '../conditions/comparison';
import { BITS, type Block, isBare } from '../geometry/block';
import { Shortcut } from '../loops/head';
import { scan } from '../loops/scan';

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
