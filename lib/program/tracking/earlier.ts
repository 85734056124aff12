// With the option `by`, a moving limit or a crossing reads the earlier rows of one key. This turns that into a
// column with a value for each row of a tile, so that the program needs to know nothing of keys.
import { FLOAT64 } from '../../base/element-types';
import { type Kind, takesNumbers, unshared } from '../../base/kinds';
import { Base } from '../../conditions/moving';
import type { Units } from '../../conditions/units';
import { type Block, blockOf } from '../../geometry/block';
import type { Strip } from '../../geometry/strip';
import { inCommonUnits } from '../../input/common-units';
import { type Input, lineInput, sampleOf } from '../../input/input';
import { PlainSource } from '../../sources/plain';
import { blockOfCopy, withNullAt } from '../../sources/tile';
import { isNewExtreme, type Measured } from '../pairs/running';
import type { StateColumn, States } from './states';
import { Room, type Tile } from './tile';

/** The heap that a kept value needs, besides a string's characters. */
const VALUE_BYTES = 128;
const NOTHING: Measured = { value: undefined, units: undefined };

interface Link extends Measured {
  next: Link | undefined;
}

/** A key's last values, for a limit that looks more than one row back. A new row makes a new Queue, so an old one can be put back. */
interface Queue {
  readonly oldest: Link;
  readonly newest: Link;
  readonly length: number;
}

/** What one such column keeps from chunk to chunk. */
export class EarlierValues {
  /** For each key: a plain number, or else a Measured or a Queue. */
  readonly kept: StateColumn;
  readonly room = new Room();
  /** One element in the finest units that the series has had. Every kept value can be converted to those. */
  sample: Input | undefined = undefined;
  committedSample: Input | undefined = undefined;

  constructor(
    states: States,
    readonly base: Base,
    readonly rows: number,
  ) {
    this.kept = states.addColumn(NaN);
  }
}

function inputOfOne({ value, units }: Measured): Input {
  return lineInput(new PlainSource([value], 1, 'a chunk', true), 1, units);
}

/** The column itself, for one array or chunk. Only the rows of the current tile can be read. */
export class EarlierColumn extends PlainSource {
  readonly input: Input;
  private readonly series: Input;
  /** What the compiler sees of the column, before there is a tile. */
  private readonly typical: unknown;
  private first = 0;
  private count = 0;
  /** Each row's value is in `numbers`, or where that has NaN in `others`. */
  private numbers: Float64Array;
  private others: unknown[] | undefined = undefined;
  private valid: Uint8Array | undefined = undefined;

  constructor(
    private readonly earlier: EarlierValues,
    given: Input,
    name: string,
  ) {
    super([], 0, name, true);
    const { sample } = earlier;
    this.series =
      sample === undefined || sample.units === given.units
        ? given
        : inCommonUnits(sample, given)[1];
    const { units, shape } = this.series;
    this.typical = sampleOf(this.series);
    if (this.typical !== undefined || units !== undefined)
      earlier.sample = inputOfOne({ value: unshared(this.typical), units });
    this.numbers = earlier.room.numbers;
    this.input = lineInput(this, shape[0], units);
  }

  /** Gives each row its key's value so far, and then has that key take the row's own. */
  advance(tile: Tile, ids: Int32Array): void {
    const { base, rows, kept, room } = this.earlier;
    const { count } = tile;
    const numbers = room.for(count);
    tile.readNumbers(this.series, numbers);
    this.first = tile.row;
    this.count = count;
    this.numbers = numbers;
    this.others = this.valid = undefined;
    let i = 0;
    try {
      for (; i < count; i++) {
        if (rows <= 1) i = exchange(numbers, i, count, ids, kept.numbers, base);
        if (i < count) this.set(i, ids[i] < 0 ? NOTHING : this.exchangeOne(tile, i, ids[i]));
      }
    } catch (error) {
      tile.endBefore(i, error);
    }
  }

  override block({ offset, count }: Strip, kind: Kind, most: number): Block | undefined {
    if (this.others !== undefined || !takesNumbers(kind))
      return super.block({ offset, stride: 1, count }, kind, most);
    const { valid } = blockOfCopy(this.numbers, FLOAT64, this.valid, this.count);
    return blockOf(this.numbers, FLOAT64, valid, offset - this.first, 1, count);
  }

  /** A plain array's fast copy would read the array that this source does not have. */
  override copyNumbers(_strip: unknown, from: number): number {
    return from;
  }

  override checkIntact(): void {}

  protected override read(row: number): unknown {
    const i = row - this.first;
    if (i < 0 || i >= this.count) return this.typical;
    return Number.isNaN(this.numbers[i]) ? this.others?.[i] : this.numbers[i];
  }

  protected override pathTo(row: number): string {
    return `an earlier row of the key of ${super.pathTo(row)}`;
  }

  private exchangeOne(tile: Tile, i: number, id: number): Measured {
    const { base, rows, kept } = this.earlier;
    const { units } = this.series;
    const value = Number.isNaN(this.numbers[i])
      ? unshared(tile.valueAt(this.series, i))
      : this.numbers[i];
    const bytes = VALUE_BYTES + (typeof value === 'string' ? 2 * value.length : 0);
    if (rows > 1) {
      const queue = kept.values[id] as Queue | undefined;
      kept.keep(id, extended(queue, value, units, rows), bytes);
      return queue?.length === rows ? queue.oldest : NOTHING;
    }
    const number = kept.numbers[id];
    const before = Number.isNaN(number)
      ? ((kept.values[id] as Measured | undefined) ?? NOTHING)
      : { value: number, units: undefined };
    if (
      base !== Base.Element &&
      !isNewExtreme(value, units, before, base === Base.Greatest, 'a running limit')
    )
      return before;
    if (value === undefined) kept.keepNumber(id, NaN);
    else if (typeof value === 'number' && units === undefined && !Number.isNaN(value))
      kept.keepNumber(id, value);
    else kept.keep(id, { value, units }, bytes);
    return before;
  }

  private set(i: number, earlier: Measured): void {
    const { units } = this.series;
    const isConverted =
      earlier.value !== undefined && earlier.units !== undefined && earlier.units !== units;
    const value = isConverted
      ? inCommonUnits(inputOfOne(earlier), this.earlier.sample as Input)[0].source.value(0)
      : earlier.value;
    const isPlain = typeof value === 'number' && !Number.isNaN(value);
    this.numbers[i] = isPlain ? value : NaN;
    if (value === undefined) this.valid = withNullAt(this.valid, this.count, i);
    else if (!isPlain) {
      this.others ??= new Array(this.count);
      this.others[i] = value;
    }
  }
}

/** The fast loop of `advance`, in place. It returns the first row whose own value or whose key's is no plain number. */
function exchange(
  numbers: Float64Array,
  from: number,
  to: number,
  ids: Int32Array,
  kept: Float64Array,
  base: Base,
): number {
  for (let i = from; i < to; i++) {
    const id = ids[i];
    if (id < 0) return i;
    const own = numbers[i];
    const before = kept[id];
    if (Number.isNaN(own) || Number.isNaN(before)) return i;
    numbers[i] = before;
    if (base === Base.Element || (base === Base.Greatest ? own > before : own < before))
      kept[id] = own;
  }
  return to;
}

function extended(
  queue: Queue | undefined,
  value: unknown,
  units: Units | undefined,
  most: number,
): Queue {
  const newest: Link = { value, units, next: undefined };
  if (queue === undefined) return { oldest: newest, newest, length: 1 };
  queue.newest.next = newest;
  const isFull = queue.length === most;
  return {
    oldest: isFull ? (queue.oldest.next as Link) : queue.oldest,
    newest,
    length: queue.length + (isFull ? 0 : 1),
  };
}
