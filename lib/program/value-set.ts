// The values of `in` and `not_in`.

import { addToTable } from '../addon/calls';
import type { ElementType, TypeCode } from '../base/element-types';
import { describe, rangeError } from '../base/errors';
import { hasLimits, type Key, Kind, type Numeric, numberIfExact } from '../base/kinds';
import { allocate, claimHeap } from '../base/memory';
import type { ArrayArgument } from '../conditions/criterion';
import type { Units } from '../conditions/units';
import { isList } from '../geometry/layout';
import { lineIn, WHOLE } from '../geometry/range';
import { once, positionIn } from '../geometry/run';
import { toNamedInput } from '../input/named-input';
import { requireOrder } from '../sources/complex';
import { FEW_MEMBERS, type Members } from '../sources/source';
import type { TypedArray } from '../types/arrays';

const { values: valuesOfSet } = Set.prototype;
// A Set can hold no more.
const MOST_IN_SET = 2 ** 24;

/** The members of a real Set; any other value as it is. */
function listed(values: unknown): unknown {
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

/** It reads them once, so that they are the same for the whole search. */
export class ValueSet implements Members {
  readonly source: unknown;
  readonly kind: Kind;
  readonly fewNumbers: readonly number[] | undefined;
  /** With the times of Dates. */
  private readonly numbers: number[] | Float64Array;
  private readonly strings: string[] = [];
  private readonly bigints: bigint[] = [];
  private lookup: Set<Key> | undefined;
  private tables: Map<TypeCode, TypedArray> | undefined;
  private byUnits: Map<Units, Members> | undefined;

  constructor({ array, path }: ArrayArgument) {
    this.source = array;
    const input = toNamedInput({ array: listed(array), path }, 'an array or a Set');
    const { source, units } = input;
    requireOrder(source, 'a set');
    const run = once(lineIn(input, WHOLE));
    this.kind = source.kindIn(run) ?? Kind.Any;
    const numbers: number[] | Float64Array =
      run.count <= FEW_MEMBERS ? new Array(run.count) : allocate(Float64Array, run.count);
    let count = 0;
    for (let i = 0; i < run.count && hasLimits(this.kind); i++) {
      const key = source.key(positionIn(run, i), this.kind);
      if (key === undefined) continue;
      if (units !== undefined) numbers[count++] = units.toNumber(key as Numeric);
      else if (typeof key === 'number') numbers[count++] = key;
      else {
        claimHeap(1, 64);
        (typeof key === 'bigint' ? this.bigints : this.strings).push(key as never);
      }
    }
    this.numbers = count < numbers.length ? numbers.slice(0, count) : numbers;
    if (count === run.count && Array.isArray(numbers)) this.fewNumbers = numbers;
  }

  /** All of them, if they are few. */
  get few(): readonly Key[] | undefined {
    const { numbers, bigints, strings } = this;
    if (numbers.length + bigints.length + strings.length > FEW_MEMBERS) return undefined;
    return [...numbers, ...bigints, ...strings];
  }

  has(key: Key): boolean {
    this.lookup ??= setOf(this.numbers, this.bigints, this.strings);
    return this.lookup.has(numberIfExact(key));
  }

  /** As they meet a column of ticks. */
  inTicks(units: Units): Members {
    this.byUnits ??= new Map();
    const members = this.byUnits.get(units) ?? this.membersIn(units);
    this.byUnits.set(units, members);
    return members;
  }

  private membersIn(units: Units): Members {
    const numbers = setOf(this.numbers);
    const ticks = setOf(this.bigints.map((value) => value * units.ticksPerBigint));
    return {
      kind: Kind.Number,
      has: (key) => numbers.has(units.toNumber(key as Numeric)) || ticks.has(numberIfExact(key)),
    };
  }

  tableFor({ code }: ElementType): TypedArray {
    this.tables ??= new Map();
    let table = this.tables.get(code);
    if (table === undefined) {
      const { numbers, bigints } = this;
      // Mostly vacant, so that a look-up seldom takes a second step.
      const count = numbers.length + bigints.length;
      table = allocate(Float64Array, 8 + (count < 2 ** 16 ? 8 : 2) * count);
      addToTable(
        table,
        code,
        numbers instanceof Float64Array ? numbers : Float64Array.from(numbers),
      );
      if (bigints.length > 0) {
        addToTable(
          table,
          code,
          Float64Array.from(bigints.map(numberIfExact).filter((x) => typeof x === 'number')),
        );
        addToTable(
          table,
          code,
          BigInt64Array.from(bigints.filter((x) => x === BigInt.asIntN(64, x))),
        );
        addToTable(
          table,
          code,
          BigUint64Array.from(bigints.filter((x) => x === BigInt.asUintN(64, x))),
        );
      }
      this.tables.set(code, table);
    }
    return table;
  }
}

function setOf(...lists: ArrayLike<Key>[]): Set<Key> {
  const set = new Set<Key>();
  for (const list of lists) {
    claimHeap(Math.min(list.length, MOST_IN_SET), 80);
    for (let i = 0; i < list.length; i++) {
      if (set.size === MOST_IN_SET)
        throw rangeError('a set must have under 2^24 different values, but has more');
      set.add(numberIfExact(list[i]));
    }
  }
  return set;
}
