// Works out the entries of a summary.
import { type ElementType, HALF_BITS, numberToHalf } from '../base/element-types';
import { Kind, type Numeric } from '../base/kinds';
import { sameAs } from '../conditions/comparison';
import { positionIn, type Run, restOf } from '../geometry/run';
import { NativeSource } from './native';
import type { Source } from './source';
import type { TypedSource } from './typed';

/** Where the entries go, from `at` on. Those that are undefined are not wanted. All share one buffer. */
interface Entries {
  readonly at: number;
  readonly lows: TypedSource | undefined;
  readonly highs: TypedSource | undefined;
  readonly nans: TypedSource | undefined;
}

/** How many elements, or entries of the level below, an entry stands for. */
export const FAN_OUT = 32;
const NAN = sameAs(NaN, Kind.Any);

/** One entry for each block of the run. */
export function writeBounds(source: Source, run: Run, entries: Entries): void {
  const { at, lows, highs, nans } = entries;
  if (writeNatively(source, run, entries)) return;
  for (let from = 0, entry = at; from < run.count; from += FAN_OUT, entry++) {
    const block = restOf(run, from, FAN_OUT);
    if (lows) writeBound(source, block, false, lows, entry);
    if (highs) writeBound(source, block, true, highs, entry);
    if (nans) nans.data[entry] = +(source.find(NAN, block) >= 0);
  }
}

function writeNatively(source: Source, run: Run, { at, lows, highs, nans }: Entries): boolean {
  const { data, type } = (lows ?? highs) as TypedSource;
  const out = new Uint8Array(data.buffer);
  for (let from = 0; from < run.count; ) {
    const share = source.ownerOf(run, from);
    if (!(share.source instanceof NativeSource) || share.source.type.code !== type.code)
      return false;
    const entry = at + Math.floor(from / FAN_OUT);
    const byteOf = (part: TypedSource | undefined) =>
      part ? part.data.byteOffset + entry * part.type.bytes : -1;
    share.source.summarise(share, from % FAN_OUT, out, byteOf(lows), byteOf(highs), byteOf(nans));
    from += share.count;
  }
  return true;
}

function writeBound(
  source: Source,
  block: Run,
  greatest: boolean,
  { data, type }: TypedSource,
  entry: number,
): void {
  const index = source.extreme({ greatest, nanWins: false }, block, Kind.Number);
  // With nothing to bound, the far end of the type rules out the most.
  const bound =
    index < 0
      ? edgeOf(type, !greatest)
      : (source.key(positionIn(block, index), Kind.Number) as Numeric);
  if (type === HALF_BITS) data[entry] = numberToHalf(bound as number);
  else if (type.big) data[entry] = BigInt(bound);
  else if (typeof bound === 'number') data[entry] = bound;
  // A wide Decimal is rounded outwards.
  else data[entry] = Number(bound) + Math.abs(Number(bound)) * 2 ** -51 * (greatest ? 1 : -1);
}

function edgeOf({ domain, dtype, bytes, big }: ElementType, highest: boolean): Numeric {
  if (domain === 'float') return highest ? Infinity : -Infinity;
  const lowest = dtype.startsWith('u') ? 0n : -(1n << BigInt(8 * bytes - 1));
  const edge = highest ? lowest + (1n << BigInt(8 * bytes)) - 1n : lowest;
  return big ? edge : Number(edge);
}
