// Measures an interval for each key: how long its stretch has lasted, or how far back its last match lies.
//
// The same code measures rows and time: for an interval in rows, a row's time is its number among the rows of its key.
//
// A time may need more digits than a double has, so it is two doubles: `high + low / 1e6`. For a time column those
// are whole milliseconds and nanoseconds, whatever its unit. For a bigint, `high` is a multiple of 2^20. In both
// cases, subtracting two highs or two lows is exact.
import { FLOAT64, UINT64 } from '../../base/element-types';
import { mustBe, typeError } from '../../base/errors';
import { Kind, keyOf, kindOf, type Numeric } from '../../base/kinds';
import { wordsOf } from '../../base/words';
import { exactPlusOf, type Fraction } from '../../conditions/exact-plus';
import type { Units } from '../../conditions/units';
import type { Block } from '../../geometry/block';
import { measureOf } from '../../input/input';
import type { NamedInput } from '../../input/named-input';
import { requireOrder } from '../../sources/complex';
import type { StateColumn, States } from './states';
import { Room, type Tile } from './tile';

const LOWS_PER_HIGH = 1e6;
const LOW_BITS = 20;
const PARSE_IT = ': parse it first, as with Date.parse()';

type Time = readonly [high: number, low: number];

export class Clock {
  /** For each key, the time at which its interval began. */
  private readonly sinceHighs: StateColumn;
  private readonly sinceLows: StateColumn | undefined;
  /** For an interval in rows: how many each key has had. */
  private readonly counts: StateColumn | undefined;
  private readonly highRoom = new Room();
  private readonly lowRoom = new Room();
  /** The time of each row of the tile. NaN stands for a null too. While `highs` is undefined, a row's time is its index. */
  private highs: Float64Array | undefined = undefined;
  private lows: Float64Array | undefined = undefined;
  private index = 0;
  /** The length of the interval. */
  private lengthHigh: number;
  private lengthLow = 0;

  /** `rows` is how many rows apart the two ends of the interval lie, if it is in rows. */
  constructor(states: States, rows: number | undefined, hasKeys: boolean) {
    this.sinceHighs = states.addColumn(0);
    this.sinceLows = rows === undefined ? states.addColumn(0) : undefined;
    this.counts =
      rows !== undefined && rows !== Infinity && hasKeys ? states.addColumn(0) : undefined;
    this.lengthHigh = rows ?? 0;
  }

  get countsEveryRow(): boolean {
    return this.counts !== undefined;
  }

  /** For an interval in time, call this for each array of times, since that gives the duration its unit. */
  measure(times: NamedInput, duration: Numeric): void {
    if (times.domain === 'string')
      throw typeError(`${times.path} must hold times, but holds strings${PARSE_IT}`);
    requireOrder(times, `${times.path}`);
    [this.lengthHigh, this.lengthLow] = lengthFor(times, duration);
  }

  /** Rows with the id -1 are passed over. */
  read(tile: Tile, times: NamedInput | undefined, ids: Int32Array | undefined): void {
    this.index = tile.index;
    if (times !== undefined) this.readTimes(tile, times, ids);
    else if (this.counts && ids) {
      const counts = this.counts.numbers;
      const highs = this.highRoom.for(tile.count);
      for (let i = 0; i < tile.count; i++) if (ids[i] >= 0) highs[i] = ++counts[ids[i]];
      this.highs = highs;
    }
  }

  lacksTimeAt(i: number): boolean {
    return this.highs !== undefined && Number.isNaN(this.highs[i]);
  }

  /** Begins the key's interval at the tile's row `i`. */
  restart(id: number, i: number): void {
    this.sinceHighs.numbers[id] = this.highs ? this.highs[i] : this.index + i;
    if (this.sinceLows) this.sinceLows.numbers[id] = (this.lows as Float64Array)[i];
  }

  hasRunOut(id: number, i: number): boolean {
    const excess =
      (this.highs ? this.highs[i] : this.index + i) - this.sinceHighs.numbers[id] - this.lengthHigh;
    if (this.sinceLows === undefined) return excess >= 0;
    return (
      excess * LOWS_PER_HIGH + ((this.lows as Float64Array)[i] - this.sinceLows.numbers[id]) >=
      this.lengthLow
    );
  }

  private readTimes(tile: Tile, times: NamedInput, ids: Int32Array | undefined): void {
    const { count } = tile;
    const { units, source } = times;
    const lows = this.lowRoom.for(count).fill(0, 0, count);
    const inPlace =
      source.elementType === FLOAT64
        ? (tile.inPlace(times) as Float64Array | undefined)
        : undefined;
    const highs = inPlace ?? this.highRoom.for(count);
    this.highs = highs;
    this.lows = lows;
    if (inPlace !== undefined) return;
    const isDecimal = units?.isTime === false;
    tile.readNumbers(
      times,
      highs,
      isDecimal ? undefined : (block, at) => splitBlock(block, units, highs, lows, at),
    );
    let i = 0;
    try {
      for (; i < count; i++) {
        if (!Number.isNaN(highs[i]) || (ids !== undefined && ids[i] < 0)) continue;
        const value = tile.valueAt(times, i);
        const kind = kindOf(value);
        if (value === undefined) continue;
        if (kind === undefined || kind === Kind.String) {
          const name = `${times.path}[${tile.row + i}]`;
          throw typeError(
            mustBe(name, 'a time: a number, bigint or Date', value) + (kind ? PARSE_IT : ''),
          );
        }
        [highs[i], lows[i]] = split(keyOf(value, kind) as Numeric, units);
      }
    } catch (error) {
      tile.endBefore(i, error);
    }
  }
}

/** Whether the ticks are times that are finer than a millisecond. */
function isFine(units: Units | undefined): boolean {
  return units?.isTime === true && units.ticksPerUnit > 1;
}

function split(time: Numeric, units: Units | undefined): Time {
  if (units && isFine(units)) {
    const perHigh = BigInt(units.ticksPerUnit);
    return [
      Number(BigInt(time) / perHigh),
      Number(BigInt(time) % perHigh) * (LOWS_PER_HIGH / units.ticksPerUnit),
    ];
  }
  if (units !== undefined) return [units.toNumber(time), 0];
  if (typeof time === 'number') return [time, 0];
  const low = BigInt.asUintN(LOW_BITS, time);
  return [Number(time - low), Number(low) * LOWS_PER_HIGH];
}

/** `split` for 64-bit integers, without making bigints. The low part is small, so 32-bit arithmetic gives it exactly. */
function splitBlock(
  block: Block,
  units: Units | undefined,
  highs: Float64Array,
  lows: Float64Array,
  at: number,
): void {
  const { data, type, offset, stride, count } = block;
  const words = wordsOf(data);
  const perHigh = units && isFine(units) ? units.ticksPerUnit : 0;
  const highsPerTick = units?.toNumber(1) ?? 1;
  for (let i = at, position = 2 * offset; i < at + count; i++, position += 2 * stride) {
    const lower = words[position];
    const upper = (type === UINT64 ? words[position + 1] >>> 0 : words[position + 1]) * 2 ** 32;
    if (units === undefined) {
      highs[i] = upper + (lower >>> LOW_BITS) * 2 ** LOW_BITS;
      lows[i] = (lower & (2 ** LOW_BITS - 1)) * LOWS_PER_HIGH;
    } else if (perHigh === 0) highs[i] = (upper + (lower >>> 0)) * highsPerTick;
    else {
      highs[i] = Math.floor((upper + (lower >>> 0)) / perHigh);
      lows[i] = ((lower - Math.imul(highs[i], perHigh)) | 0) * (LOWS_PER_HIGH / perHigh);
    }
  }
}

/** A duration is in the unit of a limit for the times. */
function lengthFor(times: NamedInput, duration: Numeric): Time {
  const { units, holdsBigints } = measureOf(times);
  if (Number(duration) === Infinity) return [Infinity, 0];
  if (units && isFine(units)) {
    const { numerator, denominator } = exactPlusOf(
      { times: undefined, plus: duration },
      units,
    ) as Fraction;
    const lows =
      (numerator * BigInt(LOWS_PER_HIGH / units.ticksPerUnit) + denominator - 1n) / denominator;
    return [Number(lows / BigInt(LOWS_PER_HIGH)), Number(lows % BigInt(LOWS_PER_HIGH))];
  }
  if (units?.isTime && typeof duration === 'bigint') return split(duration, units);
  if (units !== undefined || !holdsBigints) return [Number(duration), 0];
  if (typeof duration === 'bigint') return split(duration, undefined);
  const low = duration % 2 ** LOW_BITS;
  return [duration - low, low * LOWS_PER_HIGH];
}
