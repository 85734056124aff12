// The first element of one block that passes one comparison.

import { findInBlockNatively, suitsKernels } from '../addon/entries';
import type { Numeric } from '../base/kinds';
import { type Comparison, keyPasses } from '../conditions/comparison';
import { BITS, type Block, blockOf, isBare } from '../geometry/block';
import { findBit } from '../js-kernels/bits';
import { scan } from '../js-kernels/scan';

/**
 * The index in the block of the first element within the comparison's limits, or -1. It ignores `refine`.
 * Undefined if only a program can search this block.
 */
export function findInBlock(block: Block, comparison: Comparison): number | undefined {
  const { data, type, offset, stride, count } = block;
  const { op, limit, upper, nulls } = comparison;
  if (nulls || type === BITS) return findInBits(block, comparison);
  if (stride === 0) return findInBlock(blockOf(data, type, block.valid, offset, 1, 1), comparison);
  if (isBare(block))
    return scan(type, data, offset, stride, count, op, limit as Numeric, upper as Numeric);
  return suitsKernels(block) ? findInBlockNatively(block, comparison) : undefined;
}

/** For nulls, and for packed booleans with no nulls. One bitmap decides, so this scans its bytes. */
function findInBits(
  { data, valid, offset, stride, count }: Block,
  comparison: Comparison,
): number | undefined {
  if (comparison.nulls && valid === undefined) return -1;
  if (Math.abs(stride) !== 1) return undefined;
  if (comparison.nulls && valid !== undefined)
    return findBit(valid.bytes, valid.offset + offset, stride, count, false);
  const wanted = keyPasses(comparison, 1, 0);
  const isConstant = wanted === keyPasses(comparison, 0, 0);
  if (isConstant && !wanted) return -1;
  if (valid !== undefined) return undefined;
  return isConstant ? 0 : findBit(data as Uint8Array, offset, stride, count, wanted);
}
