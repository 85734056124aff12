// From indices to what the caller gets.

import { codedError, mustBe, typeError } from '../base/errors';
import { type Geometry, rowMajor } from '../geometry/layout';
import type { Settings } from '../input/options';
import { MatchList } from '../program/search/match-list';
import type { IndexView, Matches } from '../types/results';

/** Any search's result. The public functions' types narrow it according to their arguments. */
export type Result = unknown;

export function notFound(): Error {
  return codedError('no element matches', 'ERR_NOT_FOUND');
}

export function noMatch({ raises, missing }: Settings): Result {
  if (raises) throw notFound();
  return missing === undefined ? -1 : missing;
}

/** A row-major index, or -1, as an index, coordinates, or what stands for no match. */
export function toResult(index: number, { shape }: Geometry, settings: Settings): Result {
  if (index < 0) return noMatch(settings);
  if (shape.length === 1) return index;
  return rowMajor(shape).map((step, axis) => Math.floor(index / step) % shape[axis]);
}

/** A list for the one match of a search, if the option `details` asks for more than its index. */
export function listForDetails({ reporting }: Settings): MatchList | undefined {
  return reporting.details ? new MatchList(1, reporting) : undefined;
}

/** `result` is what the search gives without `details`, and `found` is from `listForDetails`. It releases the list. */
export function withDetails(result: Result, index: number, found: MatchList | undefined): Result {
  if (found?.details === undefined) return result;
  const { parts, lengths } = found.details;
  // A bisection lists nothing. Its condition is one comparison.
  const [part, length] =
    index < 0 ? [-1, 0] : found.length > 0 ? [parts.data[0], lengths.data[0]] : [0, 1];
  found.release();
  return { index: result, part, length };
}

/** What a search for many matches returns. `index` has the indices of the list's rows. */
export function toMatches(index: Float64Array, { details }: MatchList): Float64Array | Matches {
  if (details === undefined) return index;
  const matches = { index, part: details.parts.toArray(), length: details.lengths.toArray() };
  return details.ends
    ? Object.assign(matches, { is_end: new Uint8Array(details.ends.toArray()) })
    : matches;
}

export function checkMissingIsNumber({ missing }: Settings): void {
  if (missing === undefined || typeof missing === 'number') return;
  throw typeError(
    mustBe('options.missing', 'a number, where the result is an index array', missing),
  );
}

export function withMissing(indices: Float64Array, settings: Settings): Float64Array {
  if (settings.missing === undefined && !settings.raises) return indices;
  for (let i = 0; i < indices.length; i++) {
    if (indices[i] < 0) indices[i] = noMatch(settings) as number;
  }
  return indices;
}

export function indexView(data: Float64Array, shape: number[]): IndexView {
  return { data, shape, stride: rowMajor(shape), offset: 0 };
}
