import { rangeError } from '../../base/errors';
import { type Key, Kind, standIn } from '../../base/kinds';
import { bufferOf, byteOffsetOf, checkedLength } from '../../base/typed-array';
import type { Comparison } from '../../conditions/comparison';
import type { Run } from '../../geometry/run';
import { type Bitmap, findNull } from '../bitmap';
import { Store } from '../store';

/** A chunk of UTF-8 strings, each decoded when it is reached. */
export class TextStore extends Store {
  readonly domain = 'string';
  private readonly decoder = new TextDecoder();

  constructor(
    private readonly bytes: Uint8Array,
    private readonly bounds: Store,
    private readonly valid: Bitmap | undefined,
  ) {
    super();
  }

  value(position: number): string | undefined {
    if (this.valid?.get(position) === false) return undefined;
    const from = Number(this.bounds.value(position));
    const to = Number(this.bounds.value(position + 1));
    if (from < 0 || to < from || to > checkedLength(this.bytes, 'array')) {
      throw rangeError(
        `a string of array must lie inside its buffer, but runs from ${from} to ${to}`,
      );
    }
    return this.decoder.decode(
      new Uint8Array(bufferOf(this.bytes), byteOffsetOf(this.bytes) + from, to - from),
    );
  }

  key(position: number, kind: Kind): Key | undefined {
    const value = this.value(position);
    return value !== undefined && kind === Kind.Any ? standIn(value, Kind.String) : value;
  }

  checkIntact(): void {
    this.bounds.checkIntact();
    this.valid?.checkIntact();
  }

  override find(comparison: Comparison, run: Run): number {
    return comparison.nulls ? findNull(this.valid, run) : super.find(comparison, run);
  }
}
