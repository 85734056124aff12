import { positionsOf } from '../calls/join';
import { checkMissingIsNumber, indexView, withMissing } from '../calls/result';
import { requireOneDimension } from '../input/input';
import { toInput } from '../input/open';
import { ANSWER_OPTIONS, RANGE_OPTIONS, toSettings } from '../input/options';
import type { Line, Searchable, View } from '../types/arrays';
import type { SearchOptions } from '../types/options';
import type { Positions } from '../types/results';

const OPTIONS = [...RANGE_OPTIONS, ...ANSWER_OPTIONS, 'sorted'];

/**
 * For each needle, its first exact position in the one-dimensional `array`, or -1. NaN finds NaN.
 * Needles of several dimensions give a view in their shape.
 *
 * @example
 * search([8, 3, 8], [3, 8, 4, 3]); // Float64Array.of(1, 0, -1, 1)
 */
export function search<N extends Searchable>(
  array: Line | View,
  needles: N,
  options?: SearchOptions,
): Positions<N> {
  const settings = toSettings(options, OPTIONS);
  checkMissingIsNumber(settings);
  const wanted = toInput(needles, 'needles');
  const haystack = toInput(array);
  requireOneDimension(haystack, 'search', 'flatten it');
  const positions = withMissing(positionsOf(haystack, wanted, settings), settings);
  return (
    wanted.shape.length === 1 ? positions : indexView(positions, [...wanted.shape])
  ) as Positions<N>;
}
