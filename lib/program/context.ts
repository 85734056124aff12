import type { ArrayArgument, Previous } from '../conditions/criterion';
import { lineIn } from '../geometry/range';
import type { Input } from '../input/input';
import type { Marker } from './markers';
import type { Stretches } from './stretches';
import { ValueSet } from './value-set';

/** What lasts from one search with a Formula to the next: between a stream's chunks, or between queries. */
export class Context {
  private set: ValueSet | undefined;
  private sets: Map<unknown, ValueSet> | undefined;
  stretches: Stretches | undefined;
  /** In a stream: the index of the chunk's first row. */
  base = 0;
  /** In a stream: the chunk's crossings, and what each saw in the row before it. */
  readonly stream: { crossings: [Previous, Marker][]; carried: Map<Previous, boolean> } | undefined;

  constructor(isStream = false) {
    this.stream = isStream ? { crossings: [], carried: new Map() } : undefined;
  }

  /** Each is read once, however often it is named. Most conditions have only one, and need no Map. */
  setOf(values: ArrayArgument): ValueSet {
    this.set ??= new ValueSet(values);
    if (this.set.source === values.array) return this.set;
    this.sets ??= new Map();
    const set = this.sets.get(values.array) ?? new ValueSet(values);
    this.sets.set(values.array, set);
    return set;
  }

  /** Call it when a stream's chunk has been searched, while the chunk is still good. */
  endChunk(input: Input): void {
    const last = lineIn(input, { start: -1, end: undefined, reverse: false });
    for (const [crossing, marker] of this.stream?.crossings.splice(0) ?? []) {
      if (last.count > 0)
        this.stream?.carried.set(crossing, marker.mark(last, new Int32Array(1), 0));
    }
    this.base += input.shape[0];
  }
}
