import { hasLimits, Kind } from '../base/kinds';
import type { ArrayArgument } from '../conditions/criterion';
import type { Block } from '../geometry/block';
import { asNumbers, type Input } from '../input/input';
import type { NamedInput } from '../input/named-input';
import type { Summary } from '../scans/summary';
import type { Source } from '../sources/source';
import type { Running } from './pairs/running';
import { readValueSet, type ValueSet } from './sets/value-set';

/** What is made of an array once many queries have paid for it. */
export interface Aid {
  readonly kind: Kind;
  readonly copy: Block | undefined;
  readonly summary: Summary | undefined;
}

/** What the programs of one call share: those of its queries, or those of a stream's chunks. */
export class Scope {
  private sets: Map<unknown, ValueSet> | undefined;
  private numbers: Map<Input, Source> | undefined;
  private aids: Map<Source, Aid> | undefined;

  /** Whether it is that of `first_each`. */
  hasQueries = false;
  /** In `first_each`: the arrays that the condition names as columns, and those with a limit for each query. */
  columns: Map<unknown, NamedInput> | undefined;
  readonly limits = new Map<ArrayArgument, NamedInput>();
  /** The query whose limits a program is to have as constants. With none, it serves all queries. */
  query: number | undefined;

  /** In a stream, for the first row of a chunk: the element before it. */
  before: Input | undefined;
  /** In a stream: the running extremes, which go on from chunk to chunk. */
  runnings: Map<ArrayArgument, Running> | undefined;

  /** Each is read once, however often it is named. */
  setOf(values: ArrayArgument): ValueSet {
    this.sets ??= new Map();
    const set = this.sets.get(values.array) ?? readValueSet(values);
    this.sets.set(values.array, set);
    return set;
  }

  numbersOf(input: Input): Source {
    this.numbers ??= new Map();
    const source = this.numbers.get(input) ?? asNumbers(input).source;
    this.numbers.set(input, source);
    return source;
  }

  /** A source keeps the first that it is given. */
  keepAid(source: Source, aid: Aid): void {
    this.aids ??= new Map();
    if (!this.aids.has(source)) this.aids.set(source, aid);
  }

  aidFor(source: Source, kind: Kind): Aid | undefined {
    const aid = this.aids?.get(source);
    return aid?.kind === kind || (aid?.kind === Kind.Number && !hasLimits(kind)) ? aid : undefined;
  }
}
