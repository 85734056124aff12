// One column of a stream between two batches, and how its kept rows are put in front of the next batch.
import { storageOf } from '../../base/dtypes';
import type { ElementType } from '../../base/element-types';
import { inCommonUnits } from '../../input/common-units';
import { type Input, lineInput, wholeLine } from '../../input/input';
import { ConcatenatedSource } from '../../sources/concatenated';
import { TypedSource } from '../../sources/typed';
import { KeptRows } from './kept-rows';

export interface Extended {
  /** The kept rows, and then the new ones. */
  readonly input: Input;
  /** The column after this batch, with a copy of the input's last rows. */
  keepingLast(count: number): StreamColumn;
}

export class StreamColumn {
  /** `type` is the element type that the condition saw in the latest rows, if they had one. */
  constructor(
    private kept = new KeptRows(),
    private readonly type?: ElementType,
  ) {}

  extendedBy(fresh: Input): Extended {
    const { kept } = this;
    const [count] = fresh.shape;
    if (kept.length > 0 && kept.takesWhole(fresh)) {
      const all = kept.followedBy(fresh, 0);
      return {
        input: all.asInput(),
        keepingLast: (needed) => new StreamColumn(all.last(needed), fresh.source.elementType),
      };
    }
    if (kept.length === 0) {
      const keepingLast = (needed: number) =>
        needed === 0
          ? this
          : new StreamColumn(kept.followedBy(fresh, count - needed), fresh.source.elementType);
      return { input: fresh, keepingLast };
    }
    const before = kept.asInput();
    const [head, tail] = inCommonUnits(before, fresh);
    const keepingLast = (needed: number) => {
      if (count === 0) return new StreamColumn(kept.last(needed), this.type);
      if (needed <= count)
        return new StreamColumn(
          kept.last(0).followedBy(fresh, count - needed),
          fresh.source.elementType,
        );
      // Kept rows whose units must change are converted once, and stay so.
      const converted = head.source === before.source ? kept : kept.last(0).followedBy(head, 0);
      return new StreamColumn(
        converted.last(needed - count).followedBy(tail, 0),
        tail.source.elementType,
      );
    };
    const source = new ConcatenatedSource(
      head.source,
      wholeLine(head),
      tail.source,
      wholeLine(tail),
    );
    return { input: lineInput(source, kept.length + count, tail.units), keepingLast };
  }

  /** The kept rows alone, for the end of the stream. */
  rest(): Input {
    const { type } = this;
    const rows = this.kept.asInput();
    if (type === undefined) return rows;
    // Rows with nulls are kept as a list. An empty chunk after them makes the condition see their own type.
    return this.extendedBy(
      lineInput(new TypedSource(new (storageOf(type))(0), type, 0), 0, rows.units),
    ).input;
  }

  compact(): void {
    this.kept = this.kept.compacted();
  }
}
