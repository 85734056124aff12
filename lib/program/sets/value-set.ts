// The values of `in` and `not_in`.

import { addToTable } from '../../addon/entries';
import { type ElementType, elementTypeOf, TypeCode } from '../../base/element-types';
import { describe, rangeError } from '../../base/errors';
import { claimHeap } from '../../base/heap';
import { hasLimits, type Key, Kind, numberIfExact } from '../../base/kinds';
import { allocateScratch } from '../../base/memory';
import { sameAs } from '../../conditions/comparison';
import type { ArrayArgument } from '../../conditions/criterion';
import type { Measure, Units } from '../../conditions/units';
import { convertKey } from '../../conditions/units';
import { type Block, blockOf } from '../../geometry/block';
import { isList } from '../../geometry/layout';
import { positionIn, type Strip, withoutRepeats } from '../../geometry/strip';
import { wholeLine } from '../../input/input';
import { toNamedInput } from '../../input/named-input';
import { requireReal } from '../../sources/complex';
import type { Source } from '../../sources/source';
import { keysOf } from '../../strips/blocks';
import { findInBlock } from '../../strips/find';
import type { TypedArray } from '../../types/arrays';

type Keys = readonly Key[] | TypedArray;

const { values: valuesOfSet } = Set.prototype;
// The most values that a JavaScript Set can hold.
const MOST_IN_SET = 2 ** 24;
// A smaller set compiles to comparisons, so copying its keys to a TypedArray would be wasted.
const LEAST_TYPED = 9;
// Making a Set takes as long as about this many scans of its keys. So the first look-ups of a call
// scan the keys instead.
const SCANS_PER_SET = 64;
// A table gets spare room for speed, but only up to this many keys, beyond which it would leave the
// cache.
const MOST_ROOMY = 4096;
// The sizes of native/scan/key_table.h.
const TABLE_HEADER_BYTES = 16;
const TABLE_KEY_BYTES = 20;

export function checkSuitsSet(source: Source): void {
  requireReal(source, 'a set', 'use `any` of `eq` for `in`, and `all` of `ne` for `not_in`');
}

/** Reads the values once, so that they stay the same for the whole search. */
export function readValueSet({ array, path }: ArrayArgument): ValueSet {
  const input = toNamedInput({ array: toListIfSet(array), path }, 'an array or a Set');
  const { source, units } = input;
  checkSuitsSet(source);
  const strip = withoutRepeats(wholeLine(input));
  const kind = source.kindIn(strip) ?? Kind.Any;
  const typed =
    strip.count >= LEAST_TYPED && hasLimits(kind) ? keysOf(source, strip, kind) : undefined;
  return new ValueSet(
    typed ?? listedKeys(source, strip, kind),
    units?.isTime ? Kind.Time : kind,
    units,
  );
}

/** The members of a real Set as an array. Any other value is returned as it is. */
function toListIfSet(values: unknown): unknown {
  if (isList(values) || describe(values) !== 'a Set') return values;
  let iterator: Iterable<unknown>;
  try {
    iterator = valuesOfSet.call(values);
  } catch {
    return values;
  }
  claimHeap(Reflect.get(Set.prototype, 'size', values), 16);
  return [...iterator];
}

function listedKeys(source: Source, strip: Strip, kind: Kind): Key[] {
  const keys: Key[] = [];
  for (let i = 0; i < strip.count && hasLimits(kind); i++) {
    const key = source.key(positionIn(strip, i), kind);
    claimHeap(1, 64);
    if (key !== undefined) keys.push(key);
  }
  return keys;
}

/** A set of keys, in which NaN finds NaN. */
export class ValueSet {
  private scans = 0;
  private lookup: Set<Key> | undefined;
  private tables: TypedArray[] | undefined;
  private splits: Map<unknown, [ValueSet, ValueSet]> | undefined;

  /** With `units`, the keys are ticks. */
  constructor(
    readonly keys: Keys,
    readonly kind: Kind,
    readonly units?: Units,
  ) {}

  /** Splits the keys for an array: those to compare with its numbers, and those to compare with its ticks. */
  split(measure: Measure): [numbers: ValueSet, ticks: ValueSet] {
    const { kind } = this;
    const target = measure.units ?? measure.holdsBigints;
    this.splits ??= new Map();
    let sets = this.splits.get(target);
    if (sets === undefined) {
      const [numbers, ticks] = this.keysFor(measure);
      sets = [new ValueSet(numbers, kind), new ValueSet(ticks, kind)];
      this.splits.set(target, sets);
    }
    return sets;
  }

  private keysFor(measure: Measure): [numbers: Keys, ticks: Keys] {
    const { keys, units } = this;
    if (units === measure.units) return [[], keys];
    if (units === undefined && elementTypeOf(keys)?.big === false) return [keys, []];
    claimHeap(keys.length, 64);
    const lists: [Key[], Key[]] = [[], []];
    for (let i = 0; i < keys.length; i++) {
      const { key, isTicks, isBetween } = convertKey(keys[i], units, measure);
      if (!isBetween) lists[+isTicks].push(key);
    }
    return lists;
  }

  has(key: Key): boolean {
    const { keys } = this;
    if (this.scans++ < Math.min(keys.length / 2, SCANS_PER_SET) && !Array.isArray(keys)) {
      // `includes` would be simpler, but on Node 24.24 and 26.15 a Float16Array's misses -1.
      return findInBlock(blockOfList(keys as TypedArray), sameAs(key, Kind.Number)) !== -1;
    }
    this.lookup ??= setOf(keys);
    return this.lookup.has(numberIfExact(key));
  }

  /** The set as the addon reads it, for elements of this type. */
  tableFor({ code, domain, bytes }: ElementType, rows: number): TypedArray {
    this.tables ??= [];
    if (bytes === 1) {
      this.tables[code] ??= flagsOfBytes(this.keys, code === TypeCode.Int8 ? -128 : 0);
      return this.tables[code];
    }
    // The addon hashes every other element type as one of three: Float64, Int64 or Uint64.
    const keyedAs =
      domain === 'float' ? TypeCode.Float64 : code === TypeCode.Uint64 ? code : TypeCode.Int64;
    this.tables[keyedAs] ??= tableOf(this.keys, keyedAs, rows);
    return this.tables[keyedAs];
  }
}

function blockOfList(list: TypedArray): Block {
  return blockOf(list, elementTypeOf(list) as ElementType, undefined, 0, 1, list.length);
}

/**
 * A table with a 1 for each byte whose value is a key. `least` is the element type's least value: -128 for
 * signed bytes, and 0 for unsigned ones.
 */
function flagsOfBytes(keys: Keys, least: number): Uint8Array {
  const flags = allocateScratch(Uint8Array, 256);
  for (let i = 0; i < keys.length; i++) {
    const key = Number(keys[i]);
    if (Number.isInteger(key) && key >= least && key < least + 256) flags[key & 255] = 1;
  }
  return flags;
}

function tableOf(keys: Keys, keyedAs: TypeCode, rows: number): TypedArray {
  // A sparser table has fewer collisions, but takes longer to clear. So the spare room grows with
  // the number of rows.
  const roomy = Math.min(Math.max(2 * keys.length, rows / 8), 4 * keys.length, MOST_ROOMY);
  const room = Math.max(Math.floor(roomy), keys.length);
  const table = allocateScratch(Uint8Array, TABLE_HEADER_BYTES + TABLE_KEY_BYTES * room);
  let held = 0;
  for (const list of Array.isArray(keys) ? byType(keys) : [keys as TypedArray]) {
    addToTable(table, keyedAs, blockOfList(list), held);
    held += list.length;
  }
  return table;
}

/**
 * Sorts the keys into TypedArrays that hold them exactly. A key that none can hold equals no typed
 * element, and is dropped.
 */
function byType(keys: readonly Key[]): TypedArray[] {
  const exact = keys.map(numberIfExact);
  const bigints = exact.filter((key) => typeof key === 'bigint');
  return [
    Float64Array.from(exact.filter((key) => typeof key === 'number')),
    BigInt64Array.from(bigints.filter((key) => key < 0 && key === BigInt.asIntN(64, key))),
    BigUint64Array.from(bigints.filter((key) => key === BigInt.asUintN(64, key))),
  ];
}

function setOf(keys: Keys): Set<Key> {
  const set = new Set<Key>();
  claimHeap(Math.min(keys.length, MOST_IN_SET), 80);
  for (let i = 0; i < keys.length; i++) {
    if (set.size === MOST_IN_SET)
      throw rangeError('a set must have under 2^24 different values, but has more');
    set.add(numberIfExact(keys[i]));
  }
  return set;
}
