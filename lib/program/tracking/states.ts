// The state of each key, in columns that its id indexes, and the way back to the state before a failed `push`.
//
// Before the rows of a tile change anything, `touch` copies the state of each key that this `push` has not met
// yet. So going back costs as much as the chunk has keys, however many others there are.
import { rangeError } from '../../base/errors';
import { roomOnHeap } from '../../base/heap';
import { allocate, allocateScratch } from '../../base/memory';
import type { Tile } from './tile';

/** The last row of a key that has been forgotten. No row is above it. */
export const FORGOTTEN = Infinity;
/** A greater factor would copy less often, and waste more memory for each key. */
const GROWTH = 1.25;
/** Every so many keys, the heap must have room for V8 to replace a list and a Map of all the keys so far. */
const KEYS_PER_LOOK = 4096;
const BYTES_TO_REGROW = 64;

/** A number for each key. Where that is NaN, `values` may have something else in its place. */
export class StateColumn {
  values: unknown[] = [];

  constructor(
    public numbers: Float64Array,
    readonly initial: number,
  ) {}

  /** `bytes` is the heap that the value needs. */
  keep(id: number, value: unknown, bytes: number): void {
    requireHeap(1, bytes);
    // The list is about to pass another multiple of KEYS_PER_LOOK.
    if (id - (id % KEYS_PER_LOOK) >= this.values.length) requireHeap(id, BYTES_TO_REGROW);
    this.numbers[id] = NaN;
    this.values[id] = value;
  }

  keepNumber(id: number, number: number): void {
    this.numbers[id] = number;
    if (id < this.values.length) this.values[id] = undefined;
  }
}

function requireHeap(count: number, bytes: number): void {
  if (roomOnHeap(count, bytes) < count)
    throw tooManyKeys('fit in the heap that is left', ', or raise --max-old-space-size');
}

export function tooManyKeys(bound: string, advice = ''): Error {
  return rangeError(
    `the keys of options.by must ${bound}, but there are too many: have a scanner call forget_before${advice}`,
  );
}

/** Some keys' state from before a `push`. */
interface Saved {
  readonly ids: Int32Array;
  readonly column: StateColumn;
  readonly numbers: Float64Array;
  readonly values: unknown[] | undefined;
}

export class States {
  /** How many ids are in use. Those of forgotten keys count until `compact`. */
  count = 0;
  /** In a stream: the last row of each key. */
  readonly lastRows: StateColumn | undefined;
  private capacity = 8;
  private readonly columns: StateColumn[] = [];
  /** What the last commit left: the number of ids, and the row after the last that was touched. */
  private committed = { count: 0, row: 0 };
  private nextRow = 0;
  private saved: Saved[] = [];
  private readonly unchanging = new Set<StateColumn>();

  constructor(isStream: boolean) {
    this.lastRows = isStream ? this.addColumn(-1) : undefined;
  }

  /** A column that never changes once a key is added need not be saved. */
  addColumn(initial: number, changes = true): StateColumn {
    const column = new StateColumn(
      allocateScratch(Float64Array, this.capacity).fill(initial),
      initial,
    );
    this.columns.push(column);
    if (!changes) this.unchanging.add(column);
    return column;
  }

  /** Returns the new key's id. It may replace the `numbers` of every column. */
  add(): number {
    if (this.count === this.capacity)
      this.resize(Math.ceil(this.capacity * (this.capacity < KEYS_PER_LOOK ? 4 : GROWTH)));
    return this.count++;
  }

  /** Call this once a tile has its ids, and before any column changes. Without `ids`, there is one key. */
  touch({ index, count }: Tile, ids: Int32Array | undefined, scratch: Float64Array): void {
    const lastRows = this.lastRows?.numbers;
    if (lastRows === undefined) return;
    const { count: older, row: firstRow } = this.committed;
    const rows = ids ? count : 1;
    let met = 0;
    for (let i = 0; i < rows; i++) {
      const id = ids ? ids[i] : 0;
      if (id < 0) continue;
      if (lastRows[id] < firstRow && id < older) {
        scratch[met++] = id;
        scratch[met++] = lastRows[id];
      }
      lastRows[id] = index + i;
    }
    this.nextRow = index + count;
    if (met > 0) this.save(scratch, met / 2);
  }

  commit(): void {
    this.committed = { count: this.count, row: this.nextRow };
    this.saved = [];
  }

  /** How many ids `goBack` will keep. */
  get committedCount(): number {
    return this.committed.count;
  }

  goBack(): void {
    for (const { ids, column, numbers, values } of this.saved) {
      for (let i = 0; i < ids.length; i++) {
        column.keepNumber(ids[i], numbers[i]);
        if (values !== undefined) column.values[ids[i]] = values[i];
      }
    }
    this.truncate(this.committed.count);
    this.nextRow = this.committed.row;
    this.commit();
  }

  /** Drops the ids of forgotten keys, and numbers the others anew, in the same order. */
  compact(): void {
    const lastRows = (this.lastRows as StateColumn).numbers.slice(0, this.count);
    let kept = 0;
    for (const column of this.columns) {
      const { numbers, values } = column;
      kept = 0;
      for (let id = 0; id < lastRows.length; id++) {
        if (lastRows[id] === FORGOTTEN) continue;
        if (kept < values.length) values[kept] = values[id];
        numbers[kept++] = numbers[id];
      }
    }
    this.truncate(kept);
    if (8 * kept < this.capacity && this.capacity > KEYS_PER_LOOK) this.resize(2 * kept + 8);
    this.commit();
  }

  /** `met` has an id and its former last row, for each of `count` keys. */
  private save(met: Float64Array, count: number): void {
    const ids = allocateScratch(Int32Array, count);
    const formerRows = allocateScratch(Float64Array, count);
    for (let i = 0; i < count; i++) {
      ids[i] = met[2 * i];
      formerRows[i] = met[2 * i + 1];
    }
    this.saved.push({
      ids,
      column: this.lastRows as StateColumn,
      numbers: formerRows,
      values: undefined,
    });
    for (const column of this.columns) {
      if (column === this.lastRows || this.unchanging.has(column)) continue;
      const numbers = allocateScratch(Float64Array, count);
      for (let i = 0, all = column.numbers; i < count; i++) numbers[i] = all[ids[i]];
      const hasValues = column.values.length > 0;
      if (hasValues) requireHeap(count, 8);
      this.saved.push({
        ids,
        column,
        numbers,
        values: hasValues ? Array.from(ids, (id) => column.values[id]) : undefined,
      });
    }
  }

  private truncate(count: number): void {
    for (const { numbers, values, initial } of this.columns) {
      numbers.fill(initial, count, this.count);
      values.length = Math.min(values.length, count);
    }
    this.count = count;
  }

  private resize(capacity: number): void {
    // As one array, all the columns together are checked against the machine's memory.
    const all = allocate(Float64Array, capacity * this.columns.length);
    this.columns.forEach((column, i) => {
      const resized = all.subarray(i * capacity, (i + 1) * capacity);
      resized.set(column.numbers.subarray(0, this.count));
      column.numbers = resized.fill(column.initial, this.count);
    });
    this.capacity = capacity;
  }
}
