// Gives each key of the option `by` a small number, its id, in the order in which the keys first come.
//
// A key that a double holds goes into a hash table with linear probing, which needs no heap and is several times
// as fast as a Map. Any other key goes into a Map.
import { mustBe, typeError } from '../../base/errors';
import { claimHeap, releaseClaims } from '../../base/heap';
import { type Key, Kind, keyOf, kindOf, type Numeric, numberIfExact } from '../../base/kinds';
import { allocate, allocateScratch } from '../../base/memory';
import { LONG_DECIMAL, type Units } from '../../conditions/units';
import { FORGOTTEN, type StateColumn, type States, tooManyKeys } from './states';

const MOST_KEYS = 2 ** 24;
/** The heap that a key needs in a Map, besides its characters. */
const ENTRY_BYTES = 80;
/** Up to this many slots, the table is kept so sparse that a look-up seldom needs a second one. */
const MOST_ROOMY = 2 ** 16;
/** A longer probe shows keys that were chosen to collide, and the table then gets a random multiplier. */
const LONGEST_PROBE = 200;

/** What a key was when it first came, so that it can be given back in that form. */
export enum KeyType {
  Same,
  Bigint,
  Boolean,
  Date,
  /** The digits of a time or a Decimal that no double holds, as in '15e-1'. */
  Digits,
}

const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

export class KeyIds {
  private live = 0;
  /** By id. A forgotten key is NaN, and has no value. */
  private readonly keys: StateColumn;
  private types = allocateScratch(Uint8Array, 8);
  /** Each slot has an id plus 1, or 0 if it is vacant. */
  private slots = allocateScratch(Int32Array, 64);
  private shift = 26;
  private inTable = 0;
  /** The first multiplier is the golden ratio's, which spreads consecutive numbers evenly. */
  private multiplier = 0x9e3779b1 | 0;
  private readonly others = new Map<unknown, number>();
  private readonly byDigits = new Map<unknown, number>();

  constructor(private readonly states: States) {
    this.keys = states.addColumn(NaN, false);
  }

  /** Writes the ids of the numbers from `from` on, and returns the place of the first that is NaN or new. */
  lookUp(numbers: Float64Array | Int32Array, from: number, to: number, ids: Int32Array): number {
    const { slots, shift, multiplier } = this;
    const keys = this.keys.numbers;
    const last = slots.length - 1;
    for (let i = from; i < to; i++) {
      const key = numbers[i];
      let slot = hashOf(key, multiplier) >>> shift;
      let id = slots[slot] - 1;
      while (id >= 0 && keys[id] !== key) {
        slot = (slot + 1) & last;
        id = slots[slot] - 1;
      }
      if (id < 0) return i;
      ids[i] = id;
    }
    return to;
  }

  idOfNumber(key: number, type: KeyType): number {
    if (Number.isNaN(key)) return this.idInMap(key, type);
    const { slots } = this;
    let slot = hashOf(key, this.multiplier) >>> this.shift;
    let probes = 0;
    for (; slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1), probes++)
      if (this.keys.numbers[slots[slot] - 1] === key) return slots[slot] - 1;
    const id = this.add(type);
    this.keys.numbers[id] = key + 0;
    slots[slot] = id + 1;
    this.inTable++;
    if (probes > LONGEST_PROBE) this.multiplier = (Math.random() * 2 ** 32) | 1;
    if (probes > LONGEST_PROBE || slotsFor(this.inTable) > slots.length) this.rebuildTable();
    return id;
  }

  /** The value is in ticks if it has units. A null has the id -1. `name` says where it is, for an error. */
  idOf(value: unknown, units: Units | undefined, name: () => string): number {
    if (typeof value === 'string') return this.idInMap(value, KeyType.Same);
    if (value === undefined) return -1;
    if (units !== undefined) return this.idOfTicks(value as Numeric, units);
    const kind = kindOf(value);
    if (kind === undefined)
      throw typeError(mustBe(name(), 'a key: a string, number, bigint, boolean or Date', value));
    const type =
      kind === Kind.Date
        ? KeyType.Date
        : typeof value === 'bigint'
          ? KeyType.Bigint
          : typeof value === 'boolean'
            ? KeyType.Boolean
            : KeyType.Same;
    return this.idOfKey(keyOf(value, kind), type);
  }

  /** Removes the keys from this id on, which are the latest. */
  dropFrom(first: number): void {
    for (let id = this.states.count - 1; id >= first; id--) {
      const key = this.keys.numbers[id];
      if (!Number.isNaN(key)) {
        // No later key is left that could have probed past this one.
        let slot = hashOf(key, this.multiplier) >>> this.shift;
        while (this.slots[slot] !== id + 1) slot = (slot + 1) & (this.slots.length - 1);
        this.slots[slot] = 0;
        this.inTable--;
      }
      this.remove(id);
    }
  }

  /** Removes the keys whose last row lies before this one, and returns them in the order in which they came. */
  forgetBefore(row: number): unknown[] {
    const { count } = this.states;
    const lastRows = (this.states.lastRows as StateColumn).numbers;
    let silent = 0;
    for (let id = 0; id < count; id++) if (lastRows[id] < row) silent++;
    // Keys that are on the heap give back more than the result takes, so a full heap must not refuse them.
    claimHeap(Math.max(silent - this.others.size, 0), 8);
    const forgotten = new Array<unknown>(silent);
    if (silent > 0) releaseClaims(silent / this.live);
    for (let id = 0, i = 0; i < silent; id++)
      if (lastRows[id] < row) forgotten[i++] = this.asGiven(id);
    for (let id = 0; silent > 0 && id < count; id++) {
      if (lastRows[id] >= row) continue;
      lastRows[id] = FORGOTTEN;
      this.remove(id);
    }
    // A forgotten key keeps its id and its slot until such keys are the greater part.
    if (2 * this.live < count) this.compact();
    return forgotten;
  }

  private idOfKey(given: Key, type: KeyType): number {
    const key = numberIfExact(given);
    return typeof key === 'number' ? this.idOfNumber(key, type) : this.idInMap(key, type);
  }

  /** Equal values get one id, whatever units each chunk has them in. */
  private idOfTicks(ticks: Numeric, units: Units): number {
    if (units.ticksPerUnit < 1) return this.idOfNumber(units.toNumber(ticks), KeyType.Same);
    let digits = BigInt(ticks);
    let decimals = Math.round(Math.log10(units.ticksPerUnit));
    for (; decimals > 0 && digits % 10n === 0n; decimals--) digits /= 10n;
    if (decimals === 0) return this.idOfKey(digits, KeyType.Same);
    const text = `${digits}e-${decimals}`;
    return -LONG_DECIMAL < digits && digits < LONG_DECIMAL
      ? this.idOfNumber(Number(text), KeyType.Same)
      : this.idInMap(text, KeyType.Digits);
  }

  private mapFor(type: KeyType): Map<unknown, number> {
    return type === KeyType.Digits ? this.byDigits : this.others;
  }

  private idInMap(key: Key, type: KeyType): number {
    const map = this.mapFor(type);
    const known = map.get(key);
    if (known !== undefined) return known;
    const id = this.add(type);
    this.keys.keep(id, key, ENTRY_BYTES + (typeof key === 'string' ? 2 * key.length : 0));
    try {
      map.set(key, id);
    } catch {
      // A Map counts its deleted entries too, until it is rebuilt.
      throw tooManyKeys('number under 2^24');
    }
    return id;
  }

  private add(type: KeyType): number {
    if (this.live === MOST_KEYS) throw tooManyKeys('number at most 2^24');
    if (this.states.count === this.types.length) {
      const larger = allocate(Uint8Array, 2 * this.types.length);
      larger.set(this.types);
      this.types = larger;
    }
    const id = this.states.add();
    this.types[id] = type;
    this.live++;
    return id;
  }

  private remove(id: number): void {
    const key = this.keys.values[id];
    if (key !== undefined) this.mapFor(this.types[id]).delete(key);
    this.keys.keepNumber(id, NaN);
    this.live--;
  }

  private asGiven(id: number): unknown {
    const kept = this.keys.values[id];
    if (kept === undefined) claimHeap(1, this.types[id] === KeyType.Date ? 112 : 24);
    const key = (kept ?? this.keys.numbers[id]) as Key;
    switch (this.types[id]) {
      case KeyType.Bigint:
        return BigInt(key);
      case KeyType.Boolean:
        return key === 1;
      case KeyType.Date:
        return new Date(key as number);
      case KeyType.Digits:
        return Number(key);
      default:
        return key;
    }
  }

  private compact(): void {
    const { states, keys, types } = this;
    const lastRows = (states.lastRows as StateColumn).numbers;
    for (let id = 0, kept = 0; id < states.count; id++)
      if (lastRows[id] !== FORGOTTEN) types[kept++] = types[id];
    states.compact();
    keys.values.forEach((key, id) => {
      if (key !== undefined) this.mapFor(types[id]).set(key, id);
    });
    this.rebuildTable();
  }

  /** It inserts in the order of the ids, on which `dropFrom` relies. */
  private rebuildTable(): void {
    const keys = this.keys.numbers.subarray(0, this.states.count);
    let count = 0;
    for (let id = 0; id < keys.length; id++) if (!Number.isNaN(keys[id])) count++;
    // A table that forgotten keys have filled gets room to spare, so that the next key does not rebuild it again.
    const shift = Math.clz32(slotsFor(count < this.inTable ? 2 * count : count) - 1);
    const slots = allocateScratch(Int32Array, 2 ** (32 - shift));
    for (let id = 0; id < keys.length; id++) {
      if (Number.isNaN(keys[id])) continue;
      let slot = hashOf(keys[id], this.multiplier) >>> shift;
      while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = id + 1;
    }
    this.slots = slots;
    this.shift = shift;
    this.inTable = count;
  }
}

/** The fewest slots that so many keys need. */
function slotsFor(count: number): number {
  return Math.max(2 * count, Math.min(8 * count, MOST_ROOMY), 64);
}

function hashOf(key: number, multiplier: number): number {
  if ((key | 0) === key) return Math.imul(key, multiplier);
  double[0] = key;
  const mixed = Math.imul(halves[0], multiplier);
  return Math.imul(mixed ^ (mixed >>> 15) ^ halves[1], multiplier);
}
