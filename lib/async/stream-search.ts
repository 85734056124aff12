import { type Criterion, eachPart } from '../conditions/criterion';
import { Form } from '../conditions/opcodes';
import { FORWARDS } from '../geometry/direction';
import { positionIn } from '../geometry/strip';
import { type Input, lineInput, wholeLine } from '../input/input';
import { compile } from '../program/compile';
import { Scope } from '../program/scope';
import { Cursor } from '../program/search/cursor';
import { PlainSource } from '../sources/plain';
import type { Pacer } from './pacer';
import { searchInSlices } from './sliced-search';

/** Searches the chunks of a stream as one array, and keeps what each needs of those before it. */
export class StreamSearch {
  private readonly scope = new Scope();
  /** The index of the next chunk's first row. */
  private base = 0;
  /** The cursor that searched the latest rows. */
  private latest: Cursor | undefined;
  /** A copy of the element before the next chunk, if the condition looks back. */
  private before: Input | undefined;

  constructor(
    private readonly criterion: Criterion,
    private readonly pacer: Pacer,
  ) {
    // Sets are read now, as the caller may change them before the first chunk comes.
    eachPart(criterion, (part) => {
      if (typeof part !== 'function' && part.form === Form.Members) this.scope.setOf(part.values);
    });
  }

  /** The index in the stream of the first match, if the chunk has it; or -1. */
  async next(chunk: Input): Promise<number> {
    const [length] = chunk.shape;
    // A chunk's first row has a program of its own, which looks back to the copy.
    const seam = this.before !== undefined && length > 0 ? 1 : 0;
    let index = seam > 0 ? await this.search(chunk, 0, seam, this.before) : -1;
    if (index < 0) index = await this.search(chunk, seam, length, undefined);
    this.base += length;
    return index;
  }

  private async search(
    chunk: Input,
    from: number,
    to: number,
    before: Input | undefined,
  ): Promise<number> {
    this.scope.before = before;
    const program = compile(chunk, this.criterion, undefined, this.scope);
    const cursor = new Cursor(program, FORWARDS);
    cursor.index = this.base;
    cursor.select(from, to);
    if (this.latest) cursor.continueFrom(this.latest);
    const row = await searchInSlices(cursor, this.pacer);
    if (row >= 0) return cursor.beginningOf(this.base + row);

    this.latest = cursor;
    if (to > 0 && program.operands.some(({ shift }) => shift < 0)) {
      const last = chunk.source.value(positionIn(wholeLine(chunk), to - 1));
      this.before = lineInput(new PlainSource([last], 1, 'a chunk'), 1, chunk.units);
    }
    return -1;
  }
}
