import { hasLimits, Kind } from '../base/kinds';
import type { Membership, Sequences } from '../conditions/criterion';
import { asNumbers, type Input } from '../input/input';
import type { Source } from '../sources/source';
import { SequenceList } from './sequences/sequence-list';
import { readValueSet, type ValueSet } from './sets/value-set';

/**
 * What the programs of one call share, so that each array is opened and read once. `first_each` may
 * compile a program for each query, and a stream compiles one for each chunk.
 */
export class Scope {
  private sets: Map<unknown, ValueSet> | undefined = undefined;
  private sequences: Map<unknown, SequenceList> | undefined = undefined;
  // The inputs of a stream's old chunks must not be kept alive.
  private numbers: WeakMap<Input, Input> | undefined = undefined;
  private precomputed: Map<Source, { kind: Kind; input: Input }> | undefined = undefined;

  /** Every program of the call gets this `asksEveryPart`: see program.ts. */
  constructor(readonly asksEveryPart = true) {}

  setOf({ values, read }: Membership): ValueSet {
    if (read !== undefined) return read as ValueSet;
    this.sets ??= new Map();
    const set = this.sets.get(values.array) ?? readValueSet(values);
    this.sets.set(values.array, set);
    return set;
  }

  sequencesOf({ members, read }: Sequences): SequenceList {
    if (read !== undefined) return read as SequenceList;
    this.sequences ??= new Map();
    const list = this.sequences.get(members) ?? new SequenceList(members);
    this.sequences.set(members, list);
    return list;
  }

  /** `asNumbers`, with the same result each time. */
  numbersOf(input: Input): Input {
    this.numbers ??= new WeakMap();
    const numbers = this.numbers.get(input) ?? asNumbers(input);
    this.numbers.set(input, numbers);
    return numbers;
  }

  /** Later programs read `input` in place of `original`. A source keeps the first that it is given. */
  keepPrecomputed({ source }: Input, kind: Kind, input: Input): void {
    this.precomputed ??= new Map();
    if (!this.precomputed.has(source)) this.precomputed.set(source, { kind, input });
  }

  precomputedFor({ source }: Input, kind: Kind): Input | undefined {
    const kept = this.precomputed?.get(source);
    const fits = kept?.kind === kind || (kept?.kind === Kind.Number && !hasLimits(kind));
    return fits ? kept.input : undefined;
  }
}
