import type { ArrayArgument, Previous } from '../conditions/criterion';
import { lineOf } from '../geometry/range';
import type { Input } from '../input/input';
import type { Marker } from './markers';
import type { Stretches } from './stretches';
import { ValueSet } from './value-set';

/** What lasts from one search with a Formula to the next: between a stream's chunks, or between queries. */
export class Context {
  private opened: Map<unknown, ValueSet> | undefined;
  stretches: Stretches | undefined;
  /** In a stream: the index of the chunk's first row, and what each crossing saw in the row before. */
  base = 0;
  readonly carried: Map<Previous, boolean> | undefined;
  readonly crossings: [Previous, Marker][] = [];

  constructor(isStream = false) {
    this.carried = isStream ? new Map() : undefined;
  }

  setOf(values: ArrayArgument): ValueSet {
    this.opened ??= new Map();
    const set = this.opened.get(values.array) ?? new ValueSet(values);
    this.opened.set(values.array, set);
    return set;
  }

  /** Call it when a stream's chunk has been searched, while the chunk is still good. */
  endChunk({ shape, stride, offset }: Input): void {
    const last = lineOf(shape[0], stride[0], offset, { start: -1, end: undefined, reverse: false });
    for (const [crossing, marker] of this.crossings.splice(0)) {
      if (last.count > 0) this.carried?.set(crossing, marker.mark(last, new Int32Array(1), 0));
    }
    this.base += shape[0];
  }
}
