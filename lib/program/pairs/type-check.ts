// The type of a tile is known only once it is made: a plain array may give doubles here and bigints
// there. These functions tell whether the addon would compare the blocks that a pair has loaded correctly.

import { exactArrayOf } from '../../base/dtypes';
import type { ElementType } from '../../base/element-types';
import type { Numeric } from '../../base/kinds';
import type { Codes } from '../../sources/source';
import { areComparable } from '../../sources/source';
import type { PairLeaf } from '../nodes';
import type { Cursor } from '../search/cursor';

export function blocksSuitAddon(cursor: Cursor): boolean {
  const pairs = cursor.program.pairsNeedingTypeCheck;
  for (let i = 0; i < pairs.length; i++) if (!pairSuitsAddon(cursor, pairs[i])) return false;
  return true;
}

function pairSuitsAddon(cursor: Cursor, leaf: PairLeaf): boolean {
  const { conversion, running } = leaf;
  const [subject, limit] = [cursor.loaded[leaf.subject.number], cursor.loaded[leaf.limit.number]];
  if (subject === undefined || limit === undefined) return true;
  if (conversion.byCodes) return areComparable(subject.block as Codes, limit.block as Codes);
  const [subjectType, limitType] = [subject.block.type, limit.block.type];
  // A bigint must be compared with a column's ticks, and not with its numbers.
  if (conversion.inNumbers && (subjectType.big || limitType.big)) return false;
  const { wholePlus } = conversion;
  if (wholePlus !== undefined && (limitType.big || leaf.limit.input.units)) {
    const fits = BigInt.asIntN(limitType.big ? 64 : 52, wholePlus) === wholePlus;
    // A tile of a time column holds its ticks as doubles, whose sums may round.
    if (!fits || subjectType.code !== limitType.code || limitType.domain === 'float') return false;
  }
  if (running === undefined) return true;
  // An extreme from an earlier chunk of a stream may be of another type than this block.
  const extreme = cursor.extremes[running.number].asBlockElement();
  return extreme !== undefined && (Number.isNaN(extreme) || canHold(limitType, extreme));
}

function canHold(type: ElementType, key: Numeric): boolean {
  return (typeof key === 'bigint') === type.big && exactArrayOf(type, [key]) !== undefined;
}
